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
    /** Stability holds the step so far down that the budget cannot last. */
    STIFF,
    /** Resets follow each other faster than they can be told apart. */
    EVENTS_ACCUMULATE,
    /** The thread was interrupted. Its interrupt status stays set. */
    INTERRUPTED
  }

  /** Why the run failed. */
  private final Reason reason;

  private final transient Solution partialSolution;

  /** Reports a failure, with the solution as far as it got. */
  public IntegrationException(
      Reason reason, String message, Solution partialSolution, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
    this.partialSolution = partialSolution;
  }

  /** {@return why the run failed} */
  public Reason reason() {
    return reason;
  }

  /** {@return the time of the last good state} */
  public double time() {
    return lastState().time();
  }

  /** {@return the last good state} */
  public State lastState() {
    return partialSolution.last();
  }

  /** {@return all that the run had produced: kept states, events, counts and warnings} */
  public Solution partialSolution() {
    return partialSolution;
  }
}
