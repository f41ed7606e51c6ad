package org.onork.solver.event;

import org.jspecify.annotations.Nullable;
import org.onork.solver.step.RunContext;

/** Recognizes an event that acts ever more often, so that the run could never end. */
final class Crowding<T extends Number> {
  /** So many actions in a row, each too close to the last, are taken to go on for ever. */
  private static final int MOST_CROWDED = 1000;

  /** Two actions are too close if their times share this part of their digits. */
  private static final double SHARED_DIGITS = 0.75;

  /** Near a surface that is not at zero, a hop is lost to rounding once they share this part. */
  private static final double SHARED_BY_LAST_HOPS = 0.25;

  private final RunContext<T, ?> run;
  private @Nullable T last;
  private double gap = Double.POSITIVE_INFINITY;
  private int crowded;

  Crowding(RunContext<T, ?> run) {
    this.run = run;
  }

  /** Notes an action, and returns whether rounding keeps it going, in hops of a few resolutions. */
  boolean isEndlessAfter(T time) {
    gap = last == null ? gap : Math.abs(run.arithmetic().subtract(time, last).doubleValue());
    last = time;
    crowded =
        gap < grain(SHARED_DIGITS, time)
                && gap * run.settings().maxSteps() < run.clock().remaining()
            ? crowded + 1
            : 0;
    return crowded > MOST_CROWDED;
  }

  /** Returns whether the last two actions were so close that the next could go unseen. */
  boolean isClosingIn() {
    return last != null
        && gap < grain(SHARED_BY_LAST_HOPS, run.arithmetic().subtract(last, run.problem().start()));
  }

  private double grain(double sharedDigits, T time) {
    return Math.pow(run.arithmetic().unitRoundoff().doubleValue(), sharedDigits)
        * Math.abs(time.doubleValue());
  }
}
