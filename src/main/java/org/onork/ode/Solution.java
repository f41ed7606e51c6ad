package org.onork.ode;

import java.util.List;
import org.onork.number.Arithmetic;

/** The result of a run. It is immutable. Only OnoRK implements it, and may add methods. */
public interface Solution {
  /** How a run ended. */
  enum Status {
    /** It reached the end of the interval. */
    DONE,
    /** An event stopped it. */
    EVENT,
    /** An observer stopped it. */
    STOPPED,
    /** It failed; see {@link IntegrationException#partialSolution}. */
    FAILED
  }

  /** Returns how the run ended. */
  Status status();

  /** Returns the time and the state at which the run ended. */
  State last();

  /** Returns the time at which the run ended, rounded to double. */
  default double finalTime() {
    return last().time();
  }

  /** Returns a copy of the state at which the run ended, rounded to double. */
  default double[] finalState() {
    return last().values();
  }

  /** Returns a copy of the state at which the run ended, in the given arithmetic. */
  default <T extends Number> T[] finalState(Arithmetic<T> arithmetic) {
    return last().values(arithmetic);
  }

  /** Returns the states that the solver was asked to keep, in the order of the run. */
  List<State> states();

  /**
   * Returns the state at any time that the run covered; at a reset, the state before it.
   *
   * @throws IllegalStateException if the solver was not asked for dense output
   * @throws IllegalArgumentException if the run did not cover the time
   */
  State at(Number time);

  /** Returns the events that took place, in order. */
  List<Occurrence> events();

  /** Returns the work done. */
  Statistics statistics();

  /** Returns the methods that took the steps, in the order of the run. */
  default List<Stretch> stretches() {
    return List.of();
  }

  /** Returns reasons to doubt the accuracy or the cost, each with its cure. */
  List<String> warnings();

  /** Returns the same warnings in the same order, each with a kind that a program can test. */
  default List<Warning> typedWarnings() {
    return warnings().stream().map(message -> new Warning(Warning.Kind.OTHER, message)).toList();
  }
}
