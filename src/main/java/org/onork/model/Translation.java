package org.onork.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Resolver;
import org.onork.model.graph.Tangents;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Op;
import org.onork.model.syntax.Statement;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.support.BadInput;

/** A model's meaning, as tapes: its constants, its equations, their derivative and its events. */
final class Translation {
  /** The part of the interval that rounding its ends may add or take. */
  private static final double DISTORTION = 1e-3;

  /** Its outputs are the start, the end and then the initial values. */
  final Tape setup;

  /** The start and the end alone. */
  final Tape ends;

  final TypedEquations equations;
  final List<Tape> events;
  final Tape closedForms;

  /** The components that {@link #closedForms} gives, in its order. */
  final List<Integer> closedComponents;

  private final Declarations declarations;

  Translation(Declarations declarations, Amendments amendments) {
    this.declarations = declarations;
    Resolver resolver = new Resolver(declarations, amendments.constants());
    Graph graph = resolver.graph;
    int[] slopes = slopes(resolver);
    // Unused definitions are resolved too, so that their mistakes show.
    declarations.definitions.keySet().forEach(name -> resolver.named(name, 0));
    int[] given = setup(resolver, amendments.end());
    setup = new Tape(graph, given);
    ends = new Tape(graph, given[0], given[1]);

    events =
        amendments.events().stream()
            .map(event -> new Tape(graph, resolver.node(event.function())))
            .toList();
    equations =
        new TypedEquations(
            graph, slopes, declarations.time, List.copyOf(declarations.components.keySet()));

    Resolver separate = new Resolver(declarations, amendments.constants());
    Map<Integer, Integer> forms = closedForms(separate);
    closedComponents = List.copyOf(forms.keySet());
    closedForms =
        new Tape(separate.graph, forms.values().stream().mapToInt(node -> node).toArray());
  }

  /** Refuses ends that an arithmetic has rounded so far that they stand for another problem. */
  <T extends Number> void requireResolved(Arithmetic<T> a, T start, T end) {
    T span = a.subtract(end, start);
    T grain = a.multiply(a.unitRoundoff(), a.abs(start));
    if (!a.isFinite(span) || a.compare(a.abs(span), a.divide(grain, a.of(DISTORTION))) >= 0) {
      return;
    }
    Arithmetic<Apfloat> wide = Arithmetics.digits(Math.min(2 * a.decimalDigits() + 20, 20_000));
    Apfloat[] exact = ends.valuesAt(wide, wide.of(0));
    Apfloat meant = wide.subtract(exact[1], exact[0]);
    Apfloat lost = wide.abs(wide.subtract(meant, wide.of(span)));
    if (wide.compare(lost, wide.multiply(wide.abs(meant), wide.of(DISTORTION))) > 0) {
      throw new BadInput(
          String.format(
              "The interval is too short for the resolution of %s: in %s its length becomes %s."
                  + " Count time from a nearer origin, or take a wider precision.",
              declarations.time, a, a.format(a.abs(span))));
    }
  }

  /** Below an equation's order, each component's slope is the next component. */
  private int[] slopes(Resolver resolver) {
    int[] slopes = new int[declarations.components.size()];
    int component = 0;
    for (Statement.Equation equation : declarations.equations.values()) {
      for (int primes = 1; primes <= equation.order(); primes++) {
        slopes[component] =
            primes < equation.order()
                ? resolver.graph.leaf(Op.STATE, component + 1)
                : resolver.named(equation.name(), primes);
        component++;
      }
    }
    return slopes;
  }

  private int[] setup(Resolver resolver, @Nullable Expression newEnd) {
    Statement.Initial first = declarations.initials.values().iterator().next();
    int start = resolver.constant(first.time(), "The time of an initial value");
    int[] nodes = new int[2 + declarations.components.size()];
    declarations.initials.forEach(
        (name, initial) -> {
          if (!same(
              resolver.graph,
              start,
              resolver.constant(initial.time(), "The time of an initial value"))) {
            throw initial
                .time()
                .start()
                .mistake(
                    "This initial value is at a different time from the one on line "
                        + first.place().line()
                        + ". All must be at the same time.");
          }
          nodes[2 + Objects.requireNonNull(declarations.components.get(name))] =
              resolver.constant(initial.value(), "An initial value");
        });
    Statement.Interval interval = declarations.interval;
    if (interval != null
        && !same(resolver.graph, start, resolver.constant(interval.start(), "The start"))) {
      throw interval
          .start()
          .start()
          .mistake(
              "The interval starts at a different time from the initial value on line "
                  + first.place().line()
                  + ".");
    }
    int writtenEnd = interval == null ? start : resolver.constant(interval.end(), "The end");
    nodes[0] = start;
    nodes[1] = newEnd == null ? writtenEnd : resolver.constant(newEnd, "The end");
    return nodes;
  }

  private static boolean same(Graph graph, int node, int other) {
    if (node == other) {
      return true;
    }
    Arithmetic<Apfloat> a = Arithmetics.QUAD;
    Apfloat[] values = new Tape(graph, node, other).valuesAt(a, a.of(0));
    boolean exact = graph.op(node) == Op.LITERAL && graph.op(other) == Op.LITERAL;
    return !exact
        && a.compare(
                a.abs(a.subtract(values[0], values[1])), a.multiply(a.of(1e-30), a.abs(values[0])))
            <= 0;
  }

  /** A closed form for x also gives those for x′ and on, unless they are written. */
  private Map<Integer, Integer> closedForms(Resolver resolver) {
    Map<Integer, Integer> forms = new TreeMap<>();
    declarations.closedForms.forEach(
        (name, form) -> forms.put(declarations.components.get(name), resolver.node(form.value())));
    declarations.closedForms.forEach(
        (name, form) -> {
          int node = Objects.requireNonNull(forms.get(declarations.components.get(name)));
          if (resolver.graph.dependsOnState(node)) {
            throw form.value()
                .start()
                .mistake(
                    "An exact solution may depend on "
                        + declarations.time
                        + " alone, not on the state.");
          }
        });
    // Only the first derivative is supplied, since each further one multiplies the size.
    Map<Integer, Integer> written = Map.copyOf(forms);
    for (String name : declarations.closedForms.keySet()) {
      Integer next = declarations.components.get(name + "'");
      if (next != null) {
        forms.putIfAbsent(
            next,
            Tangents.of(resolver.graph, false, Objects.requireNonNull(written.get(next - 1)))[0]);
      }
    }
    return forms;
  }
}
