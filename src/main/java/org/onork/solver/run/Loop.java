package org.onork.solver.run;

/** A way to choose the steps of a run. */
interface Loop {
  /** Plans the next attempt on the clock, and returns whether there is one to make. */
  boolean plan();

  /**
   * Makes the planned attempt, and takes or rejects it. Returns false if the run has paused or
   * ended.
   */
  boolean attempt();

  /**
   * Takes the planned attempt if it passes and nothing has to look into it. The stepper's vectors
   * are neither read nor changed. Returns false, with nothing changed, if the step is not so plain.
   */
  boolean takePlainly(double[] nextState, double[] nextSlope);

  /** Goes on where no attempt could be planned, and returns likewise. */
  boolean bypass();

  /** Is told that the run goes on after a pause, and whether its state has jumped. */
  default void resume(boolean jumped) {}

  /** Adds its warnings, however the run has ended. */
  default void finish() {}
}
