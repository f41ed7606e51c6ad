package org.onork.solver.step;

/**
 * The factor 0.9 · error^(−0.85/p) · (last error)^(0.2/p), with the gains of Hairer and Wanner's
 * DOPRI5.
 */
public final class PiControl implements StepControl {
  private static final int SAFETY = Levels.exactly(0.9);
  private static final int LEAST_REMEMBERED = Levels.of(1e-8);

  private final int gain;
  private final int memoryGain;
  private int lastLevel;

  /** The step after a rejection does not grow. */
  private int ceiling = Levels.HIGHEST;

  public PiControl(int power) {
    gain = Levels.gain(0.85, power);
    memoryGain = Levels.gain(0.2, power);
  }

  @Override
  public double factor(double squaredError) {
    int level = Levels.of(squaredError);
    if (squaredError > 1) {
      ceiling = 0;
      return Levels.factor(Levels.clamped(SAFETY - ((gain * level) >> Levels.GAIN_BITS), 0));
    }
    int change =
        Levels.clamped(
            ((SAFETY << Levels.GAIN_BITS) + memoryGain * lastLevel - gain * level)
                >> Levels.GAIN_BITS,
            ceiling);
    lastLevel = Math.max(level, LEAST_REMEMBERED);
    ceiling = Levels.HIGHEST;
    return Levels.factor(change);
  }
}
