package org.onork.commons;

/**
 * Notices resets that pile up before a limit, as those of a ball that bounces to rest. Once they
 * are closer than their handler's threshold, Commons Math loses them, and the ball falls through
 * the floor.
 */
final class Accumulation {
  /** The next gap must be at least this many thresholds, or its event may be lost. */
  private static final int RESOLVED = 16;

  /** Two ratios of gaps count as the same within this factor. */
  private static final double STEADY = 1.25;

  /** Gaps that shrink more slowly than this may be equal ones that were located roughly. */
  private static final double CLEARLY_SHRINKING = 0.85;

  /** Such gaps count only after they have shrunk this often in a row. */
  private static final int LONG_RUN = 12;

  private double lastTime = Double.NaN;
  private double lastGap = Double.NaN;
  private double lastRatio = Double.NaN;
  private int shrinking;

  /** Takes note of a reset, and returns whether the resets can no longer be followed. */
  boolean isReachedAt(double time, double threshold) {
    double gap = Math.abs(time - lastTime);
    double ratio = gap / lastGap;
    shrinking = ratio < 1 ? shrinking + 1 : 0;
    boolean geometric =
        shrinking >= LONG_RUN
            || (Math.max(ratio, lastRatio) < CLEARLY_SHRINKING
                && Math.max(ratio / lastRatio, lastRatio / ratio) < STEADY);
    lastTime = time;
    lastGap = gap;
    lastRatio = ratio;
    return geometric && gap * ratio < RESOLVED * threshold;
  }
}
