package org.onork.solver.guard;

/**
 * A check of the steps, for something that a method's error estimate cannot see. The loops call all
 * guards through {@link Safeguards}, at the moments that these methods name.
 */
public interface Guard {
  /** The guard that finds nothing. */
  Guard NONE = new Guard() {};

  /** The stepper has started afresh, beyond a discontinuity or a reset. */
  default void restart() {}

  /**
   * Returns the squared error by which to judge the attempt that has just been made. A guard
   * rejects it by returning more than 1.
   */
  default double judge(double squaredError) {
    return squaredError;
  }

  /**
   * Is shown an attempt that has passed, while the stepper still holds both of its ends. Returns
   * the size for the next step, which is at most the proposed one.
   */
  default double passed(double squaredError, double proposed) {
    return proposed;
  }

  /**
   * Returns whether the guard can pass an attempt that ends with these vectors, without reading the
   * stepper's. It then gets no call of {@link #judge}.
   */
  default boolean isQuiet(double[] nextState, double[] nextSlope) {
    return this == NONE;
  }

  /** The run has reached its end, or the event that stops it. */
  default void finish() {}
}
