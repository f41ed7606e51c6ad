package org.onork.solver.rungekutta.kernel;

/** One attempt at a step on plain doubles, as generated code. It has no state of its own. */
public interface Kernel {
  /** Returns the squared error in units of the tolerance, or NaN. */
  double attempt(Frame frame, double[][] slots, double step);
}
