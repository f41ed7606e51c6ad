package org.onork.solver.run;

/** A way to choose the steps of a run. */
interface Loop {
  /** Steps from the start to where the run ends. */
  void run();

  /** Adds its warnings, however the run has ended. */
  default void finish() {}
}
