package org.onork.ode;

import org.jspecify.annotations.Nullable;

/** A run that failed. The message gives the time, the cause and what to try. */
public final class IntegrationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why a run failed. Later releases may add reasons. */
  public enum Reason {
    /** The state, f, its derivative or an event's function is undefined or infinite. */
    NOT_FINITE,
    /** The step fell below its lower bound, or below what the arithmetic can add to t. */
    STEP_TOO_SMALL,
    /** The run took as many steps as it was allowed. */
    BUDGET_SPENT,
    /** The budget was spent while stability held the step down. */
    STIFF,
    /** Resets follow each other faster than they can be told apart. */
    EVENTS_ACCUMULATE,
    /** The thread was interrupted. Its interrupt status stays set. */
    INTERRUPTED,

    /**
     * A discontinuity in symbolic equations changes back and forth, faster than steps can follow.
     */
    CHATTERING,
    /** Runs with more and more digits did not agree in a single one. */
    UNCONFIRMED,

    /** An implicit method could not solve the equations of a step. */
    NO_CONVERGENCE
  }

  /** Why the run failed. */
  private final Reason reason;

  /** What survives serialization: the last good time, and the values there. */
  private final double time;

  /** The last good values, rounded to double. */
  private final double[] values;

  private final transient @Nullable Solution partialSolution;

  /** Reports a failure, with the solution as far as it got. */
  public IntegrationException(
      Reason reason, String message, Solution partialSolution, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
    this.partialSolution = partialSolution;
    time = partialSolution.finalTime();
    values = partialSolution.finalState();
  }

  /** Returns why the run failed. */
  public Reason reason() {
    return reason;
  }

  /** Returns the time of the last good state. */
  public double time() {
    return time;
  }

  /** Returns the last good state. After serialization it is rounded to double. */
  public State lastState() {
    return partialSolution == null ? State.of(time, values) : partialSolution.last();
  }

  /**
   * Returns all that the run had produced: kept states, events, counts and warnings.
   *
   * @throws IllegalStateException after serialization, which keeps only the last state
   */
  public Solution partialSolution() {
    if (partialSolution == null) {
      throw new IllegalStateException("Serialization keeps only the last state of a failed run.");
    }
    return partialSolution;
  }
}
