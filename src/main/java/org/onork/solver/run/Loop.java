package org.onork.solver.run;

/** A way to choose the steps of a run. */
interface Loop {
  /** Takes one step, or passes a discontinuity. Returns false once the run has ended or paused. */
  boolean step();

  /** Is told that the run goes on after a pause, and whether its state has jumped. */
  default void resume(boolean jumped) {}

  /** Adds its warnings, however the run has ended. */
  default void finish() {}
}
