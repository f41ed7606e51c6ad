package org.onork.solver.event;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onork.number.Arithmetic;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.system.Vectors;

/** The events that are known only by the values of their functions, as those in Java are. */
final class SampledEvents<T extends Number, V> {
  /** Crossings this many unit roundoffs of t apart are taken to be at the same time. */
  private static final int SIMULTANEOUS = 8;

  private final EventList<T, V> events;
  private final Clock<T> clock;
  private final Vectors<T, V> vectors;
  private final List<SignTracker<T, V>> trackers = new ArrayList<>();

  SampledEvents(Position<T, V> position, EventList<T, V> events) {
    this.events = events;
    clock = position.clock;
    vectors = position.run.vectors();
    IntStream.range(0, events.size())
        .filter(events::isSampled)
        .forEach(event -> trackers.add(new SignTracker<>(position, events, event)));
  }

  /** Is called where the run starts, and again after each reset. */
  void start() {
    trackers.forEach(SignTracker::start);
  }

  void resume() {
    trackers.forEach(SignTracker::resume);
  }

  /** Returns whether a stop or a reset lies between the run's position and this point. */
  boolean endBefore(T time, V state) {
    return trackers.stream().anyMatch(tracker -> tracker.endsBefore(time, state));
  }

  /** Returns the crossings in a step, and cuts it at the first that stops or resets. */
  List<Events.Crossing<T>> scan(AcceptedStep<T, V> step) {
    if (trackers.isEmpty()) {
      return List.of();
    }
    List<Events.Crossing<T>> found = new ArrayList<>();
    for (SignTracker<T, V> tracker : trackers) {
      for (T time : tracker.crossings(step)) {
        found.add(
            new Events.Crossing<>(tracker.index, time, vectors.toState(time, step.vectorAt(time))));
      }
    }
    found.sort(Comparator.comparing(Events.Crossing::time, clock::compare));
    Optional<T> end =
        found.stream()
            .filter(crossing -> events.isTerminal(crossing.event()))
            .map(Events.Crossing::time)
            .findFirst();
    for (SignTracker<T, V> tracker : trackers) {
      T limit = tracker.definedUntil;
      if (limit != null && (end.isEmpty() || isClearlyAfter(end.get(), limit))) {
        throw events.undefined(tracker.index);
      }
    }
    end.ifPresent(time -> cut(step, time, found));
    return found;
  }

  /** The cut lies past all simultaneous crossings, so that none of them is found a second time. */
  private void cut(AcceptedStep<T, V> step, T first, List<Events.Crossing<T>> found) {
    found.removeIf(crossing -> isClearlyAfter(crossing.time(), first));
    step.cutAt(found.get(found.size() - 1).time());
    for (SignTracker<T, V> tracker : trackers) {
      if (found.stream()
          .anyMatch(
              crossing ->
                  crossing.event() == tracker.index && !clock.isBefore(crossing.time(), first))) {
        tracker.firedAtCut(step);
      }
    }
  }

  boolean isClearlyAfter(T time, T other) {
    Arithmetic<T> a = vectors.arithmetic();
    T slack = a.multiply(a.multiply(a.of(SIMULTANEOUS), a.unitRoundoff()), a.abs(other));
    return clock.isBefore(other, time) && a.compare(a.abs(a.subtract(time, other)), slack) > 0;
  }
}
