package org.onork.solver.run;

import org.apache.commons.numbers.core.DD;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.solver.step.Clock;
import org.onork.solver.step.DoubleClock;
import org.onork.solver.step.DoubleDoubleClock;
import org.onork.solver.step.Stepping;
import org.onork.support.BadInput;

/** The ends of fixed steps. Each is computed from its index, so that rounding does not pile up. */
public final class Grid<T extends Number> {
  /** Up to here a double holds every index. */
  public static final long MAX_STEPS = 1L << 53;

  final long count;

  private final Arithmetic<T> a;
  private final T start;
  private final T end;
  private final T step;
  private final double roughStart;

  /** The step as a fraction of whole numbers, where it is a simple one. */
  private final double numerator;

  private final double denominator;

  Grid(InitialValueProblem<T, ?> problem, Stepping stepping) {
    a = problem.arithmetic();
    start = problem.start();
    end = problem.end();
    T span = problem.isEndless() ? end : a.subtract(end, start);
    if (stepping instanceof Stepping.Size given) {
      T length = a.abs(a.of(given.size()));
      count = problem.isEndless() ? Long.MAX_VALUE : countFor(a.abs(span), length);
      step = a.signum(span) < 0 ? a.negate(length) : length;
    } else if (problem.isEndless()) {
      throw new BadInput(
          "An infinite interval cannot be cut into a number of steps. Give their size.");
    } else {
      count = ((Stepping.Count) stepping).steps();
      step = a.divide(span, a.of(count));
    }
    roughStart = start.doubleValue();
    double size = step.doubleValue();
    double perUnit = Math.rint(1 / size);
    if (perUnit != 0 && 1 / perUnit == size) {
      numerator = 1;
      denominator = perUnit;
    } else {
      boolean decimal = Math.abs(size) < 1e9 && Math.rint(1e6 * size) / 1e6 == size;
      numerator = decimal ? Math.rint(1e6 * size) : size;
      denominator = decimal ? 1e6 : 1;
    }
  }

  /** A remainder that is only the rounding of the ends or of the size gets no step of its own. */
  private long countFor(T length, T size) {
    double steps =
        a.signum(size) == 0 ? Double.POSITIVE_INFINITY : a.divide(length, size).doubleValue();
    if (!(steps <= MAX_STEPS)) {
      throw new BadInput(
          "The step or the spacing is too small: the interval holds more than 2^53 of them.");
    }
    long nearest = Math.max(1, Math.round(steps));
    T remainder = a.subtract(length, a.multiply(a.of(nearest), size));
    T noise = a.multiply(a.multiply(a.of(4), a.unitRoundoff()), a.add(a.abs(start), a.abs(end)));
    return a.isFinite(remainder) && a.compare(remainder, noise) > 0 ? nearest + 1 : nearest;
  }

  T at(long index) {
    if (index == count) {
      return end;
    }
    return a.equals(Arithmetics.DOUBLE)
        ? a.of(doubleAt(index))
        : a.add(a.multiply(a.of(index), step), start);
  }

  /** Plans the step to the point with this index; false if rounding leaves it no length. */
  boolean plan(Clock<T> clock, long index) {
    if (index < count && clock instanceof DoubleClock plain) {
      return plain.planToDouble(doubleAt(index));
    }
    return (index < count && clock instanceof DoubleDoubleClock wide)
        ? wide.planTo((DD) start, index, (DD) step)
        : clock.planTo(at(index));
  }

  /** Returns whether the clock has reached the point with this index. */
  boolean isReached(Clock<T> clock, long index) {
    return (clock instanceof DoubleClock && index < count)
        ? clock.direction * (clock.now() - doubleAt(index)) >= 0
        : !clock.isBefore(clock.time(), at(index));
  }

  /** Divides where it can, because 3 / 10 is the double 0.3 and 3 · 0.1 is not. */
  private double doubleAt(long index) {
    return roughStart + index * numerator / denominator;
  }
}
