package org.onork.solver.step;

import java.util.stream.IntStream;

/**
 * Logarithms to base 2 in units of 1/128, for step control. The next step cannot start before its
 * size is known, and {@code pow} would take as long as a whole step of a small system. So a
 * logarithm is read from a double's bits, which is good to 1% in the step, and a factor comes from
 * a table.
 */
final class Levels {
  /** The fraction bits of a gain. */
  static final int GAIN_BITS = 12;

  private static final int OCTAVE = 128;

  /** A step changes by a factor from 0.2 to 10. */
  private static final int LOWEST = of(0.2);

  static final int HIGHEST = exactly(10);
  private static final double[] FACTORS =
      IntStream.rangeClosed(LOWEST, HIGHEST)
          .mapToDouble(level -> StrictMath.pow(2, (double) level / OCTAVE))
          .toArray();

  private Levels() {}

  static int of(double x) {
    return (int) (Double.doubleToRawLongBits(x) >>> 45) - Double.MAX_EXPONENT * OCTAVE;
  }

  static int exactly(double x) {
    return (int) (OCTAVE * Math.log(x) / Math.log(2));
  }

  /** A gain for errors that come squared, and grow with this power of the step. */
  static int gain(double gain, int power) {
    return (int) ((1 << GAIN_BITS) * gain / (2 * power));
  }

  /** The level within the range of the factors, and at most the ceiling. */
  static int clamped(int level, int ceiling) {
    return level < LOWEST ? LOWEST : level > ceiling ? ceiling : level;
  }

  static double factor(int clampedLevel) {
    return FACTORS[clampedLevel - LOWEST];
  }
}
