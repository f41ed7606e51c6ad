package org.onork.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Tangents;
import org.onork.model.graph.Variations;
import org.onork.model.operation.Op;
import org.onork.model.resolve.Resolver;
import org.onork.model.resolve.Scope;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Mistake;
import org.onork.model.syntax.Place;
import org.onork.model.syntax.Statement;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.support.BadInput;
import org.onork.support.Memo;
import org.onork.support.Names;

/**
 * A model translated into tapes: its interval and initial values, its equations, its events and its
 * exact solution.
 */
final class Translation {
  /** The largest relative change in the length of the interval that rounding its ends may cause. */
  private static final double DISTORTION = 1e-3;

  private static final int MAX_WITH_SENSITIVITIES = 1_000_000;

  /** Its outputs are the start, the end and then the initial values. */
  final Tape setup;

  /** The start and the end alone. */
  final Tape ends;

  final SharedEquations equations;
  final List<ModelEvent> events;
  final List<String> names;
  final Tape closedForms;

  /** The components that {@link #closedForms} gives, in its order. */
  final List<Integer> closedComponents;

  private final Declarations declarations;
  private final Amendments amendments;

  /** The exponents that depend on a parameter. */
  private final Tape exponents;

  private final Memo<String, Columns> columns = new Memo<>(8);

  Translation(Declarations declarations, Amendments amendments) {
    this.declarations = declarations;
    this.amendments = amendments;
    Resolver resolver = amendments.resolver(declarations);
    Graph graph = resolver.graph;
    List<String> components = resolver.names();
    Variations variations = new Variations(components.size(), amendments.varied().size());
    names = withSensitivities(components, amendments.variedNames());
    int[] slopes = resolver.slopes();
    resolver.checkTheRest();
    int[] given = InitialValues.of(declarations, amendments, resolver, components, slopes);
    setup = new Tape(graph, given);
    ends = new Tape(graph, given[0], given[1]);
    events = ModelEvent.all(declarations, amendments, resolver, variations);
    exponents =
        new Tape(
            graph,
            IntStream.range(0, graph.size())
                .filter(node -> graph.op(node) == Op.POW)
                .map(graph::second)
                .filter(node -> graph.isConstant(node) && graph.dependsOnParameter(node))
                .toArray());
    equations = new SharedEquations(graph, slopes, variations, declarations.time, names);
    equations.tableRanges =
        TableRanges.of(
                graph,
                resolver.lookUps(),
                IntStream.concat(Arrays.stream(slopes), events.stream().mapToInt(ModelEvent::level))
                    .toArray())
            .orElse(null);
    if (declarations.origin != null) {
      equations.warnOf(declarations.origin, amendments.settings());
    }
    Resolver separate = amendments.resolver(declarations);
    Map<Integer, Integer> forms = closedForms(separate);
    closedComponents = List.copyOf(forms.keySet());
    closedForms =
        new Tape(separate.graph, forms.values().stream().mapToInt(node -> node).toArray());
  }

  private static List<String> withSensitivities(List<String> components, List<String> by) {
    if ((by.size() + 1L) * components.size() > MAX_WITH_SENSITIVITIES) {
      throw new BadInput(
          "With its sensitivities the problem has more than the limit of "
              + MAX_WITH_SENSITIVITIES
              + " equations.");
    }

    if (Set.copyOf(by).size() < by.size()) {
      throw new BadInput("A sensitivity is asked for twice.");
    }
    return by.isEmpty()
        ? components
        : List.copyOf(
            Stream.concat(
                    components.stream(),
                    by.stream()
                        .flatMap(
                            name ->
                                components.stream()
                                    .map(component -> "d" + component + "/d" + name)))
                .toList());
  }

  /**
   * Whether this translation may serve these values of its parameters. It may not if one makes an
   * exponent small and whole: that power must be written as a product, which is quicker and has a
   * Taylor series at zero.
   */
  boolean suits(List<Number> parameters) {
    if (exponents.size() == 0) {
      return true;
    }
    try {
      return Arrays.stream(exponents.valuesAt(Arithmetics.DOUBLE, parameters, 0.0))
          .noneMatch(Graph::isExpanded);
    } catch (Mistake undefined) {
      return false;
    }
  }

  Columns columns(String text, List<Number> parameters) {
    return columns.get(text, key -> new Columns(text, declarations, amendments)).with(parameters);
  }

  /**
   * Refuses an interval whose length changes noticeably when its ends are rounded to the
   * arithmetic.
   */
  <T extends Number> void requireResolved(
      Arithmetic<T> a, List<Number> parameters, T start, T end) {
    T span = a.subtract(end, start);
    T grain = a.multiply(a.unitRoundoff(), a.abs(start));
    if (!a.isFinite(span) || a.compare(a.abs(span), a.divide(grain, a.of(DISTORTION))) >= 0) {
      return;
    }
    Arithmetic<Apfloat> wide = Arithmetics.digits(Math.min(2 * a.decimalDigits() + 20, 20_000));
    Apfloat[] exact = ends.valuesAt(wide, parameters, wide.of(0));
    Apfloat meant = wide.subtract(exact[1], exact[0]);
    Apfloat lost = wide.abs(wide.subtract(meant, wide.of(span)));
    if (wide.compare(lost, wide.multiply(wide.abs(meant), wide.of(DISTORTION))) > 0) {
      throw new BadInput(
          String.format(
              "The interval is too short for the resolution of %s: in %s its length becomes %s."
                  + " Shift the time so that it starts near zero, or take a wider precision.",
              declarations.time, a, a.format(a.abs(span))));
    }
  }

  /**
   * Resolves the exact solutions. One for x also supplies that for x′, unless that is written too.
   */
  private Map<Integer, Integer> closedForms(Resolver resolver) {
    Map<Integer, Integer> forms = new TreeMap<>();
    Map<Integer, Place> places = new HashMap<>();
    for (Statement.ClosedForm form : declarations.closedForms) {
      Place place = form.target().place();
      resolver.forEach(
          form.loops(),
          Scope.EMPTY,
          scope -> {
            int component = resolver.component(form.target(), scope);
            if (component < 0) {
              throw scope.mistake(
                  place, Names.unknown("component", resolver.spelled(form.target(), scope), names));
            }
            Place earlier = places.put(component, place);
            if (earlier != null) {
              throw place.repeats(
                  "The exact solution for " + Names.quote(names.get(component)), earlier);
            }
            int node = resolver.node(form.value(), scope);
            if (resolver.graph.dependsOnState(node)) {
              throw form.value()
                  .start()
                  .mistake(
                      "An exact solution may depend on "
                          + declarations.time
                          + " alone, not on the state.");
            }
            forms.put(component, node);
          });
    }
    // Only the first derivative is supplied, since each further one multiplies the size.
    int[] lower =
        forms.keySet().stream()
            .mapToInt(i -> i)
            .filter(i -> i + 1 < names.size() && names.get(i + 1).equals(names.get(i) + "'"))
            .toArray();
    int[] derivatives =
        Tangents.of(
            resolver.graph,
            false,
            Arrays.stream(lower).map(i -> Objects.requireNonNull(forms.get(i))).toArray());
    IntStream.range(0, lower.length).forEach(k -> forms.putIfAbsent(lower[k] + 1, derivatives[k]));
    return forms;
  }
}
