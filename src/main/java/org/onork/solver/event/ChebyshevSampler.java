package org.onork.solver.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.onork.number.Arithmetic;
import org.onork.solver.system.Vectors;

/**
 * Samples a function across a step so that no two of its zeros hide between neighbours. It fits a
 * Chebyshev polynomial, adds a sample wherever that turns, and halves the interval as long as the
 * fit is too poor to rule a zero in or out.
 */
record ChebyshevSampler<T extends Number>(Vectors<T, ?> vectors, UnaryOperator<T> function) {
  private static final int DEGREE = 8;

  /** A function that is rounding noise is never fitted, so the halving needs an end. */
  private static final int MAX_DEPTH = 14;

  /** The cells in which the slope of the fit is searched for a change of sign. */
  private static final int GRID = 64;

  record Sample<T>(T time, T value) {}

  /** The samples after the first, in order. There are at least two. */
  List<Sample<T>> across(Sample<T> first, T end) {
    List<Sample<T>> samples = new ArrayList<>();
    explore(first, sample(end), 0, samples);
    return samples;
  }

  private void explore(Sample<T> from, Sample<T> to, int depth, List<Sample<T>> samples) {
    List<Sample<T>> points = new ArrayList<>(List.of(from));
    for (int j = 1; j < DEGREE; j++) {
      points.add(between(from, to, Chebyshev.node(DEGREE, j)));
    }
    points.add(to);
    double[] series =
        Chebyshev.series(points.stream().mapToDouble(point -> point.value.doubleValue()).toArray());
    double reach = Arrays.stream(series).skip(1).map(Math::abs).sum();
    double uncertainty = 10 * (Math.abs(series[DEGREE - 1]) + Math.abs(series[DEGREE]));
    if (Math.abs(series[0]) < reach + uncertainty) {
      double[] turns = turningPoints(series);
      boolean unsure =
          uncertainty > 0.01 * reach
              || Arrays.stream(turns)
                  .anyMatch(x -> Math.abs(Chebyshev.evaluate(series, x)) < uncertainty);
      if (unsure && depth < MAX_DEPTH) {
        explore(from, points.get(DEGREE / 2), depth + 1, samples);
        explore(points.get(DEGREE / 2), to, depth + 1, samples);
        return;
      }
      Arithmetic<T> a = vectors.arithmetic();
      int direction = a.compare(to.time, from.time);
      Arrays.stream(turns).forEach(x -> points.add(between(from, to, x)));
      points.sort((p, q) -> direction * a.compare(p.time, q.time));
    }
    samples.addAll(points.subList(1, points.size()));
  }

  /** The sample at x, which runs from −1 to 1. */
  private Sample<T> between(Sample<T> from, Sample<T> to, double x) {
    Arithmetic<T> a = vectors.arithmetic();
    return sample(
        a.add(from.time, a.multiply(vectors.exactly((1 + x) / 2), a.subtract(to.time, from.time))));
  }

  private Sample<T> sample(T time) {
    return new Sample<>(time, function.apply(time));
  }

  private static double[] turningPoints(double[] series) {
    double[] slope = Chebyshev.derivative(series);
    DoubleStream.Builder turns = DoubleStream.builder();
    for (int i = 0; i < GRID; i++) {
      double low = 2.0 * i / GRID - 1;
      double high = low + 2.0 / GRID;
      boolean rising = Chebyshev.evaluate(slope, low) > 0;
      if (rising != (Chebyshev.evaluate(slope, high) > 0)) {
        while (high - low > 1e-15) {
          double middle = (low + high) / 2;
          if (rising == (Chebyshev.evaluate(slope, middle) > 0)) {
            low = middle;
          } else {
            high = middle;
          }
        }
        turns.add(low);
      }
    }
    return turns.build().toArray();
  }
}
