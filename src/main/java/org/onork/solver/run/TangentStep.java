package org.onork.solver.run;

import java.util.stream.IntStream;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Tangent;
import org.onork.solver.system.Vectors;

/**
 * The way past a point at which no step passes, though nothing is wrong. Over a few resolutions of
 * the time the tangent is as good as any step, and it needs no value of f beyond the point.
 *
 * <p>{@code FalseFailuresTest.aStopMayLieOnTheEdgeOfTheDomain} and {@code
 * BlackBoxTest.aJumpThatCannotBeNarrowedIsCrossed} fail without it.
 */
final class TangentStep<T extends Number, V> {
  /** How far the tangent is followed, in resolutions. The last failed step was at most five. */
  private static final int REACH = Clock.ONE_MOMENT;

  /** That reach must be at most this part of the interval, or the time is simply too coarse. */
  private static final double NEGLIGIBLE = 1e-4;

  /** A move by this part of the tolerance is harmless too, however long it takes. */
  private static final double WITHIN_TOLERANCE = 0.01;

  /** A jump that the last failed step contained lies within this many resolutions. */
  private static final int PAST_THE_JUMP = 12;

  /** Beyond a jump f changes by less than this part of it. Near a pole it changes by more. */
  private static final double STEADY = 0.01;

  private final Driver<T, V> driver;
  private final Clock<T> clock;
  private final Vectors<T, V> vectors;
  private final Tangent<T, V> tangent;
  private final double resolution;

  TangentStep(Driver<T, V> driver) {
    this.driver = driver;
    clock = driver.clock;
    vectors = driver.run.vectors();
    tangent = Tangent.at(driver.position);
    resolution = Math.max(clock.resolution(), Double.MIN_NORMAL);
  }

  /** Plans such a step on the clock, and returns whether there is one. */
  boolean plan(boolean justStarted) {
    if (REACH * resolution > NEGLIGIBLE * clock.span) {
      return false;
    }
    if (justStarted
        && clock.distanceToStop() <= REACH * resolution
        && clock.distanceToStop() < clock.remaining()) {
      // Two discontinuities are all but at the same time.
      clock.planToStop();
      return true;
    }
    return reachesEvent()
        || (clock.distanceToStop() > 3 * PAST_THE_JUMP * resolution && crossesJump());
  }

  /** An event may lie on the very edge of the domain, which no stage can pass. */
  private boolean reachesEvent() {
    double speed = driver.run.tolerances().largest(tangent.slope(), tangent.state());
    // A state that has all but stopped may need longer to cover its last roundoff.
    double reach =
        Math.max(REACH, Math.min(WITHIN_TOLERANCE / speed, NEGLIGIBLE * clock.span) / resolution);
    for (double distance = 1; driver.observation != null && distance <= reach; distance *= 4) {
      clock.plan(distance * resolution);
      if (driver.observation.events.endBefore(clock.nextTime(), tangent.at(clock.nextTime()))) {
        return true;
      }
    }
    return false;
  }

  /** Finds a jump of f that the resolution cannot narrow further, and plans to just beyond it. */
  private boolean crossesJump() {
    double[] here = slopeAfter(0);
    double[] past = slopeAfter(PAST_THE_JUMP);
    double[] further = slopeAfter(3 * PAST_THE_JUMP);
    int jumping = -1;
    for (int i = 0; i < here.length; i++) {
      double drift = Math.abs(further[i] - past[i]);
      if (drift < STEADY * Math.abs(past[i] - here[i])) {
        jumping = i;
      } else if (!(drift <= STEADY * Math.abs(here[i]))) {
        return false;
      }
    }
    for (double distance = 0.5; jumping >= 0 && distance <= PAST_THE_JUMP; distance += 0.5) {
      double value = slopeAfter(distance)[jumping];
      if (clock.size() > 0 && Math.abs(value - past[jumping]) < Math.abs(value - here[jumping])) {
        return true;
      }
    }
    return false;
  }

  /** Plans a step of so many resolutions, and returns f at its end; NaN where that is undefined. */
  private double[] slopeAfter(double distance) {
    clock.plan(distance * resolution);
    V slope = vectors.zeros();
    boolean finite =
        driver.run.system().evaluateIfFinite(clock.nextTime(), tangent.at(clock.nextTime()), slope);
    return IntStream.range(0, vectors.dimension())
        .mapToDouble(i -> finite ? vectors.approximate(slope, i) : Double.NaN)
        .toArray();
  }
}
