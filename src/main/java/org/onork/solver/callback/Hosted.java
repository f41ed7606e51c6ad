package org.onork.solver.callback;

import java.util.function.DoubleSupplier;

/** A right-hand side that another library's integrator has assembled, and whose rules it keeps. */
public interface Hosted {
  /** The number of leading components that are under error control. */
  int controlled();

  /** Is told, before a run, where to read the start and the signed size of the present step. */
  default void follow(DoubleSupplier start, DoubleSupplier step) {}
}
