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

  /**
   * Once f has shown a kink, a squared estimate of this order or higher always counts this many
   * times.
   */
  static final int LONG_STEPS = 7;

  static final double LONG_STEP_CAUTION = 1e4;

  // Singularities.

  /** The argument of an exponential may change by this in a step, plus a quarter of its size. */
  static final double LARGEST_CHANGE = 3;

  /** A step is planned for this part of that change. */
  static final double CAUTION = 0.7;

  /** Beyond this argument an exponential has left the range of a double. */
  static final double SATURATED = 750;

  /** An arc tangent levels off much later. */
  static final double LEVEL = 1e16;

  /**
   * A divisor or a radicand is examined if its tangent changes by this many times its size in the
   * step. One that passes close to zero within the step shows at least 2 at one end.
   */
  static final double STEEP_RATE = 1.5;

  /** Such an argument may change by this factor in a step in which it turns. */
  static final double LARGEST_RATIO = 16;

  /** A step over more harmless zeros of one divisor than this is too long. */
  static final int MOST_ZEROS = 8;

  /**
   * After so many short steps in which it is turned back, the state is stuck at the zero of a root.
   */
  static final int MOST_HOVERING = 40;

  /**
   * To tell a pole, f is tried this part of the step before the zero, or so many roundoffs of t.
   */
  static final double NEAREST = 1e-12;

  static final double CLEARANCE = 1e3;

  /**
   * It is tried again this many times as far away, and at a pole is then smaller by this factor.
   */
  static final double FARTHER = 100;

  static final double GROWTH = 30;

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
