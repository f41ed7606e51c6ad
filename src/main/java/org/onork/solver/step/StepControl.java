package org.onork.solver.step;

/** A controller at work in one run. */
public interface StepControl {
  /** What to multiply the step by after an attempt, which passed if its error is at most 1. */
  double factor(double squaredError);

  /** Forgets the earlier steps. */
  default void reset() {}
}
