package org.onork.solver.step;

import java.util.Arrays;

/**
 * The factor 0.9 · error^(−0.85/p) · (last error)^(0.2/p), with the gains that Hairer and Wanner
 * chose for DOPRI5.
 *
 * <p>The next step cannot start before this is known, and {@code pow} would take as long as a whole
 * step of a small system. So logarithms are read from a double's bits, which is good to 1% in h,
 * and the factor comes from a table.
 */
public final class PiControl implements StepControl {
  /** Levels are logarithms to base 2, in units of 1/128. */
  private static final int OCTAVE = 128;

  private static final int GAIN_BITS = 12;
  private static final int LOWEST = level(0.2);
  private static final int HIGHEST = (int) (OCTAVE * Math.log(10) / Math.log(2));
  private static final int SAFETY = (int) (OCTAVE * Math.log(0.9) / Math.log(2));
  private static final int LEAST_REMEMBERED = level(1e-8);
  private static final double[] FACTORS = new double[HIGHEST - LOWEST + 1];

  static {
    Arrays.setAll(FACTORS, i -> StrictMath.pow(2, (double) (i + LOWEST) / OCTAVE));
  }

  private final int gain;
  private final int memoryGain;
  private int lastLevel;
  private int ceiling = HIGHEST;

  public PiControl(int power) {
    // Halved, because the errors come squared.
    gain = (int) ((1 << GAIN_BITS) * 0.85 / (2 * power));
    memoryGain = (int) ((1 << GAIN_BITS) * 0.2 / (2 * power));
  }

  @Override
  public double factor(double squaredError) {
    int level = level(squaredError);
    if (squaredError > 1) {
      ceiling = 0;
      return lookUp(SAFETY - ((gain * level) >> GAIN_BITS));
    }
    double factor =
        lookUp(((SAFETY << GAIN_BITS) + memoryGain * lastLevel - gain * level) >> GAIN_BITS);
    lastLevel = Math.max(level, LEAST_REMEMBERED);
    ceiling = HIGHEST;
    return factor;
  }

  private double lookUp(int level) {
    if (level > ceiling || level < LOWEST) {
      return FACTORS[(level < LOWEST ? LOWEST : ceiling) - LOWEST];
    }
    return FACTORS[level - LOWEST];
  }

  private static int level(double x) {
    return (int) (Double.doubleToRawLongBits(x) >>> 45) - Double.MAX_EXPONENT * OCTAVE;
  }
}
