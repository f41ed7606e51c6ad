package org.onork.solver.run;

/** The constants of the adaptive loop, and of its first step. */
final class LoopTuning {
  /**
   * A step stretches by this factor to reach the stop, and so leaves no sliver, as in Hairer's
   * DOPRI5.
   */
  static final double STRETCH = 1.01;

  /**
   * A step may exceed the user's largest one by this factor, which absorbs the rounding of the sum
   * of the steps.
   */
  static final double MAX_STEP_SLACK = 1 + 1e-9;

  /**
   * The cut after an error that is not finite, which gives the controller nothing to work from.
   * CVODE uses it too.
   */
  static final double CUT_AFTER_NAN = 0.25;

  /** Enough rejections in a row for the usual cuts to cross the whole range of a double. */
  static final int MOST_REJECTIONS = 1000;

  /**
   * No step is planned below this many resolutions of the time, since rounding could leave it no
   * length.
   */
  static final double SHORTEST_STEP = 2;

  // The first step. The first three values are those of Hairer, Nørsett and Wanner, in section
  // II.4 of Solving Ordinary Differential Equations I.

  /**
   * The trial step moves the state by this part of its size, and covers at most this part of the
   * way.
   */
  static final double TRIAL = 0.01;

  /** If the state has no size to go by, the trial step is this part of the way. */
  static final double BLIND_TRIAL = 1e-6;

  /** The guess is not trusted beyond this many trial steps. */
  static final double MOST_TRIALS = 100;

  /** A state that f would build up in this part of the way is only rounding, and has no size. */
  static final double NEGLIGIBLE_STATE = 1e-14;

  /**
   * In a first step of fewer resolutions, the rounding of the stages' times would show in the
   * error.
   */
  static final double SHORTEST_FIRST_STEP = 1e5;

  /** From this order on, growing out of a timid first step would take a large part of the run. */
  static final int HIGH_ORDER = 12;

  private LoopTuning() {}
}
