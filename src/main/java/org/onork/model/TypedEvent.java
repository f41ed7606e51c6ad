package org.onork.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeCompiler;
import org.onork.model.code.TapeRunner;
import org.onork.model.graph.Graph;
import org.onork.model.resolve.Resolver;
import org.onork.model.resolve.Scope;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Statement;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Event;
import org.onork.ode.Problem;
import org.onork.solver.callback.Formulas;
import org.onork.support.Names;

/**
 * An event of a model, as tapes. It either stops the run, or resets the state, or only is recorded.
 *
 * @param function its zeros are the moments of the event, unless there is a schedule
 * @param targets the components that a reset changes, and {@code values} gives what they become
 */
record TypedEvent(
    String label,
    Tape function,
    Event.Direction direction,
    @Nullable Schedule schedule,
    boolean stops,
    List<Integer> targets,
    Tape values) {
  private static final int MAX_EVENTS = 10_000;

  /** Those of the file, and then those that were added. */
  static List<TypedEvent> all(
      Declarations declarations, Amendments amendments, Resolver resolver, int[] slopes) {
    List<TypedEvent> events = new ArrayList<>();
    for (Statement.Trigger trigger : declarations.triggers) {
      resolver.forEach(
          trigger.loops(),
          Scope.EMPTY,
          scope -> {
            TypedEvent event = of(trigger, scope, resolver, slopes);
            if (event.stops && !event.targets.isEmpty()) {
              events.add(event.resetAlone());
            }
            events.add(event);
            if (events.size() > MAX_EVENTS) {
              throw trigger
                  .place()
                  .mistake("The problem has more than the limit of " + MAX_EVENTS + " events.");
            }
          });
    }
    for (Amendments.Watch watch : amendments.events()) {
      events.add(
          new TypedEvent(
              watch.function().start().text(),
              new Tape(resolver.graph, resolver.node(watch.function(), Scope.EMPTY)),
              Event.Direction.ANY,
              null,
              watch.stops(),
              List.of(),
              new Tape(resolver.graph)));
    }
    return List.copyOf(events);
  }

  private TypedEvent resetAlone() {
    return new TypedEvent(label, function, direction, schedule, false, targets, values);
  }

  private static TypedEvent of(
      Statement.Trigger trigger, Scope scope, Resolver resolver, int[] slopes) {
    Graph graph = resolver.graph;
    Expression condition = trigger.condition();
    Resolver.Crossing crossing =
        condition == null
            ? new Resolver.Crossing(graph.literal(1), false)
            : resolver.crossing(condition, scope, slopes);
    int[] times =
        trigger.times().stream()
            .flatMap(range -> Stream.of(range.from(), range.to(), range.spacing()))
            .mapToInt(time -> resolver.constant(time, scope, "A time of a schedule"))
            .toArray();
    Map<Integer, Integer> changes = new LinkedHashMap<>();
    for (Statement.Definition assignment : trigger.assignments()) {
      Statement.Target target = assignment.target();
      resolver.forEach(
          assignment.loops(),
          scope,
          inner -> {
            int component = resolver.component(target, inner);
            if (component < 0
                || changes.put(component, resolver.node(assignment.value(), inner)) != null) {
              String name = resolver.spelled(target, inner);
              throw inner.mistake(
                  target.place(),
                  Names.quote(name)
                      + (component >= 0
                          ? " is assigned twice in this event."
                          : " is no component of the state, so no event can change it. A value that"
                              + " only events change needs an equation, as in q' = 0."));
            }
          });
    }
    return new TypedEvent(
        trigger.text() + (trigger.loops().ranges().isEmpty() ? "" : " (" + scope.bindings() + ")"),
        new Tape(graph, crossing.function()),
        crossing.either() ? Event.Direction.ANY : Event.Direction.RISING,
        condition == null ? new Schedule(new Tape(graph, times), trigger.times()) : null,
        trigger.stops(),
        List.copyOf(changes.keySet()),
        new Tape(graph, changes.values().stream().mapToInt(i -> i).toArray()));
  }

  Event<Double, double[]> compiled() {
    Problem.Equations g = TapeCompiler.compile(function, false);
    Problem.Equations reset = targets.isEmpty() ? g : TapeCompiler.compile(values, false);
    return event(
        Arithmetics.DOUBLE,
        (t, y) -> {
          double[] value = new double[1];
          g.evaluate(t, y, value);
          return value[0];
        },
        (t, y) -> {
          double[] changed = new double[targets.size()];
          reset.evaluate(t, y, changed);
          IntStream.range(0, targets.size()).forEach(k -> y[targets.get(k)] = changed[k]);
        });
  }

  <T extends Number> Event<T, T[]> interpreted(Arithmetic<T> a) {
    TapeRunner<T> g = new TapeRunner<>(function, a);
    TapeRunner<T> reset = new TapeRunner<>(values, a);
    return event(
        a,
        (t, y) -> {
          T[] value = a.zeros(1);
          g.run(t, y, y, value);
          return value[0];
        },
        (t, y) -> {
          T[] changed = a.zeros(targets.size());
          reset.run(t, y, y, changed);
          IntStream.range(0, targets.size()).forEach(k -> y[targets.get(k)] = changed[k]);
        });
  }

  private <T extends Number, V> Event<T, V> event(
      Arithmetic<T> a, BiFunction<T, V, T> g, BiConsumer<T, V> reset) {
    BiFunction<T, V, T> typed = new Typed<>(label, g, schedule, a);
    if (stops) {
      return Event.stop(typed, direction);
    }
    return targets.isEmpty()
        ? Event.record(typed, direction)
        : Event.reset(typed, direction, reset);
  }

  /** An event's function, with what the solver may learn of its text. */
  private record Typed<T extends Number, V>(
      String label, BiFunction<T, V, T> function, @Nullable Schedule schedule, Arithmetic<T> a)
      implements BiFunction<T, V, T>, Formulas.Trigger<T> {
    @Override
    public T apply(T time, V state) {
      return function.apply(time, state);
    }

    @Override
    public Optional<List<T>> times(T start, T end) {
      return Optional.ofNullable(schedule)
          .map(given -> Model.reporting(() -> given.within(a, start, end).toList()));
    }
  }
}
