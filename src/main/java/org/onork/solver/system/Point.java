package org.onork.solver.system;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.onork.number.Arithmetic;
import org.onork.support.Interval;

/**
 * A time and a state, with how far each may be off. A function counts as zero there if such errors
 * could explain its value.
 *
 * <p>Intervals are computed in double. So the errors are given as a run in double would have them,
 * and their effect is then multiplied by the scale.
 */
public record Point<T extends Number>(
    T time, IntFunction<T> state, double timeError, IntToDoubleFunction errors, double scale) {
  /** The rounding that the steps may have left in a time or a component, relative to its size. */
  public static final double ROUNDING = 0x1p-47;

  /** Returns a point that has no error but that of its own rounding. */
  public static <T extends Number> Point<T> of(Arithmetic<T> a, T time, IntFunction<T> state) {
    return new Point<>(time, state, 0, i -> 0, a.unitRoundoff().doubleValue() / 0x1p-53);
  }

  public Point<T> withErrors(double inTime, IntToDoubleFunction inState, double newScale) {
    return new Point<>(time, state, inTime, inState, newScale);
  }

  public Interval timeBounds() {
    return Interval.around(time.doubleValue() - timeError, time.doubleValue() + timeError);
  }

  public Interval bounds(int component) {
    double value = state.apply(component).doubleValue();
    double error = errors.applyAsDouble(component);
    return Interval.around(value - error, value + error);
  }

  /** Returns the error of a function that has this range over the bounds. At a pole it is 0. */
  public double noise(Interval range) {
    return Double.isFinite(range.width()) ? scale * range.width() / 2 : 0;
  }
}
