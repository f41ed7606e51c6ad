package org.onork.solver.run;

/** A way to choose the steps of a run. */
interface Loop {
  /** Takes one step, or passes a discontinuity. Returns false once the run has ended. */
  boolean step();

  /** Adds its warnings, however the run has ended. */
  default void finish() {}
}
