package org.onork.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException.Reason;
import org.onork.ode.Occurrence;
import org.onork.ode.State;

/** Puts the crossings of all events in a step in order, and carries out what they ask for. */
final class Events<T extends Number, V> {
  enum Verdict {
    GO_ON,
    RESET,
    STOP
  }

  /** Crossings this many unit roundoffs of t apart are taken to be at the same time. */
  private static final int SIMULTANEOUS = 8;

  /** A small budget is meant for steps, of which each may hold many events. */
  private static final int LEAST_BUDGET = 1000;

  private record Crossing<T>(int event, T time, State state) {}

  private final Stepper<T, V> stepper;
  private final Arithmetic<T> a;
  private final int direction;
  private final long budget;
  private final List<EventWatch<T, V>> watches = new ArrayList<>();
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<Crossing<T>> pending = new ArrayList<>();

  Events(Stepper<T, V> stepper, long budget) {
    this.stepper = stepper;
    this.budget = Math.max(budget, LEAST_BUDGET);
    a = stepper.arithmetic;
    InitialValueProblem<T, V> problem = stepper.callbacks.problem;
    direction = a.compare(problem.end(), problem.start()) < 0 ? -1 : 1;
    problem
        .events()
        .forEach(event -> watches.add(new EventWatch<>(stepper, event, watches.size(), budget)));
  }

  void start() {
    watches.forEach(EventWatch::start);
  }

  /** Finds the crossings, and cuts the step at the first that stops the run or resets the state. */
  Verdict scan(AcceptedStep<T, V> step) {
    pending.clear();
    for (EventWatch<T, V> watch : watches) {
      for (T time : watch.crossings(step)) {
        pending.add(
            new Crossing<>(watch.index, time, stepper.vectors.toState(time, step.vectorAt(time))));
      }
    }
    pending.sort((p, q) -> direction * a.compare(p.time, q.time));
    Optional<T> end =
        pending.stream()
            .filter(crossing -> watches.get(crossing.event).isTerminal())
            .map(Crossing::time)
            .findFirst();
    for (EventWatch<T, V> watch : watches) {
      T limit = watch.definedUntil;
      if (limit != null && (end.isEmpty() || isClearlyAfter(end.get(), limit))) {
        throw watch.undefined();
      }
    }
    return end.map(time -> cut(step, time)).orElse(Verdict.GO_ON);
  }

  /** The cut lies past all simultaneous crossings, so that none of them is found a second time. */
  private Verdict cut(AcceptedStep<T, V> step, T first) {
    pending.removeIf(crossing -> isClearlyAfter(crossing.time, first));
    step.cutAt(pending.get(pending.size() - 1).time);
    for (Crossing<T> crossing : pending) {
      if (direction * a.compare(crossing.time, first) >= 0) {
        watches.get(crossing.event).firedAtCut(step);
      }
    }
    return pending.stream().anyMatch(crossing -> watches.get(crossing.event).event.stops())
        ? Verdict.STOP
        : Verdict.RESET;
  }

  private boolean isClearlyAfter(T time, T other) {
    T slack = a.multiply(a.multiply(a.of(SIMULTANEOUS), a.unitRoundoff()), a.abs(other));
    return direction * a.compare(time, other) > 0
        && a.compare(a.abs(a.subtract(time, other)), slack) > 0;
  }

  /** Records the crossings up to the time at which the step turned out to end. */
  void record(T end) {
    for (Crossing<T> crossing : pending) {
      if (direction * a.compare(crossing.time, end) <= 0) {
        occurrences.add(new Occurrence(crossing.event, crossing.state));
      }
    }
    if (occurrences.size() > budget) {
      throw new Halt(
          Reason.BUDGET_SPENT,
          "The budget of " + budget + " events was spent",
          "It is that of the steps: raise it with withMaxSteps (--max-steps).");
    }
  }

  /** Applies the resets of the cut, in the order in which they were added to the problem. */
  void applyResets() {
    V changed = stepper.vectors.copy(stepper.vector(Slots.STATE));
    for (int event : pending.stream().map(Crossing::event).sorted().distinct().toList()) {
      watches
          .get(event)
          .event
          .change()
          .ifPresent(
              change -> {
                if (!stepper.callbacks.yieldsFinite(
                    changed, () -> stepper.callbacks.change(change, stepper.time(), changed))) {
                  throw new Halt(
                      Reason.NOT_FINITE,
                      "The reset of event " + event + " gave a state that is not finite",
                      "Check what it computes.");
                }
              });
    }
    stepper.jump(stepper.time(), changed);
  }

  List<Occurrence> occurrences() {
    return Collections.unmodifiableList(occurrences);
  }
}
