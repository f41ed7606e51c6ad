package org.onork.solver.event;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.ode.Event;
import org.onork.ode.IntegrationException.Reason;
import org.onork.ode.Occurrence;
import org.onork.ode.State;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.system.Halt;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.SymbolicEquations;
import org.onork.support.BadInput;

/** Puts the crossings of all events in a step in order, and carries out what they ask for. */
public final class Events<T extends Number, V> {
  /** What the events of a step mean for the run. */
  public enum Verdict {
    GO_ON,
    RESET,
    STOP
  }

  /** Crossings this many unit roundoffs of t apart are taken to be at the same time. */
  private static final int SIMULTANEOUS = 8;

  /** A small budget is meant for steps, of which each may hold many events. */
  private static final int LEAST_BUDGET = 1000;

  private record Crossing<T>(int event, T time, State state) {}

  private final Position<T, V> position;
  private final OdeSystem<T, V> system;
  private final Clock<T> clock;
  private final Arithmetic<T> a;
  private final long budget;
  private final @Nullable Jumps<T, V> jumps;
  private final List<Event<T, V>> events;

  /** For the events that must be searched for. */
  private final List<EventTracker<T, V>> trackers = new ArrayList<>();

  /** The others, by the times at which they are due, in the order of the run. */
  private final NavigableMap<T, Set<Integer>> scheduled;

  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<Crossing<T>> pending = new ArrayList<>();

  public Events(Position<T, V> position) {
    this.position = position;
    system = position.run.system();
    clock = position.run.clock();
    a = position.run.arithmetic();
    budget = Math.max(position.run.settings().maxSteps(), LEAST_BUDGET);
    jumps = Jumps.of(position.run);
    events = system.problem.events();
    scheduled = new TreeMap<>(clock::compare);
    for (int i = 0; i < events.size(); i++) {
      int index = i;
      SymbolicEquations.of(events.get(i))
          .flatMap(typed -> typed.times(system.problem.start(), system.problem.end()))
          .ifPresentOrElse(
              times ->
                  times.forEach(
                      time -> scheduled.computeIfAbsent(time, key -> new TreeSet<>()).add(index)),
              () -> trackers.add(new EventTracker<>(position, index)));
    }
  }

  /** The next time at which an event is due, if that comes before this stop; else the stop. */
  public T nextStop(T stop) {
    T due = scheduled.higherKey(clock.time());
    return due != null && clock.isBefore(due, stop) ? due : stop;
  }

  /** Finds the events that are due where the run begins. */
  public Verdict scanStart() {
    addScheduled(clock.time(), position::state);
    return verdict();
  }

  private void addScheduled(T time, Supplier<State> state) {
    scheduled
        .getOrDefault(time, Set.of())
        .forEach(index -> pending.add(new Crossing<>(index, time, state.get())));
  }

  private boolean isTerminal(Crossing<T> crossing) {
    return events.get(crossing.event).stops() || isReset(crossing);
  }

  /** Called where the run starts, and again after each reset. */
  public void start() {
    trackers.forEach(EventTracker::start);
  }

  /** Whether a stop or a reset lies between the run's position and this point. */
  public boolean endBefore(T time, V state) {
    return trackers.stream().anyMatch(tracker -> tracker.endsBefore(time, state));
  }

  /** Finds the crossings, and cuts the step at the first that stops the run or resets the state. */
  public Verdict scan(AcceptedStep<T, V> step) {
    pending.clear();
    if (events.isEmpty()) {
      return Verdict.GO_ON;
    }
    for (EventTracker<T, V> tracker : trackers) {
      for (T time : tracker.crossings(step)) {
        pending.add(
            new Crossing<>(tracker.index, time, system.vectors.toState(time, step.vectorAt(time))));
      }
    }
    addScheduled(step.endTime(), step::end);
    pending.sort(
        Comparator.<Crossing<T>, T>comparing(Crossing::time, clock::compare)
            .thenComparingInt(Crossing::event));
    Optional<T> end = pending.stream().filter(this::isTerminal).map(Crossing::time).findFirst();
    for (EventTracker<T, V> tracker : trackers) {
      T limit = tracker.definedUntil;
      if (limit != null && (end.isEmpty() || isClearlyAfter(end.get(), limit))) {
        throw tracker.undefined();
      }
    }
    return end.map(time -> cut(step, time)).orElse(Verdict.GO_ON);
  }

  /**
   * The cut lies past all simultaneous crossings, so that none of them is found a second time. They
   * act in the order of the problem's list, so a reset that is listed after a stop does not happen.
   */
  private Verdict cut(AcceptedStep<T, V> step, T first) {
    pending.removeIf(crossing -> isClearlyAfter(crossing.time, first));
    step.cutAt(pending.get(pending.size() - 1).time);
    for (EventTracker<T, V> tracker : trackers) {
      if (pending.stream()
          .anyMatch(
              crossing ->
                  crossing.event == tracker.index && !clock.isBefore(crossing.time, first))) {
        tracker.firedAtCut(step);
      }
    }
    return verdict();
  }

  private Verdict verdict() {
    OptionalInt stop =
        pending.stream().mapToInt(Crossing::event).filter(event -> events.get(event).stops()).min();
    stop.ifPresent(
        index -> pending.removeIf(crossing -> crossing.event > index && isReset(crossing)));
    return stop.isPresent()
        ? Verdict.STOP
        : pending.stream().anyMatch(this::isReset) ? Verdict.RESET : Verdict.GO_ON;
  }

  private boolean isReset(Crossing<T> crossing) {
    return events.get(crossing.event).change().isPresent();
  }

  private boolean isClearlyAfter(T time, T other) {
    T slack = a.multiply(a.multiply(a.of(SIMULTANEOUS), a.unitRoundoff()), a.abs(other));
    return clock.isBefore(other, time) && a.compare(a.abs(a.subtract(time, other)), slack) > 0;
  }

  /** Drops what will not happen, since an observer has ended the run at this time. */
  public void abandonAfter(T end) {
    pending.removeIf(crossing -> clock.isBefore(end, crossing.time) || isReset(crossing));
  }

  /** Records the crossings of the step. */
  public void record() {
    pending.forEach(crossing -> occurrences.add(new Occurrence(crossing.event, crossing.state)));
    if (occurrences.size() > budget) {
      throw new Halt(
          Reason.BUDGET_SPENT,
          "The budget of " + budget + " events was spent",
          "It is that of the steps: raise it with withMaxSteps.");
    }
  }

  /** Applies the resets of the cut in the order of the problem's list; false if there are none. */
  public boolean applyResets() {
    List<Integer> resets =
        pending.stream().filter(this::isReset).map(Crossing::event).sorted().distinct().toList();
    V changed = system.vectors.copy(position.vector());
    trackers.forEach(EventTracker::beforeReset);
    for (int event : resets) {
      BiConsumer<T, V> change = events.get(event).change().orElseThrow();
      Runnable reset = () -> system.change(change, clock.time(), changed);
      Jumps<T, V> moving = jumps;
      if (!system.yieldsFinite(
          changed,
          moving == null
              ? reset
              : () ->
                  moving.reset(
                      SymbolicEquations.of(events.get(event))
                          .orElseThrow(
                              () ->
                                  new BadInput(
                                      "Sensitivities can follow only a reset that is typed.")),
                      changed,
                      reset))) {
        throw new Halt(
            Reason.NOT_FINITE,
            "The reset of " + system.eventName(event) + " gave a state that is not finite",
            "Check what it computes.");
      }
      showToLater(event, changed);
    }
    position.jump(clock.time(), changed);
    return !resets.isEmpty();
  }

  /** A typed event is recorded with the state that those before it have left at that moment. */
  private void showToLater(int reset, V changed) {
    for (int k = 0; k < pending.size(); k++) {
      Crossing<T> later = pending.get(k);
      if (later.event > reset
          && !isClearlyAfter(clock.time(), later.time)
          && SymbolicEquations.of(events.get(later.event)).isPresent()) {
        occurrences.set(
            occurrences.size() - pending.size() + k,
            new Occurrence(later.event, system.vectors.toState(later.time, changed)));
      }
    }
  }

  public List<Occurrence> occurrences() {
    return Collections.unmodifiableList(occurrences);
  }
}
