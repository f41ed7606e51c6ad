package org.onork.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import org.onork.solver.system.SymbolicEvent;
import org.onork.support.Names;

/**
 * An event of a model, as tapes. It either stops the run, or resets the state, or only is recorded.
 *
 * @param level the node with the truth of its condition, or with the sign that it watches
 * @param function is positive where the condition holds. The solver reads the level instead, unless
 *     the event has been given to another problem.
 */
record ModelEvent(
    String label,
    SymbolicEvent.Trigger trigger,
    int level,
    Tape function,
    Event.Direction direction,
    @Nullable Schedule schedule,
    boolean stops,
    Reset reset) {
  private static final int MAX_EVENTS = 10_000;

  /** Those of the file, and then those that were added. */
  static List<ModelEvent> all(
      Declarations declarations, Amendments amendments, Resolver resolver, Variations variations) {
    List<ModelEvent> events = new ArrayList<>();
    for (Statement.Trigger trigger : declarations.triggers) {
      resolver.forEach(
          trigger.loops(),
          Scope.EMPTY,
          scope -> {
            ModelEvent event = of(trigger, scope, resolver, variations);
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
      Resolver.Watched watched = resolver.watched(watch.function());
      events.add(
          new ModelEvent(
              watch.function().start().text(),
              watched.isSign() ? SymbolicEvent.Trigger.SIGN : SymbolicEvent.Trigger.WHEN,
              watched.level(),
              functionOf(resolver.graph, watched.level()),
              directionOf(resolver.graph, watched.level()),
              null,
              watch.stops(),
              Reset.of(resolver.graph, Map.of(), new int[0], variations)));
    }
    return List.copyOf(events);
  }

  /** A single comparison gives the difference of its sides, and any other condition ±1. */
  private static Tape functionOf(Graph graph, int level) {
    return new Tape(
        graph,
        graph.op(level).isStepwise()
            ? graph.first(level)
            : graph.apply(Op.SUBTRACT, graph.apply(Op.ADD, level, level), graph.literal(1)));
  }

  private static Event.Direction directionOf(Graph graph, int level) {
    return graph.op(level) == Op.SIGN || graph.op(level) == Op.IS_ZERO
        ? Event.Direction.ANY
        : Event.Direction.RISING;
  }

  private ModelEvent resetAlone() {
    return new ModelEvent(label, trigger, level, function, direction, schedule, false, reset);
  }

  private static ModelEvent of(
      Statement.Trigger trigger, Scope scope, Resolver resolver, Variations variations) {
    Graph graph = resolver.graph;
    Expression condition = trigger.condition();
    int level = condition == null ? graph.literal(1) : resolver.condition(condition, scope).level();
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
        condition == null
            ? SymbolicEvent.Trigger.AT
            : trigger.whenever() ? SymbolicEvent.Trigger.WHENEVER : SymbolicEvent.Trigger.WHEN,
        level,
        functionOf(graph, level),
        directionOf(graph, level),
        condition == null ? new Schedule(new Tape(graph, times), trigger.times()) : null,
        trigger.stops(),
        Reset.of(graph, changes, phases(graph, times), variations));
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

  Event<Double, double[]> inDouble(ModelEquations equations) {
    List<Number> parameters = equations.parameters;
    List<Integer> targets = reset.targets();
    Problem.Equations g = inDouble(function, parameters);
    Problem.Equations change = targets.isEmpty() ? g : inDouble(reset.values(), parameters);
    return event(
        Arithmetics.DOUBLE,
        equations,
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

  <T extends Number> Event<T, T[]> interpreted(Arithmetic<T> a, ModelEquations equations) {
    List<Number> parameters = equations.parameters;
    TapeRunner<T> g = new TapeRunner<>(function, a, parameters);
    TapeRunner<T> change = new TapeRunner<>(reset.values(), a, parameters);
    return event(
        a,
        equations,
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
      Arithmetic<T> a, ModelEquations equations, BiFunction<T, V, T> g, BiConsumer<T, V> change) {
    BiFunction<T, V, T> symbolic = new EventFunction<>(this, g, a, equations);
    if (stops) {
      return Event.stop(symbolic, direction);
    }
    return reset.targets().isEmpty()
        ? Event.record(symbolic, direction)
        : Event.reset(symbolic, direction, change);
  }
}
