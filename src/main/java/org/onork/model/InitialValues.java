package org.onork.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Variations;
import org.onork.model.operation.Op;
import org.onork.model.resolve.Resolver;
import org.onork.model.resolve.Scope;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Place;
import org.onork.model.syntax.Statement;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.support.Names;

/**
 * Resolves the start, the end and the initial values, and checks that each is given exactly once.
 */
final class InitialValues {
  private final Resolver resolver;
  private final List<String> names;
  private final int[] nodes;
  private final Statement.@Nullable Initial[] sources;
  private @Nullable Place first;

  private InitialValues(Resolver resolver, List<String> names) {
    this.resolver = resolver;
    this.names = names;
    nodes = new int[2 + names.size()];
    sources = new Statement.Initial[names.size()];
  }

  /**
   * The nodes of the start, the end and then the initial values, with those of the sensitivities.
   */
  static int[] of(
      Declarations declarations,
      Amendments amendments,
      Resolver resolver,
      List<String> names,
      int[] slopes) {
    InitialValues values = new InitialValues(resolver, names);
    declarations.initials.forEach(initial -> values.add(initial, false));
    amendments.settings().stream()
        .filter(Statement.Initial.class::isInstance)
        .forEach(setting -> values.add((Statement.Initial) setting, true));
    if (names.isEmpty()) {
      throw declarations.end.mistake("There is no equation, since the loops are empty.");
    }
    values.requireAll();
    values.addEnds(declarations.interval, amendments.end());
    return amendments.varied().isEmpty()
        ? values.nodes
        : values.withSensitivities(amendments.varied(), slopes);
  }

  /** Lets a resolver read H(0) as the expression H with the initial values put in. */
  static void allowInExpressions(
      Declarations declarations, Amendments amendments, Resolver resolver) {
    int[] given = of(declarations, amendments, resolver, resolver.names(), resolver.slopes());
    Graph graph = resolver.graph;
    resolver.allow(
        (node, time, use) -> {
          if (graph.isConstant(node)) {
            throw use.mistake("This is a constant. For a product, put * before the bracket.");
          }
          if (!graph.isConstant(time) || !same(graph, given[0], time)) {
            throw use.mistake("Only the present value and that at the start can be used.");
          }
          return atStart(graph, given, node)[0];
        });
  }

  /** Puts the start and the initial values, as {@link #of} lists them, into expressions. */
  private static int[] atStart(Graph graph, int[] given, int... roots) {
    return graph.rewrite(
        roots,
        (node, x, y) ->
            graph.op(node) == Op.STATE ? given[2 + x] : graph.op(node) == Op.TIME ? given[0] : -1);
  }

  private int[] withSensitivities(List<Statement.Rule> varied, int[] slopes) {
    Graph graph = resolver.graph;
    for (int k = 0; k < varied.size(); k++) {
      if (varied.get(k) instanceof Statement.Initial initial) {
        int component = component(initial, Scope.EMPTY);
        requireStart(initial, Scope.EMPTY);
        nodes[2 + component] =
            graph.apply(Op.ADD, nodes[2 + component], graph.leaf(Op.VARIATION, k));
      }
    }
    Variations variations = new Variations(names.size(), varied.size());
    int[] sensitivities = variations.of(graph, Arrays.copyOfRange(nodes, 2, nodes.length));
    if (graph.dependsOnVariation(nodes[0])) {
      // If a parameter delays the start by d, the solution at a fixed time changes by −d times its
      // first slope.
      int[] delays = variations.of(graph, nodes[0]);
      int[] first = atStart(graph, nodes, slopes);
      Arrays.setAll(
          sensitivities,
          i ->
              graph.apply(
                  Op.SUBTRACT,
                  sensitivities[i],
                  graph.apply(Op.MULTIPLY, first[i % first.length], delays[i / first.length])));
    }
    return IntStream.concat(Arrays.stream(nodes), Arrays.stream(sensitivities)).toArray();
  }

  private int component(Statement.Initial initial, Scope scope) {
    int component = resolver.component(initial.target(), scope);
    if (component < 0) {
      throw scope.mistake(initial.target().place(), stray(initial.target(), scope));
    }
    return component;
  }

  private void requireStart(Statement.Initial initial, Scope scope) {
    Expression time = initial.arguments().get(0);
    int start = resolver.constant(time, scope, "The time of an initial value");
    if (first == null) {
      first = initial.target().place();
      nodes[0] = start;
    } else if (!same(resolver.graph, nodes[0], start)) {
      throw time.start()
          .mistake(
              "This initial value is at a different time from the one on line "
                  + first.line()
                  + ". All must be at the same time.");
    }
  }

  private void add(Statement.Initial initial, boolean replaces) {
    Statement.Target target = initial.target();
    resolver.forEach(
        initial.loops(),
        Scope.EMPTY,
        scope -> {
          int component = component(initial, scope);
          Statement.Initial earlier = sources[component];
          if (earlier != null && !replaces) {
            throw target
                .place()
                .repeats(
                    "The initial value of " + Names.quote(names.get(component)),
                    earlier.target().place());
          }
          sources[component] = initial;
          requireStart(initial, scope);
          nodes[2 + component] = resolver.constant(initial.value(), scope, "An initial value");
        });
  }

  private String stray(Statement.Target target, Scope scope) {
    String name = resolver.spelled(target, scope);
    if (resolver.hasEquation(target, scope)) {
      return Names.quote(name) + " follows from its equation, so it takes no initial value.";
    }
    List<String> lacking =
        IntStream.range(0, sources.length)
            .filter(i -> sources[i] == null)
            .mapToObj(names::get)
            .limit(1000)
            .toList();
    return Names.quote(name)
        + " has an initial value, but its equation is missing."
        + Names.nearest(name, lacking)
            .map(near -> " Did you mean " + Names.quote(near) + "?")
            .orElse("");
  }

  private void requireAll() {
    for (int i = 0; i < sources.length; i++) {
      if (sources[i] == null) {
        throw resolver
            .placeOf(i)
            .mistake(
                "The initial value of "
                    + Names.quote(names.get(i))
                    + " is missing. Add one, as in "
                    + names.get(i)
                    + "(0) = 1.");
      }
    }
  }

  private void addEnds(Statement.@Nullable Span interval, @Nullable Expression newEnd) {
    if (interval != null
        && !same(
            resolver.graph,
            nodes[0],
            resolver.constant(interval.start(), Scope.EMPTY, "The start"))) {
      throw interval
          .start()
          .start()
          .mistake(
              "The interval starts at a different time from the initial value on line "
                  + Objects.requireNonNull(first).line()
                  + ".");
    }
    int written =
        interval == null ? nodes[0] : resolver.constant(interval.end(), Scope.EMPTY, "The end");
    nodes[1] = newEnd == null ? written : resolver.constant(newEnd, Scope.EMPTY, "The end");
  }

  private static boolean same(Graph graph, int node, int other) {
    if (node == other) {
      return true;
    }
    if (graph.dependsOnParameter(node) || graph.dependsOnParameter(other)) {
      return false;
    }
    Arithmetic<Apfloat> a = Arithmetics.QUAD;
    Apfloat[] values = new Tape(graph, node, other).valuesAt(a, List.of(), a.of(0));
    boolean exact = graph.op(node) == Op.LITERAL && graph.op(other) == Op.LITERAL;
    return !exact
        && a.compare(
                a.abs(a.subtract(values[0], values[1])), a.multiply(a.of(1e-30), a.abs(values[0])))
            <= 0;
  }
}
