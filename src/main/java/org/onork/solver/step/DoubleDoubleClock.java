package org.onork.solver.step;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.onork.ode.InitialValueProblem;
import org.onork.support.dd.DoubleDouble;

/** The clock in double-double, on plain doubles, with which a step allocates nothing. */
public final class DoubleDoubleClock extends Clock<DD> {
  // Callers may read these, but only the clock changes them.
  public final DoubleDouble now = new DoubleDouble();
  public final DoubleDouble next = new DoubleDouble();
  public final DoubleDouble h = new DoubleDouble();

  private final DoubleDouble stop = new DoubleDouble();
  private final DoubleDouble end = new DoubleDouble();

  /** The sizes that the user has given, which a double cannot hold. */
  private DD[] exactSizes = {};

  DoubleDoubleClock(InitialValueProblem<DD, ?> problem) {
    super(problem);
    next.set(now.set(problem.start()));
    stop.set(end.set(problem.end()));
  }

  private static double distance(DoubleDouble to, DoubleDouble from) {
    return Math.abs((to.high - from.high) + (to.low - from.low));
  }

  @Override
  public DD time() {
    return now.box();
  }

  @Override
  public DD nextTime() {
    return next.box();
  }

  @Override
  public DD stop() {
    return stop.box();
  }

  @Override
  public DD step() {
    return h.box();
  }

  @Override
  public double now() {
    return now.high;
  }

  @Override
  public double next() {
    return next.high;
  }

  @Override
  public double size() {
    return Math.abs(h.high);
  }

  @Override
  public double remaining() {
    return distance(end, now);
  }

  @Override
  public double distanceToStop() {
    return distance(stop, now);
  }

  @Override
  public double stepsToStop() {
    return distance(stop, next) / size();
  }

  @Override
  public double resolution() {
    return 0x1p-103 * Math.abs(now.high);
  }

  @Override
  public double sizeOf(Number size) {
    DD exact = a.of(size);
    exactSizes = Arrays.copyOf(exactSizes, exactSizes.length + 1);
    exactSizes[exactSizes.length - 1] = exact;
    return exact.hi();
  }

  @Override
  public void plan(double size) {
    next.set(Math.min(size, Double.MAX_VALUE), 0);
    for (DD exact : exactSizes) {
      if (exact.hi() == size) {
        next.set(exact);
      }
    }
    next.scale(direction).add(now);
    aim();
  }

  @Override
  public boolean planTo(DD target) {
    next.set(target);
    return aim();
  }

  /** Plans the step to start + index · spacing, and returns whether that lies ahead. */
  public boolean planTo(DD start, long index, DD spacing) {
    next.set((double) index, 0).multiply(spacing.hi(), spacing.lo()).add(start.hi(), start.lo());
    return aim();
  }

  @Override
  public void planToStop() {
    next.set(stop);
    aim();
  }

  private boolean aim() {
    reachesStop =
        direction > 0 ? !next.isBelow(stop.high, stop.low) : !stop.isBelow(next.high, next.low);
    if (reachesStop) {
      next.set(stop);
    }
    return direction * h.set(next).subtract(now).high > 0;
  }

  @Override
  public void advance() {
    now.set(next);
  }

  @Override
  public void moveTo(DD target) {
    now.set(target);
  }

  @Override
  public void stopAt(DD target) {
    stop.set(target);
    stopIsEnd = distance(stop, end) == 0;
  }

  @Override
  public DD end() {
    return end.box();
  }

  @Override
  void endAt(DD target) {
    end.set(target);
  }
}
