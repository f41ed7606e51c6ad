package org.onork.solver.system;

import java.util.function.DoubleSupplier;

/** A right-hand side that the integrator of another library has assembled from its own parts. */
public interface DropInEquations extends SelfDescribing {
  /** The number of leading components that are under error control. */
  int controlled();

  /** Is told, before a run, where to read the start and the signed size of the present step. */
  default void follow(DoubleSupplier start, DoubleSupplier step) {}

  @Override
  default Description description() {
    return Description.dropIn(this);
  }
}
