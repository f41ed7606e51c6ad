package org.onork.solver.event;

import java.util.function.IntFunction;
import org.onork.number.Arithmetic;
import org.onork.solver.step.Position;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.Point;

/** How far the points of a run may be off, by rounding or within its tolerance. */
public record Uncertainty<T extends Number, V>(Position<T, V> position) {
  /** An interpolant or a drift may err by this many tolerances. */
  private static final double TOLERANCES = 10;

  /** A time is located to this many roundoffs of its own size. */
  private static final double LOCATED = 8;

  /** Returns a point with the errors within which two things count as happening at one moment. */
  Point<T> ofMoment(T time, IntFunction<T> state) {
    Point<T> point = Point.of(position.run.arithmetic(), time, state);
    double duration = inDouble(time);
    return point.withErrors(
        duration,
        i -> Point.ROUNDING * Math.abs(state.apply(i).doubleValue()) + position.speed(i) * duration,
        point.scale());
  }

  /** Returns whether two times count as one moment. */
  boolean coincide(T time, T other) {
    Arithmetic<T> a = position.run.arithmetic();
    return a.compare(time, other) == 0
        || Math.abs(a.subtract(time, other).doubleValue())
            < inDouble(time) * (a.unitRoundoff().doubleValue() / 0x1p-53);
  }

  private double inDouble(T time) {
    double elapsed =
        position.run.arithmetic().subtract(time, position.run.problem().start()).doubleValue();
    return LOCATED * 0x1p-53 * Math.abs(time.doubleValue()) + Point.ROUNDING * Math.abs(elapsed);
  }

  /**
   * Returns a point of the present step with the errors that its tolerance allows. Fixed steps
   * allow none.
   */
  public Point<T> withinTolerance(Point<T> point) {
    if (!position.run.settings().isAdaptive()) {
      return point;
    }
    Tolerances<T, V> tolerances = position.run.tolerances();
    double relative = TOLERANCES * position.run.vectors().approximate(tolerances.relative, 0);
    // A tolerance that a double cannot resolve is magnified, and its effect is scaled back.
    double scale =
        relative > 0 ? Math.min(1, relative / Point.ROUNDING) : Math.min(1, point.scale());
    return point.withErrors(
        0,
        i ->
            (TOLERANCES * position.run.vectors().approximate(tolerances.absolute, i)
                    + relative
                        * Math.max(
                            Math.abs(point.state().apply(i).doubleValue()),
                            Math.abs(
                                position
                                    .run
                                    .vectors()
                                    .approximate(position.stepper.nextState(), i))))
                / scale,
        scale);
  }
}
