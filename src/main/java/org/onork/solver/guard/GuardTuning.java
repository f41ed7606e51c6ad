package org.onork.solver.guard;

/**
 * The constants of the guards. None comes from theory: each was set by experiment, on the tests
 * that its guard names.
 */
final class GuardTuning {
  // Kinks.

  /** A smooth f seldom makes a step fail by more than this squared error. */
  static final double GROSS_FAILURE = 100;

  /** Across a kink an estimate can be a thousand times too low. This is the square of that. */
  static final double KINK_CAUTION = 1e6;

  /**
   * A step across a kink is taken to err by at least this part of the trapezoidal rule's defect.
   */
  static final double DEFECT_SHARE = 0.003;

  /**
   * The relative mismatch allowed between a step's defect and its extrapolation from the last two.
   * Long steps bend nearly as much as a kink does, so it is tightened only once f has shown a kink.
   */
  static final double MISMATCH = 1;

  static final double MISMATCH_AFTER_A_KINK = 0.2;

  // Flat stretches.

  /** A squared error below this, a ten-thousandth of the tolerance, is taken for rounding. */
  static final double FLAT = 1e-8;

  /** A flat stretch as long as the longest so far may be crossed in this many steps. */
  static final double STEPS_IN_A_STRETCH = 32;

  // Stiffness.

  /**
   * The steps between two tests, while an implicit method stands ready. The first part of a test is
   * free.
   */
  static final int STEPS_BETWEEN_TESTS = 12;

  /**
   * From this count of steps on, the fastest mode is measured each time that the count has doubled.
   */
  static final long LONG_RUN = 4096;

  /** A second test, this many steps later, rules out a passing state of the step control. */
  static final long CONFIRMED_AFTER = 64;

  /** With fewer steps left than this, stiffness does no harm that is worth a warning. */
  static final double HARMFUL_STEPS = 10_000;

  /** A change of method must have this many implicit steps' worth of explicit steps ahead of it. */
  static final double STEPS_TO_PAY = 3;

  /**
   * Below this product of the step and the rate, the fastest mode cannot be what limits the step.
   */
  static final double HARMLESS = 1e-4;

  /** At the edge of stability the state jitters by up to this many tolerances. */
  static final double JITTER = 50;

  /** The fastest mode has died out if the state changes this many times more slowly than it. */
  static final double SLOWER_STATE = 20;

  /** The same for the slope, whose change over one step is a rougher measure. */
  static final double SLOWER_SLOPE = 300;

  // Sensitivities.

  /**
   * After this many steps the state has left the zeros of its start, which could hide a wrong term.
   */
  static final long FIRST_PROBE = 4;

  private GuardTuning() {}
}
