package org.onork.solver.step;

/**
 * The factor 0.9 · error^(−0.85/p) · (last error)^(0.2/p), with the gains of Hairer and Wanner's
 * DOPRI5.
 */
public final class PiControl implements StepControl {
  private static final int SAFETY = FixedPointLog.exactly(0.9);
  private static final int LEAST_REMEMBERED = FixedPointLog.of(1e-8);

  private final int gain;
  private final int memoryGain;
  private int lastLog;

  /** The step after a rejection does not grow. */
  private int ceiling = FixedPointLog.HIGHEST;

  public PiControl(int power) {
    gain = FixedPointLog.gain(0.85, power);
    memoryGain = FixedPointLog.gain(0.2, power);
  }

  @Override
  public double factor(double squaredError) {
    int log = FixedPointLog.of(squaredError);
    if (squaredError > 1) {
      ceiling = 0;
      return FixedPointLog.factor(
          FixedPointLog.clamped(SAFETY - ((gain * log) >> FixedPointLog.GAIN_BITS), 0));
    }
    int change =
        FixedPointLog.clamped(
            ((SAFETY << FixedPointLog.GAIN_BITS) + memoryGain * lastLog - gain * log)
                >> FixedPointLog.GAIN_BITS,
            ceiling);
    lastLog = Math.max(log, LEAST_REMEMBERED);
    ceiling = FixedPointLog.HIGHEST;
    return FixedPointLog.factor(change);
  }

  @Override
  public void reset() {
    lastLog = 0;
    ceiling = FixedPointLog.HIGHEST;
  }
}
