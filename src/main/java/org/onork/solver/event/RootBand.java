package org.onork.solver.event;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.system.Vectors;

/**
 * The end of a step that was cut at a root of an event's function g. There g is zero up to
 * rounding, unless it has jumped across zero, as mod(t, 12) − 1 does.
 */
record RootBand<T extends Number, V>(
    Vectors<T, V> vectors, AcceptedStep<T, V> step, BiFunction<T, V, @Nullable T> function) {
  /** The rounding of g at a root, in unit roundoffs of its size at the start of the step. */
  private static final int ROUNDING_AT_ROOT = 64;

  /** A smaller part of that size is not examined for a jump. */
  private static final double LEAST_JUMP = 1e-9;

  /**
   * In a step of fewer such roundings of the time, as in the last hop of a ball, no jump can be
   * told.
   */
  private static final double LEAST_STEP = 1000;

  /**
   * Returns how near zero g must be after a reset to count as still on its root, or null if g has
   * jumped across zero. It is given g at both ends of the step, and the residual of an earlier
   * reset.
   */
  @Nullable T band(T before, T atCut, T residual) {
    Arithmetic<T> a = vectors.arithmetic();
    T miss = a.min(a.abs(atCut), a.abs(a.subtract(atCut, residual)));
    return miss.doubleValue() > LEAST_JUMP * Math.abs(before.doubleValue())
            && (outlastsRounding(atCut, miss, 1) || outlastsRounding(atCut, miss, -1))
        ? null
        : a.add(
            a.abs(atCut),
            a.multiply(a.multiply(a.of(ROUNDING_AT_ROOT), a.unitRoundoff()), a.abs(before)));
  }

  /**
   * Whether a move of the time and the state by some roundoffs changes g by far less than its miss.
   * A component that has not changed in the step moves in the given direction.
   */
  private boolean outlastsRounding(T atCut, T miss, int ifAtRest) {
    Arithmetic<T> a = vectors.arithmetic();
    T cut = step.endTime();
    T later = onward(step.startTime, cut, 1, 1);
    T delay = a.subtract(later, cut);
    if (!(Math.abs(a.subtract(cut, step.startTime).doubleValue())
        > LEAST_STEP * Math.abs(delay.doubleValue()))) {
      return false;
    }
    V start = step.vectorAt(step.startTime);
    V moved = vectors.zeros();
    vectors.subtract(step.vectorAt(cut), step.vectorAt(a.subtract(cut, delay)), moved);
    vectors.add(step.vectorAt(cut), moved, moved);
    for (int i = 0; i < vectors.dimension(); i++) {
      // Unequal moves do not cancel in a difference of components.
      vectors.set(
          moved,
          i,
          onward(vectors.get(start, i), vectors.get(moved, i), 1 + (0.618 * i) % 1, ifAtRest));
    }
    T further = function.apply(later, moved);
    return further != null
        && a.compare(a.multiply(a.of(4), a.abs(a.subtract(further, atCut))), miss) < 0;
  }

  private T onward(T from, T to, double weight, int ifAtRest) {
    Arithmetic<T> a = vectors.arithmetic();
    int direction = Integer.signum(a.compare(to, from));
    T roundoffs =
        vectors.exactly((direction == 0 ? ifAtRest : direction) * weight * ROUNDING_AT_ROOT);
    return a.add(
        to, a.multiply(a.multiply(roundoffs, a.unitRoundoff()), a.add(a.abs(from), a.abs(to))));
  }
}
