package org.onork.solver.event;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.onork.number.Arithmetic;
import org.onork.solver.event.ChebyshevSampler.Sample;
import org.onork.solver.system.Vectors;

/** Locates a change of sign to the working precision, in any arithmetic and on any scale. */
final class Roots {
  private Roots() {}

  /**
   * The first time at which g has left the sign that it has at {@code near}; at {@code far} it has.
   * This is the Illinois form of regula falsi, with a bisection whenever that is slow.
   */
  static <T extends Number> T firstPast(
      Vectors<T, ?> vectors, UnaryOperator<T> g, Sample<T> near, Sample<T> far) {
    Arithmetic<T> a = vectors.arithmetic();
    int side = a.signum(near.value());
    T half = vectors.exactly(0.5);
    T roundoff = a.unitRoundoff();
    T floor = a.multiply(roundoff, a.abs(a.subtract(far.time(), near.time())));
    T earlierWidth = a.of(0);
    int lastMoved = 0;
    for (int iteration = 0; ; iteration++) {
      T width = a.subtract(far.time(), near.time());
      T middle = a.add(near.time(), a.multiply(half, width));
      T grain = a.multiply(roundoff, a.max(floor, a.abs(middle)));
      if (!isInside(a, middle, near, far) || a.compare(a.abs(width), grain) <= 0) {
        return far.time();
      }
      boolean slow =
          iteration % 3 == 2 && a.compare(a.abs(width), a.multiply(half, earlierWidth)) > 0;
      if (iteration % 3 == 0) {
        earlierWidth = a.abs(width);
      }
      T secant = secant(a, near, far, a.divide(a.add(grain, grain), a.abs(width)));
      T time = !slow && isInside(a, secant, near, far) ? secant : middle;
      Sample<T> next = new Sample<>(time, g.apply(time));
      int moved = a.signum(next.value()) == side ? 1 : -1;
      Sample<T> other = moved > 0 ? far : near;
      Sample<T> kept =
          moved == lastMoved ? new Sample<>(other.time(), a.multiply(half, other.value())) : other;
      near = moved > 0 ? next : kept;
      far = moved > 0 ? kept : next;
      lastMoved = moved;
    }
  }

  /**
   * The last time found at which a condition holds. It does at {@code near}, but not at {@code
   * far}.
   */
  static <T extends Number> T lastWhere(Vectors<T, ?> vectors, Predicate<T> holds, T near, T far) {
    Arithmetic<T> a = vectors.arithmetic();
    for (int halvings = 0; halvings < 4 * a.decimalDigits(); halvings++) {
      T middle = a.add(near, a.multiply(vectors.exactly(0.5), a.subtract(far, near)));
      if (holds.test(middle)) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return near;
  }

  /** The secant's zero, kept a margin from the ends, so that the bracket closes from both sides. */
  private static <T extends Number> T secant(
      Arithmetic<T> a, Sample<T> near, Sample<T> far, T margin) {
    T drop = a.subtract(near.value(), far.value());
    T fraction = a.signum(drop) == 0 ? margin : a.divide(near.value(), drop);
    T kept = a.min(a.max(fraction, margin), a.subtract(a.of(1), margin));
    return a.add(near.time(), a.multiply(kept, a.subtract(far.time(), near.time())));
  }

  private static <T extends Number> boolean isInside(
      Arithmetic<T> a, T time, Sample<T> near, Sample<T> far) {
    return a.compare(time, near.time()) * a.compare(time, far.time()) < 0;
  }
}
