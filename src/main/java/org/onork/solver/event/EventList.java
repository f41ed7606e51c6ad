package org.onork.solver.event;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Event;
import org.onork.ode.IntegrationException;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Halt;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.Surfaces;
import org.onork.solver.system.SymbolicEquations;
import org.onork.solver.system.SymbolicEvent;
import org.onork.solver.system.SymbolicEvent.Trigger;

/** The events of a run, sorted by the way in which they are found. */
final class EventList<T extends Number, V> {
  final OdeSystem<T, V> system;

  /** Null for a run without switching surfaces. */
  final @Nullable Surfaces<T> surfaces;

  /** The events whose conditions the surfaces decide, in the order of their levels. */
  final int[] conditions;

  private final List<? extends Event<T, ?>> events;

  EventList(RunContext<T, V> run) {
    system = run.system();
    events = system.problem.events();
    Pieces<T> pieces = run.pieces();
    surfaces = pieces == null ? null : pieces.surfaces();
    SymbolicEquations model = system.description.model();
    conditions =
        model == null
            ? new int[0]
            : IntStream.range(0, events.size())
                .filter(i -> model.hasConditionOf(events.get(i)))
                .toArray();
  }

  int size() {
    return events.size();
  }

  Optional<SymbolicEvent<T>> symbolic(int event) {
    return SymbolicEvent.of(events.get(event));
  }

  /** A function in Java is watched for changes of its sign. */
  Trigger trigger(int event) {
    return symbolic(event).map(SymbolicEvent::trigger).orElse(Trigger.SIGN);
  }

  /** Returns whether an event is known only by the values of its function. */
  boolean isSampled(int event) {
    return trigger(event) != Trigger.AT && Arrays.binarySearch(conditions, event) < 0;
  }

  boolean stops(int event) {
    return events.get(event).stops();
  }

  boolean resets(int event) {
    return events.get(event).change().isPresent();
  }

  /** Returns whether an event ends the step in which it acts. */
  boolean isTerminal(int event) {
    return stops(event) || resets(event);
  }

  void reset(int event, T time, V state) {
    if (!system.yieldsFinite(state, () -> system.change(event, time, state))) {
      throw new Halt(
          IntegrationException.Reason.NOT_FINITE,
          "The reset of " + system.eventName(event) + " gave a state that is not finite",
          "Check what it computes.");
    }
  }

  /** Returns the value of an event's function, or null where it is not finite. */
  @Nullable T value(int event, T time, V state) {
    try {
      T value = system.eventValue(event, time, state);
      return system.vectors.arithmetic().isFinite(value) ? value : null;
    } catch (ArithmeticException e) {
      system.takeAsNaN(e);
      return null;
    }
  }

  Halt undefined(int event) {
    return new Halt(
        IntegrationException.Reason.NOT_FINITE,
        "The function of " + system.eventName(event) + " is not finite in the step that starts",
        "It must be defined all along the solution.");
  }

  Halt accumulation(int event) {
    return new Halt(
        IntegrationException.Reason.EVENTS_ACCUMULATE,
        "The occurrences of " + system.eventName(event) + " accumulate",
        "They follow each other faster than the arithmetic can resolve, as when a ball bounces to"
            + " rest. Add an event that stops the run first, or let the reset hold the state.");
  }
}
