package org.onork.solver.event;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetics;
import org.onork.ode.IntegrationException;
import org.onork.ode.Occurrence;
import org.onork.ode.State;
import org.onork.ode.Warning;
import org.onork.solver.event.ZeroSearch.Zero;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Halt;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.Point;
import org.onork.solver.system.Surfaces;
import org.onork.solver.system.SymbolicEquations;
import org.onork.solver.system.SymbolicEvent.Trigger;
import org.onork.solver.system.Vectors;

/**
 * The events and the discontinuities of a run. It scans each step for them, cuts it at the first
 * that changes the state or f, and carries out what is due wherever a step has had to end.
 */
public final class Events<T extends Number, V> {
  /** What a moment means for the run. */
  public record Effect(boolean resets, boolean stops) {}

  /** A small budget is meant for steps, of which each may hold many events. */
  private static final int LEAST_BUDGET = 1000;

  record Crossing<T>(int event, T time, State state) {}

  private final Position<T, V> position;
  private final Clock<T> clock;
  private final Vectors<T, V> vectors;
  private final EventList<T, V> events;
  private final Uncertainty<T, V> uncertainty;
  private final SampledEvents<T, V> sampled;
  private final @Nullable SurfaceTracker<T, V> surfaces;
  private final @Nullable Saltation<T, V> saltation;
  private final @Nullable RestingSensitivities<T, V> resting;

  /** The scheduled events that have yet to act, in the order of the run. */
  private final NavigableMap<T, Set<Integer>> scheduled;

  private final List<Occurrence> occurrences = new ArrayList<>();

  /** The crossings of the last step that have not been recorded yet. */
  private final List<Crossing<T>> pending = new ArrayList<>();

  private boolean started;

  public Events(Position<T, V> position) {
    this.position = position;
    RunContext<T, V> run = position.run;
    clock = position.clock;
    vectors = run.vectors();
    events = new EventList<>(run);
    uncertainty = new Uncertainty<>(position);
    sampled = new SampledEvents<>(position, events);
    Pieces<T> pieces = run.pieces();
    surfaces = pieces == null ? null : new SurfaceTracker<>(position, pieces, events);
    int parameters = run.system().symbolic().map(SymbolicEquations::sensitivities).orElse(0);
    saltation = parameters == 0 ? null : new Saltation<>(position, events, parameters);
    resting =
        parameters == 0 || pieces == null
            ? null
            : new RestingSensitivities<>(position, pieces.surfaces(), parameters);
    scheduled = new TreeMap<>(clock::compare);
    IntStream.range(0, events.size())
        .filter(event -> events.trigger(event) == Trigger.AT)
        .forEach(
            event ->
                events
                    .symbolic(event)
                    .orElseThrow()
                    .times(
                        run.problem().start(),
                        clock.endless
                            ? vectors.exactly(clock.direction * Clock.FARTHEST)
                            : run.problem().end(),
                        warning -> run.warn(Warning.Kind.OTHER, warning))
                    .forEach(
                        time ->
                            scheduled.computeIfAbsent(time, key -> new TreeSet<>()).add(event)));
  }

  static long budget(RunContext<?, ?> run) {
    return Math.max(run.settings().maxSteps(), LEAST_BUDGET);
  }

  /** Returns the next time at which an event is due, or this stop if that comes first. */
  public T nextStop(T stop) {
    T due = scheduled.higherKey(clock.time());
    return due != null && clock.isBefore(due, stop) ? due : stop;
  }

  /** Is called whenever the stepper has started afresh. */
  public void restarted(boolean stateHasJumped) {
    if (surfaces != null) {
      surfaces.search.forget();
    }
    if (stateHasJumped) {
      sampled.start();
    }
  }

  /**
   * Is called when the run goes on after a pause, in which what the functions read may have
   * changed.
   */
  public void resumed() {
    sampled.resume();
  }

  /** Is called when the caller has replaced the state. The next moment then counts as a start. */
  public void startOver() {
    started = false;
  }

  /** Moves the stop to a discontinuity in time that a step of this size would pass. */
  public void lookAhead(double size) {
    if (surfaces != null) {
      surfaces.search.lookAhead(size);
    }
  }

  /** Returns whether a step to this point would be cut before it gets there. */
  public boolean endBefore(T time, V state) {
    return sampled.endBefore(time, state)
        || (surfaces != null && surfaces.search.liesBeyond(time, state));
  }

  /** Returns the text of a surface that was crossed within the last few steps of this size. */
  public Optional<String> recentSurface(double size) {
    return surfaces == null
        ? Optional.empty()
        : surfaces.chatter.recent(SurfaceSearch.HORIZON * size);
  }

  /**
   * Cuts a step at the first surface that changes f or the state, or that ends the run. Returns the
   * size with which the step should be taken again, or 0 if it can stand.
   */
  public double scanSurfaces(AcceptedStep<T, V> step) {
    pending.clear();
    if (surfaces == null) {
      return 0;
    }
    surfaces.scan(step);
    double retake = surfaces.retake(step);
    if (retake == 0) {
      pending.addAll(surfaces.passed);
    }
    return retake;
  }

  /** Finds the crossings of the functions in Java, which may cut the step further. */
  public void scanFunctions(AcceptedStep<T, V> step) {
    T end = step.endTime();
    List<Crossing<T>> crossings = sampled.scan(step);
    if (surfaces != null) {
      if (clock.isBefore(step.endTime(), end)) {
        surfaces.rewind();
        surfaces.scan(step);
        pending.clear();
        pending.addAll(surfaces.passed);
      }
      surfaces.confirm(step);
    }
    if (resting != null) {
      resting.check(step.endTime(), step.vectorAt(step.endTime()));
    }
    pending.addAll(crossings);
    pending.sort(
        Comparator.<Crossing<T>, T>comparing(Crossing::time, clock::compare)
            .thenComparingInt(Crossing::event));
  }

  /** Returns whether the state has been put on a surface that the steps could not reach. */
  public boolean settle() {
    return surfaces != null && surfaces.softArrival.settle();
  }

  /** Records the crossings of the last step up to where the run stands, without any reset. */
  public void record() {
    pending.stream()
        .filter(
            crossing ->
                !clock.isBefore(clock.time(), crossing.time) && !events.resets(crossing.event))
        .forEach(crossing -> record(crossing.event, crossing.state));
    pending.clear();
  }

  private void record(int event, State state) {
    occurrences.add(new Occurrence(event, state));
    if (occurrences.size() > budget(position.run)) {
      throw new Halt(
          IntegrationException.Reason.BUDGET_SPENT,
          "The budget of " + budget(position.run) + " events was spent",
          "The budget of steps also limits the events. Raise it with withMaxSteps.");
    }
  }

  /**
   * Carries out all that is due where the run stands.
   *
   * @param changes whether resets are to be applied; they are not once an observer has ended the
   *     run
   */
  public Effect act(boolean changes) {
    T time = clock.time();
    Map<Integer, State> crossed = new HashMap<>();
    pending.stream()
        .filter(this::isNow)
        .forEach(crossing -> crossed.put(crossing.event, crossing.state));
    pending.removeIf(this::isNow);
    record();
    Set<Integer> due = new TreeSet<>(crossed.keySet());
    due.addAll(Objects.requireNonNullElse(scheduled.remove(time), Set.of()));
    V state = vectors.copy(position.vector());
    Point<T> point = uncertainty.ofMoment(time, i -> vectors.get(state, i));
    Saltation.Onset<T, V> onset = begin(point, due);
    Moment<T, V> moment = new Moment<>(events, point, onset.quiet());
    moment.arrive(onset.boundaries(), due).removeIf(event -> !changes && events.resets(event));

    moment.act(state, event -> events.reset(event, time, state));
    boolean goesOn = changes && !moment.stops && clock.isBefore(time, position.run.problem().end());
    if (saltation != null && (goesOn || moment.resets)) {
      saltation.carry(onset, moment, state);
    }
    report(moment, crossed, state);
    if (surfaces != null) {
      surfaces.conclude(moment, goesOn);
      Objects.requireNonNull(events.surfaces)
          .pinned(point)
          .forEach((component, value) -> vectors.set(state, component, value));
    }
    position.jump(time, state);
    return new Effect(moment.resets, moment.stops);
  }

  private boolean isNow(Crossing<T> crossing) {
    return events.isSampled(crossing.event)
        && (events.isTerminal(crossing.event)
            || !sampled.isClearlyAfter(clock.time(), crossing.time));
  }

  private Saltation.Onset<T, V> begin(Point<T> point, Set<Integer> due) {
    boolean first = !started;
    started = true;
    Surfaces<T> sides = events.surfaces;
    if (surfaces == null || sides == null) {
      return new Saltation.Onset<>(
          position.vector(), null, null, List.of(), due, new BitSet(), first);
    }
    if (first) {
      surfaces.enter(point);
    }
    Zero<T> zero = surfaces.zero();
    List<Integer> boundaries =
        first
            ? List.of()
            : sides.reached(
                point,
                zero == null ? Surfaces.NO_BOUNDARY : zero.id(),
                zero != null && zero.immediate());
    return new Saltation.Onset<>(
        position.vector(),
        saltation == null ? null : sides.save(),
        zero,
        boundaries,
        due,
        surfaces.quiet(),
        first);
  }

  /** An event of a model is recorded with the state that those before it have left. */
  private void report(Moment<T, V> moment, Map<Integer, State> crossed, V result) {
    T time = clock.time();
    long resetsLeft =
        moment.actions.stream().filter(action -> events.resets(action.event())).count();
    for (Moment.Action<V> action : moment.actions) {
      int event = action.event();
      record(
          event,
          crossed.getOrDefault(
              event,
              vectors.toState(time, resetsLeft == 0 && moment.resets ? result : action.state())));
      resetsLeft -= events.resets(event) ? 1 : 0;
    }

    moment.skipped.stream()
        .filter(event -> events.trigger(event) != Trigger.SIGN || events.stops(event))
        .forEach(this::warnOfJump);
  }

  private void warnOfJump(int event) {
    OdeSystem<T, V> system = events.system;
    position
        .run
        .warnings()
        .addOnce(
            "jump past " + system.eventName(event),
            Warning.Kind.OTHER,
            "A reset at "
                + system.timeName()
                + " = "
                + Arithmetics.DOUBLE.format(clock.now())
                + " jumped past "
                + system.eventName(event)
                + ", which does not act on such a jump. To make it act there too, write its"
                + " condition after 'whenever'.");
  }

  public List<Occurrence> occurrences() {
    return Collections.unmodifiableList(occurrences);
  }
}
