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
import org.onork.model.code.IntervalTape;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeRunner;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Variations;
import org.onork.model.operation.Op;
import org.onork.model.resolve.Resolver;
import org.onork.model.resolve.Scope;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Statement;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Event;
import org.onork.ode.Problem;
import org.onork.solver.system.SymbolicEquations;
import org.onork.support.Interval;
import org.onork.support.Names;

/**
 * An event of a model, as tapes. It either stops the run, or resets the state, or only is recorded.
 *
 * @param function its zeros are the moments of the event, unless there is a schedule
 */
record ModelEvent(
    String label,
    Tape function,
    Event.Direction direction,
    @Nullable Schedule schedule,
    boolean stops,
    Reset reset) {
  private static final int MAX_EVENTS = 10_000;

  /** Those of the file, and then those that were added. */
  static List<ModelEvent> all(
      Declarations declarations, Amendments amendments, Resolver resolver, int[] slopes) {
    Variations variations = new Variations(slopes.length, amendments.varied().size());
    List<ModelEvent> events = new ArrayList<>();
    for (Statement.Trigger trigger : declarations.triggers) {
      resolver.forEach(
          trigger.loops(),
          Scope.EMPTY,
          scope -> {
            ModelEvent event = of(trigger, scope, resolver, slopes, variations);
            if (event.stops && !event.reset.targets().isEmpty()) {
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
      Resolver.Crossing crossing = resolver.watched(watch.function(), slopes);
      events.add(
          new ModelEvent(
              watch.function().start().text(),
              new Tape(resolver.graph, crossing.function()),
              directionOf(crossing),
              null,
              watch.stops(),
              Reset.of(resolver.graph, Map.of(), new int[0], variations)));
    }
    return List.copyOf(events);
  }

  private static Event.Direction directionOf(Resolver.Crossing crossing) {
    return crossing.either() ? Event.Direction.ANY : Event.Direction.RISING;
  }

  private ModelEvent resetAlone() {
    return new ModelEvent(label, function, direction, schedule, false, reset);
  }

  private static ModelEvent of(
      Statement.Trigger trigger,
      Scope scope,
      Resolver resolver,
      int[] slopes,
      Variations variations) {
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
    return new ModelEvent(
        trigger.text() + (trigger.loops().ranges().isEmpty() ? "" : " (" + scope.bindings() + ")"),
        new Tape(graph, crossing.function()),
        directionOf(crossing),
        condition == null ? new Schedule(new Tape(graph, times), trigger.times()) : null,
        trigger.stops(),
        Reset.of(
            graph,
            changes,
            condition == null ? phases(graph, times) : new int[] {crossing.function()},
            variations));
  }

  /**
   * For each range of a schedule, a function that grows by one from each of its times to the next.
   */
  private static int[] phases(Graph graph, int[] times) {
    return IntStream.range(0, times.length / 3)
        .map(
            k ->
                graph.apply(
                    Op.DIVIDE,
                    graph.apply(Op.SUBTRACT, graph.leaf(Op.TIME, 0), times[3 * k]),
                    times[3 * k + 2]))
        .toArray();
  }

  private Problem.Equations inDouble(Tape tape, List<Number> parameters) {
    return tape.compiled(false).with(parameters);
  }

  Event<Double, double[]> inDouble(List<Number> parameters) {
    List<Integer> targets = reset.targets();
    Problem.Equations g = inDouble(function, parameters);
    Problem.Equations change = targets.isEmpty() ? g : inDouble(reset.values(), parameters);
    return event(
        Arithmetics.DOUBLE,
        parameters,
        (t, y) -> {
          double[] value = new double[1];
          g.evaluate(t, y, value);
          return value[0];
        },
        (t, y) -> {
          double[] changed = new double[targets.size()];
          change.evaluate(t, y, changed);
          IntStream.range(0, changed.length).forEach(k -> y[targets.get(k)] = changed[k]);
        });
  }

  <T extends Number> Event<T, T[]> interpreted(Arithmetic<T> a, List<Number> parameters) {
    TapeRunner<T> g = new TapeRunner<>(function, a, parameters);
    TapeRunner<T> change = new TapeRunner<>(reset.values(), a, parameters);
    return event(
        a,
        parameters,
        (t, y) -> {
          T[] value = a.zeros(1);
          g.run(t, y, y, value);
          return value[0];
        },
        (t, y) -> {
          T[] changed = a.zeros(reset.targets().size());
          change.run(t, y, y, changed);
          IntStream.range(0, changed.length).forEach(k -> y[reset.targets().get(k)] = changed[k]);
        });
  }

  private <T extends Number, V> Event<T, V> event(
      Arithmetic<T> a, List<Number> parameters, BiFunction<T, V, T> g, BiConsumer<T, V> change) {
    BiFunction<T, V, T> symbolic = new SymbolicFunction<>(this, g, a, parameters);
    if (stops) {
      return Event.stop(symbolic, direction);
    }
    return reset.targets().isEmpty()
        ? Event.record(symbolic, direction)
        : Event.reset(symbolic, direction, change);
  }

  private record Ranges(Tape function, IntervalTape tape) implements SymbolicEquations.Bounds {
    @Override
    public int[] components() {
      return function.components();
    }

    @Override
    public Interval over(Interval time, Interval[] state) {
      return tape.run(time, state, state, new double[0])[0];
    }
  }

  /** An event's function, with what the solver may learn of its text. */
  private record SymbolicFunction<T extends Number, V>(
      ModelEvent event, BiFunction<T, V, T> function, Arithmetic<T> a, List<Number> parameters)
      implements BiFunction<T, V, T>, SymbolicEquations.Trigger<T> {
    @Override
    public T apply(T time, V state) {
      return function.apply(time, state);
    }

    @Override
    public Optional<List<T>> times(T start, T end) {
      return Optional.ofNullable(event.schedule)
          .map(given -> Model.reporting(() -> given.within(a, parameters, start, end).toList()));
    }

    @Override
    public Optional<SymbolicEquations.Bounds> bounds() {
      return event.function.isAlgebraic()
          ? Optional.empty()
          : Optional.of(
              new Ranges(event.function, new IntervalTape(event.function, a, parameters)));
    }

    @Override
    public String label() {
      return event.label;
    }

    @Override
    public List<@Nullable T> delays(T time, T[] state, T[] slope) {
      List<@Nullable T> all =
          new TapeRunner<>(event.reset.delays(), a, parameters).finiteOutputs(time, state, slope);
      Schedule schedule = event.schedule;
      List<@Nullable T> own = new ArrayList<>();
      int stride = schedule == null ? 1 : schedule.written().size();
      for (int k = schedule == null ? 0 : schedule.rangeOf(time.doubleValue(), parameters);
          k < all.size();
          k += stride) {
        own.add(all.get(k));
      }
      return own;
    }

    @Override
    public T[] drift(T time, T[] state) {
      return event.reset.drift(a, parameters, time, state);
    }
  }
}
