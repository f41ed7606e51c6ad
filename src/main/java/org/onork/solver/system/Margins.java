package org.onork.solver.system;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.onork.support.Interval;

/** Functions of the time and the state that are expected to stay positive. */
public interface Margins<T extends Number> {
  /** One of the functions, for evaluation in the arithmetic of the run. */
  interface Margin<T extends Number> {
    /** Returns the number by which its owner knows it. */
    int id();

    /** Returns its value, or null where it is undefined. */
    @Nullable T value(Point<T> point);

    /** Returns its derivative with respect to time, along a path with this slope. */
    @Nullable T rate(Point<T> point, IntFunction<T> slope);

    /** Returns how much the errors of a point can change its value. */
    double noise(Point<T> point);

    /** Returns whether it has been zero, and has not been seen above zero since. */
    boolean isDeparting();

    /** Returns how far below zero it may lie while it departs, without that being a crossing. */
    double slack();
  }

  int size();

  boolean readsState();

  Margin<T> get(int index);

  /** Returns those with these indices, which cost less to bound. */
  Margins<T> only(int[] indices);

  /** Bounds their values over a box. */
  Interval[] ranges(Interval time, IntFunction<Interval> state);

  /** Bounds their derivatives with respect to time, along paths with such slopes. */
  Interval[] rates(Interval time, IntFunction<Interval> state, IntFunction<Interval> slope);
}
