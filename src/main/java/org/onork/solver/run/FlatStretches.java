package org.onork.solver.run;

/**
 * Keeps the steps from running away where an opaque f is flat. An error estimate of zero says
 * nothing of what lies ahead, so it is no reason to outgrow the steps that f has needed before.
 */
final class FlatStretches {
  /** An error below a ten-thousandth of the tolerance, squared, is taken for rounding. */
  private static final double FLAT = 1e-8;

  /**
   * A stretch that has been flat for long may be crossed in this many steps, or it might not end.
   */
  private static final double STEPS_IN_A_STRETCH = 32;

  /** The largest step whose error showed that f was changing. */
  private double needed;

  private double length;
  private double longest;

  /** The next size, after a step that passed with this squared error. */
  double limit(double proposed, double taken, double error) {
    if (error > FLAT) {
      needed = taken > needed ? taken : needed;
      length = 0;
      return proposed;
    }
    length += taken;
    longest = Math.max(longest, length);
    return needed == 0
        ? proposed
        : Math.min(proposed, Math.max(taken, Math.max(needed, longest / STEPS_IN_A_STRETCH)));
  }
}
