package org.onork.solver.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onork.ode.IntegrationException;
import org.onork.solver.event.ZeroSearch.Zero;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Position;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.Point;
import org.onork.solver.system.Surfaces;
import org.onork.support.Memo;

/**
 * Takes a run across its switching surfaces. A step goes on past those that change neither f nor
 * the state, and is cut at the first other one.
 */
final class SurfaceTracker<T extends Number, V> {
  private static final double ALMOST = 1 - 0x1p-20;

  final SurfaceSearch<T, V> search;
  final SoftArrival<T, V> softArrival;
  final Chatter<T> chatter;

  /** The events that have been recorded within the last step, in their order. */
  final List<Events.Crossing<T>> passed = new ArrayList<>();

  private final Position<T, V> position;
  private final EventList<T, V> events;
  private final Surfaces<T> surfaces;
  private final Uncertainty<T, V> uncertainty;
  private final Retakes<T, V> retakes;
  private final int[] partial;
  private final Map<Integer, Crowding<T>> crowding = new HashMap<>();

  /** The zero at which the last step ends, if it does. */
  private @Nullable Zero<T> atEnd;

  /** What the last moment has left, and the same at the start of the step once that has changed. */
  private Aftermath<T> last;

  private @Nullable Runnable rewind;

  /** The time of a moment, and the events that are quiet in it and that have reset the state. */
  private record Aftermath<T>(T time, BitSet quiet, BitSet resetting) {}

  SurfaceTracker(Position<T, V> position, Pieces<T> pieces, EventList<T, V> events) {
    this.position = position;
    this.events = events;
    surfaces = pieces.surfaces();
    uncertainty = new Uncertainty<>(position);
    search = new SurfaceSearch<>(position, surfaces);
    softArrival = new SoftArrival<>(position, pieces);
    chatter = new Chatter<>(position.run, surfaces);
    retakes = new Retakes<>(position);
    partial =
        Arrays.stream(events.conditions)
            .filter(event -> events.symbolic(event).orElseThrow().mayBeUndefined())
            .toArray();
    last = new Aftermath<>(position.clock.time(), new BitSet(), new BitSet());
  }

  /** Follows a step, and cuts it where it must end. */
  void scan(AcceptedStep<T, V> step) {
    passed.clear();
    rewind = null;
    T from = step.startTime;
    for (long count = 0; ; count++) {
      Zero<T> zero =
          search.first(step, from, position.run.arithmetic().compare(from, last.time) == 0);
      atEnd =
          zero != null && position.clock.reachesStop() && !step.isCut()
              ? search.atStopIfNear(zero)
              : zero;
      if (atEnd == null
          || (endsAtMoment(step) && !position.clock.isBefore(atEnd.time(), step.endTime()))) {
        return;
      }
      if (surfaces.changesEquations(atEnd.id()) || !pass(step, atEnd)) {
        step.cutAt(atEnd.time());
        return;
      }
      from = atEnd.time();
      attend(count);
    }
  }

  private boolean endsAtMoment(AcceptedStep<T, V> step) {
    return step.isCut() || position.clock.reachesStop();
  }

  private void attend(long count) {
    Halt.ifInterrupted();
    if (count > Events.budget(position.run)) {
      throw new Halt(
          IntegrationException.Reason.BUDGET_SPENT,
          "The condition "
              + surfaces.describe(Objects.requireNonNull(atEnd).id())
              + " changes too often in the step that starts",
          "Raise the budget with withMaxSteps, if all its changes are wanted.");
    }
  }

  /** Passes a zero within a step, unless that would change f or the state, or end the run. */
  private boolean pass(AcceptedStep<T, V> step, Zero<T> zero) {
    Supplier<V> state = Memo.lazy(() -> step.vectorAt(zero.time()));
    Point<T> point =
        uncertainty.ofMoment(zero.time(), i -> position.run.vectors().get(state.get(), i));
    Surfaces.Saved before = surfaces.save();
    Moment<T, V> moment = new Moment<>(events, point, quietFor(zero, zero.time()));
    SortedSet<Integer> due =
        moment.arrive(surfaces.reached(point, zero.id(), zero.immediate()), List.of());
    if (before.equationsDiffer()
        || due.stream().anyMatch(events::isTerminal)
        || isBounce(zero, moment)) {
      before.restore();
      return false;
    }
    if (rewind == null) {
      Aftermath<T> earlier = last;
      rewind =
          () -> {
            before.restore();
            last = earlier;
          };
    }
    due.forEach(
        event ->
            passed.add(
                new Events.Crossing<>(
                    event, zero.time(), position.run.vectors().toState(zero.time(), state.get()))));
    chatter.count(zero.id(), zero.time(), false);
    last =
        new Aftermath<>(
            zero.time(), moment.quiet, zero.immediate() ? last.resetting : new BitSet());
    return true;
  }

  private BitSet quietFor(@Nullable Zero<T> zero, T time) {
    return (zero != null && zero.immediate())
            || position.run.arithmetic().compare(time, last.time) == 0
        ? last.quiet
        : new BitSet();
  }

  /** Returns whether a reset has sent the state away from a surface, and it is back at once. */
  private boolean isBounce(@Nullable Zero<T> zero, Moment<T, V> moment) {
    return zero != null
        && zero.immediate()
        && moment.suppressed.stream()
            .anyMatch(
                event ->
                    last.resetting.get(event)
                        && (!zero.fromRest() || crowding(event).isClosingIn()));
  }

  /** Takes back what the last scan has passed. */
  void rewind() {
    if (rewind != null) {
      rewind.run();
    }
    atEnd = null;
  }

  /** After a scan, returns the size with which to take the step again, or 0 if it can stand. */
  double retake(AcceptedStep<T, V> step) {
    double size =
        atEnd != null && step.isCut() && surfaces.changesEquations(atEnd.id())
            ? retakes.sizeFor(step)
            : 0;
    if (size > 0) {
      rewind();
    }
    return size;
  }

  /** Checks the end of a step that stands. */
  void confirm(AcceptedStep<T, V> step) {
    V state = step.vectorAt(step.endTime());
    for (int event : partial) {
      // A zero may lie on the edge of the domain, and is then located just beyond it.
      T time =
          atEnd == null
              ? step.endTime()
              : new StepPath<>(
                      position.run.vectors(),
                      step.startTime,
                      step.endTime(),
                      step::vectorAt,
                      step::vectorAt)
                  .timeAt(ALMOST);
      if (events.value(event, time, step.vectorAt(time)) == null) {
        throw events.undefined(event);
      }
    }
    if (!endsAtMoment(step)) {
      surfaces.confirmDepartures(
          Point.of(
              position.run.arithmetic(),
              step.endTime(),
              i -> position.run.vectors().get(state, i)));
    }
  }

  /** Finds the sides where the run starts. No condition that turns true right there acts. */
  void enter(Point<T> point) {
    surfaces.enter(point);
    for (int event : partial) {
      if (events.value(event, point.time(), position.vector()) == null) {
        throw events.undefined(event);
      }
    }
    Arrays.stream(events.conditions).forEach(last.quiet::set);
  }

  /** Returns the zero at which the run stands, if it does. */
  @Nullable Zero<T> zero() {
    return atEnd != null ? atEnd : search.reachedInTime();
  }

  /** Returns the events that are quiet where the run stands. */
  BitSet quiet() {
    return quietFor(zero(), position.clock.time());
  }

  /** Takes note of the moment at which the run stands, after its events have acted. */
  void conclude(Moment<T, V> moment, boolean goesOn) {
    Zero<T> zero = zero();
    T time = position.clock.time();
    if (isBounce(zero, moment)) {
      throw events.accumulation(
          moment.suppressed.stream().filter(last.resetting::get).findFirst().orElseThrow());
    }
    BitSet resetting = zero != null && zero.immediate() ? last.resetting : new BitSet();
    for (int event : events.conditions) {
      if (events.resets(event) && moment.hasActed(event)) {
        resetting.set(event);
        if (crowding(event).isEndlessAfter(time)) {
          throw events.accumulation(event);
        }
      }
    }
    last = new Aftermath<>(time, moment.quiet, resetting);
    if (goesOn && moment.impasse != Surfaces.NO_BOUNDARY) {
      throw chatter.failure(moment.impasse);
    }
    if (goesOn && zero != null && !moment.resets) {
      chatter.count(zero.id(), time, atEnd != null);
    }
    atEnd = null;
  }

  private Crowding<T> crowding(int event) {
    return crowding.computeIfAbsent(event, key -> new Crowding<>(position.run));
  }
}
