package org.onork.solver.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.onork.number.Arithmetic;
import org.onork.solver.system.Margins;
import org.onork.solver.system.Point;
import org.onork.solver.system.Vectors;
import org.onork.support.Interval;
import org.onork.support.Memo;

/**
 * The solution over a window of time. It gives points in the arithmetic of the run, and bounds in
 * double over any part of the window. A part is given by fractions from 0 to 1.
 */
public final class StepPath<T extends Number, V> {
  /** A component is fitted by a polynomial of this degree. Higher terms go into its margin. */
  private static final int DEGREE = 12;

  /** Rounding in the samples and in the change of basis, relative to the largest sample. */
  private static final double ROUNDING = 0x1p-46;

  /** The coefficients of the powers of x = 2θ − 1, and how far the component may be from them. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  private record Fit(double[] powers, double margin) {}

  final Vectors<T, V> vectors;
  final T start;
  final T end;

  /** The signed length of the window. */
  final double length;

  private final Arithmetic<T> a;
  private final Function<T, V> states;
  private final Function<T, V> slopes;
  private final List<V> samples = new ArrayList<>();
  private final Map<Integer, Fit> fits = new HashMap<>();
  private boolean rough;

  /** The state and the slope are asked for only if a function reads them. */
  public StepPath(
      Vectors<T, V> vectors, T start, T end, Function<T, V> states, Function<T, V> slopes) {
    this.vectors = vectors;
    this.start = start;
    this.end = end;
    this.states = states;
    this.slopes = slopes;
    a = vectors.arithmetic();
    length = a.subtract(end, start).doubleValue();
  }

  /** Allows for an interpolant of low order: by twice its bend, and a part of its change. */
  StepPath<T, V> widened() {
    rough = true;
    return this;
  }

  public T timeAt(double fraction) {
    return fraction == 1
        ? end
        : a.add(start, a.multiply(vectors.exactly(fraction), a.subtract(end, start)));
  }

  public Point<T> pointAt(T time) {
    return Point.of(a, time, entries(states, time));
  }

  IntFunction<T> slopeAt(T time) {
    return entries(slopes, time);
  }

  private IntFunction<T> entries(Function<T, V> source, T time) {
    Supplier<V> vector = Memo.lazy(() -> source.apply(time));
    return i -> vectors.get(vector.get(), i);
  }

  /** Bounds some functions over a part. */
  public Interval[] ranges(Margins<T> margins, double from, double to) {
    return margins.ranges(times(from, to), i -> bounds(i, from, to, false));
  }

  /** Bounds their derivatives with respect to time over a part. */
  public Interval[] rates(Margins<T> margins, double from, double to) {
    return margins.rates(
        times(from, to), i -> bounds(i, from, to, false), i -> bounds(i, from, to, true));
  }

  /** The mean value theorem gives a second bound on a function, which is tighter on short parts. */
  public Interval meanValueBound(Interval atMiddle, Interval rate, double from, double to) {
    double reach = rate.most() * (to - from) / 2 * Math.abs(length);
    return atMiddle.add(Interval.around(-reach, reach));
  }

  private Interval times(double from, double to) {
    return Interval.around(start.doubleValue()).add(Interval.around(from * length, to * length));
  }

  private Interval bounds(int component, double from, double to, boolean ofSlope) {
    Fit fit = fits.computeIfAbsent(component, this::fit);
    double[] local = shifted(fit.powers, from + to - 1);
    double radius = to - from;
    double reach = 0;
    for (int k = DEGREE; k >= (ofSlope ? 2 : 1); k--) {
      reach = (reach + (ofSlope ? k : 1) * Math.abs(local[k])) * radius;
    }
    // By Markov's inequality, a polynomial's slope is at most its squared degree times its size.
    reach += (ofSlope ? DEGREE * DEGREE : 1) * fit.margin;
    return ofSlope
        ? Interval.around(2 * (local[1] - reach) / length, 2 * (local[1] + reach) / length)
        : Interval.around(local[0] - reach, local[0] + reach);
  }

  private Fit fit(int component) {
    for (int j = samples.size(); j <= DEGREE; j++) {
      samples.add(states.apply(timeAt((1 + Chebyshev.node(DEGREE, j)) / 2)));
    }
    double[] values = new double[DEGREE + 1];
    Arrays.setAll(values, j -> vectors.approximate(samples.get(j), component));
    double[] series = Chebyshev.series(values);
    double[] powers = Chebyshev.powers(series);
    double margin =
        Math.abs(series[DEGREE])
            + Math.abs(series[DEGREE - 1])
            + ROUNDING * (Math.abs(series[0]) + Math.abs(series[1]) + Math.abs(series[2]));
    for (int k = 1; rough && k <= DEGREE; k++) {
      margin += Math.abs(powers[k]) * (k == 1 ? 0.25 : 2);
    }
    return new Fit(powers, margin);
  }

  /** Returns the same polynomial in powers of x − centre, by Horner's scheme. */
  private static double[] shifted(double[] powers, double centre) {
    double[] local = powers.clone();
    for (int done = 0; centre != 0 && done < DEGREE; done++) {
      for (int k = DEGREE - 1; k >= done; k--) {
        local[k] += centre * local[k + 1];
      }
    }
    return local;
  }
}
