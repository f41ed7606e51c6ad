package org.onork.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Tangents;
import org.onork.model.resolve.Resolver;
import org.onork.model.resolve.Scope;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Place;
import org.onork.model.syntax.Statement;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** A model's meaning, as tapes: its constants, its equations, their derivative and its events. */
final class Translation {
  /** The part of the interval that rounding its ends may add or take. */
  private static final double DISTORTION = 1e-3;

  /** Its outputs are the start, the end and then the initial values. */
  final Tape setup;

  /** The start and the end alone. */
  final Tape ends;

  final TypedEquations equations;
  final List<TypedEvent> events;
  final List<String> names;
  final Tape closedForms;

  /** The components that {@link #closedForms} gives, in its order. */
  final List<Integer> closedComponents;

  private final Declarations declarations;

  Translation(Declarations declarations, Amendments amendments) {
    this.declarations = declarations;
    Resolver resolver = new Resolver(declarations, amendments.settings());
    Graph graph = resolver.graph;
    names = resolver.names();
    int[] slopes = resolver.slopes();
    resolver.checkTheRest();
    int[] given = InitialValues.of(declarations, amendments, resolver, names);
    setup = new Tape(graph, given);
    ends = new Tape(graph, given[0], given[1]);
    events = TypedEvent.all(declarations, amendments, resolver, slopes);
    equations = new TypedEquations(graph, slopes, declarations.time, names);
    Resolver separate = new Resolver(declarations, amendments.settings());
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

  /** A closed form for x also gives those for x′ and on, unless they are written. */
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
