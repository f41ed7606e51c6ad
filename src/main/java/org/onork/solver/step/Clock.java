package org.onork.solver.step;

import org.apache.commons.numbers.core.DD;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;

/**
 * The time of a run, its direction, and the step that is planned. Sizes pass as doubles, so that
 * the driver needs no arithmetic of its own within its loop.
 *
 * <p>No step goes beyond the stop. That is the end of the interval, or a time before it at which f
 * jumps or has a kink.
 */
public abstract class Clock<T extends Number> {
  /**
   * Times within this many resolutions of each other count as one moment. A step between them could
   * not be subdivided, and the rounding of its stages' times would look like a jump of f.
   */
  public static final int ONE_MOMENT = 256;

  /** 1 if the run goes forward, and −1 if it goes backward. */
  public final int direction;

  /** An endless run fails when it gets this far. */
  public static final double FARTHEST = 1e70;

  /** The length of the interval. That of an endless run reaches to its present horizon. */
  public double span;

  private final T start;

  public final boolean endless;

  final Arithmetic<T> a;

  /** Whether the planned step ends at the stop. */
  boolean reachesStop;

  boolean stopIsEnd = true;

  Clock(InitialValueProblem<T, ?> problem) {
    a = problem.arithmetic();
    direction = a.compare(problem.end(), problem.start()) < 0 ? -1 : 1;
    start = problem.start();
    endless = problem.isEndless();
    span = Math.abs(a.subtract(problem.end(), start).doubleValue());
  }

  @SuppressWarnings("unchecked") // The class and the arithmetic of the problem settle T.
  static <T extends Number> Clock<T> of(InitialValueProblem<T, ?> problem) {
    if (problem instanceof Problem inDouble) {
      return (Clock<T>) new DoubleClock(inDouble);
    }
    return problem.arithmetic().equals(Arithmetics.DOUBLE_DOUBLE)
        ? (Clock<T>) new DoubleDoubleClock((InitialValueProblem<DD, ?>) problem)
        : new GenericClock<>(problem);
  }

  public abstract T time();

  /** The end of the planned step. */
  public abstract T nextTime();

  /** The time, rounded to a double. */
  public double now() {
    return time().doubleValue();
  }

  /** The end of the planned step, rounded to a double. */
  public double next() {
    return nextTime().doubleValue();
  }

  public abstract T stop();

  /** The planned h, with its sign. */
  public abstract T step();

  /** The size of the planned step. */
  public abstract double size();

  /** The distance to the end of the interval. */
  public abstract double remaining();

  /** The distance to the stop. */
  public abstract double distanceToStop();

  /** The distance from the end of the planned step to the stop, in units of that step. */
  public abstract double stepsToStop();

  /** The resolution of the time: the spacing of its numbers near the present one. */
  public abstract double resolution();

  /** A size that the user gave, as a double that {@link #plan} will take back to it exactly. */
  public abstract double sizeOf(Number size);

  public abstract void plan(double size);

  /** Plans the step to this time; false if that does not lie ahead. */
  public abstract boolean planTo(T target);

  public abstract void planToStop();

  /** Moves to the end of the planned step. */
  public abstract void advance();

  public abstract void moveTo(T time);

  /** Puts the stop at this time, which must not lie beyond the end. */
  public abstract void stopAt(T time);

  /** Returns the end of the interval, or the horizon of an endless run. */
  public abstract T end();

  abstract void endAt(T time);

  /**
   * Moves the horizon of an endless run to this distance from the start. Many estimates need the
   * length of the interval, and the horizon stands in for that.
   */
  public final void moveHorizon(double distance) {
    span = Math.min(distance, FARTHEST);
    endAt(a.add(start, directed(a.of(DD.of(span)))));
  }

  /** Whether a distance from the present time is more than {@link #ONE_MOMENT}. */
  public final boolean resolves(double distance) {
    return distance > ONE_MOMENT * resolution();
  }

  public final boolean reachesStop() {
    return reachesStop;
  }

  /** Whether the planned step ends the interval. */
  public final boolean reachesEnd() {
    return reachesStop && stopIsEnd && !endless;
  }

  /** The order of two times in the run, as a comparator gives it. */
  public final int compare(T time, T other) {
    return direction * a.compare(time, other);
  }

  public final boolean isBefore(T time, T other) {
    return compare(time, other) < 0;
  }

  /**
   * Negates a number if the run goes backward. That turns a size into a step, and a step into a
   * size.
   */
  public final T directed(T x) {
    return direction > 0 ? x : a.negate(x);
  }
}
