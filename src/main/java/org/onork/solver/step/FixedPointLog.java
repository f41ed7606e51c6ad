package org.onork.solver.step;

import java.util.stream.IntStream;

/**
 * Logarithms to base 2 as integers, in units of 1/128, for step control. The next step cannot start
 * before its size is known, and {@code pow} would take as long as a whole step of a small system.
 * So a logarithm is read from a double's bits, which is good to 1% in the step, and its inverse
 * comes from a table.
 */
final class FixedPointLog {
  /** The fraction bits of a gain. */
  static final int GAIN_BITS = 12;

  private static final int PER_DOUBLING = 128;

  /** A step changes by a factor from 0.2 to 10. */
  private static final int LOWEST = of(0.2);

  static final int HIGHEST = exactly(10);
  private static final double[] FACTORS =
      IntStream.rangeClosed(LOWEST, HIGHEST)
          .mapToDouble(log -> StrictMath.pow(2, (double) log / PER_DOUBLING))
          .toArray();

  private FixedPointLog() {}

  static int of(double x) {
    return (int) (Double.doubleToRawLongBits(x) >>> 45) - Double.MAX_EXPONENT * PER_DOUBLING;
  }

  static int exactly(double x) {
    return (int) (PER_DOUBLING * Math.log(x) / Math.log(2));
  }

  /** A gain for errors that come squared, and grow with this power of the step. */
  static int gain(double gain, int power) {
    return (int) ((1 << GAIN_BITS) * gain / (2 * power));
  }

  /** The logarithm within the range of the factors, and at most the ceiling. */
  static int clamped(int log, int ceiling) {
    return log < LOWEST ? LOWEST : log > ceiling ? ceiling : log;
  }

  static double factor(int clampedLog) {
    return FACTORS[clampedLog - LOWEST];
  }
}
