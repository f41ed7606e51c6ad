package org.onork.solver.scale;

/**
 * The constants of the automatic absolute tolerance. None comes from theory: each was set by
 * experiment, on the problems of {@code ScaleTest}.
 */
final class ScaleTuning {
  // Amplitudes.

  /**
   * The amplitude is |y| plus the move in a radian of a wave. With an estimate of order p, that
   * takes about tolerance^(−1/p) / 6 steps, which is kept within these bounds.
   */
  static final double LEAST_STEPS_IN_A_RADIAN = 2;

  static final double STEPS_IN_A_RADIAN = 16;

  /**
   * An implicit method covers about a radian in each step, or more where the solution is smooth.
   */
  static final double STIFF_STEPS_IN_A_RADIAN = 0.5;

  /**
   * A component that starts at zero may grow as a high power of the time, of which no step gets the
   * leading digits. If steps fail then, it is taken to have this part of the largest component's
   * size.
   */
  static final double ASSUMED_SHARE = 1e-8;

  // When the noise is measured.

  /**
   * Rejections in a row are put down to noise only once the step has shrunk by this factor in vain.
   */
  static final double SHRUNK_IN_VAIN = 4;

  /** A squared truncation error falls with a higher power of the step than this. Noise does not. */
  static final double STALLED_POWER = 5;

  /**
   * Slow progress is first checked for after this many steps, and then whenever they have doubled.
   */
  static final long FIRST_PROGRESS_CHECK = 32;

  /**
   * Progress is slow if so many steps are left, so many have been taken, and one in so many has
   * failed.
   */
  static final double MANY_STEPS_LEFT = 10_000;

  static final long MANY_STEPS_TAKEN = 256;
  static final int STEPS_FOR_A_REJECTION = 16;

  /**
   * Growth by this factor, while the count of steps doubles, is more than a low power of the time
   * gives.
   */
  static final double STEEP_GROWTH = 8;

  // How it is measured.

  /** The steps for which a measurement holds. */
  static final int NOISE_LIFETIME = 16;

  /**
   * A floor is this many times the noise, and is kept only if it is this many times the tolerance.
   */
  static final double NOISE_MARGIN = 4;

  /**
   * A component may inherit this part of the error allowed in those that drive it. They may be
   * exact.
   */
  static final double INHERITED_ERROR = 1e-3;

  /** Later values of f are sampled at distances that grow by this factor, at most so many times. */
  static final double STRIDE = 4;

  static final int MOST_STRIDES = 24;

  /** The least spacing of a difference, in resolutions of the time. */
  static final double LEAST_SPACING = 2;

  /** A finer spacing has a square that no double holds. Rounding then goes unmeasured. */
  static final double LEAST_NUDGE = 1e-150;

  // Warnings.

  /** A stated absolute tolerance of this part of a component leaves it hardly two digits. */
  static final double UNCONTROLLED_SHARE = 0.01;

  /** A blow-up forces steps below this part of the interval. */
  static final double SUDDEN = 1e-4;

  private ScaleTuning() {}
}
