package org.onork.support.dd;

/**
 * A right-hand side, or its directional derivative, in double-double on plain doubles. Each vector
 * is two arrays: the high parts, and the low parts.
 */
public interface DoubleDoubleFunction {
  /**
   * Sets the result.
   *
   * @param time is also the function's scratch register, so its value is lost
   * @param direction is ignored by a right-hand side
   */
  void evaluate(DoubleDouble time, double[][] state, double[][] direction, double[][] result);
}
