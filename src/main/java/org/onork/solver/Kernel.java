package org.onork.solver;

/** One attempt at a step on {@code double[]}, as generated code. It has no state of its own. */
interface Kernel {
  /** Returns the squared error in units of the tolerance, or NaN. */
  double attempt(DoubleStepper stepper, double[][] slots, double step);
}
