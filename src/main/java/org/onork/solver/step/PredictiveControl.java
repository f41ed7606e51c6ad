package org.onork.solver.step;

/**
 * Step control for long steps. It follows the size that would just have passed, which is the step
 * times error^(−1/p). Where that size is falling, it is expected to fall again, as Gustafsson
 * proposed. A rise is believed only one step later, since an estimate may pass through zero.
 */
public final class PredictiveControl implements StepControl {
  /**
   * The work for a given error is flat from 0.68 to 0.8, and here about one step in a hundred
   * fails.
   */
  private static final int SAFETY = FixedPointLog.exactly(0.72);

  private final int gain;

  /** The logarithm of the last step's ideal size over the present step, if there has been one. */
  private int lastIdeal;

  private boolean started;
  private int ceiling = FixedPointLog.HIGHEST;

  public PredictiveControl(int power) {
    gain = FixedPointLog.gain(1, power);
  }

  @Override
  public double factor(double squaredError) {
    int ideal = -((gain * FixedPointLog.of(squaredError)) >> FixedPointLog.GAIN_BITS);
    boolean passed = squaredError <= 1;
    int trend =
        started && passed
            ? Math.max(
                -FixedPointLog.HIGHEST / 4, Math.min(ideal - lastIdeal, FixedPointLog.HIGHEST / 2))
            : 0;
    int change = FixedPointLog.clamped(SAFETY + ideal - Math.abs(trend), passed ? ceiling : 0);
    lastIdeal = (passed ? ideal : lastIdeal) - change;
    // An error near rounding, as in the first short steps, says nothing of the ideal size.
    started = passed ? ideal < FixedPointLog.HIGHEST / 2 : started;
    ceiling = passed ? FixedPointLog.HIGHEST : 0;
    return FixedPointLog.factor(change);
  }

  @Override
  public void reset() {
    lastIdeal = 0;
    started = false;
    ceiling = FixedPointLog.HIGHEST;
  }
}
