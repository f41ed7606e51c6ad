package org.onork.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onork.number.Arithmetic;

/**
 * Samples a function across a step so that no two of its zeros hide between neighbours. It fits a
 * Chebyshev polynomial, adds a sample wherever that turns, and halves the interval as long as the
 * fit is too poor to rule a zero in or out.
 */
record Sampler<T extends Number>(Vectors<T, ?> vectors, UnaryOperator<T> function) {
  private static final int DEGREE = 8;
  private static final int MAX_DEPTH = 14;
  private static final int GRID = 64;
  private static final double[] COSINES =
      IntStream.range(0, 2 * DEGREE)
          .mapToDouble(j -> StrictMath.cos(Math.PI * j / DEGREE))
          .toArray();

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
      points.add(between(from, to, 2 * j == DEGREE ? 0 : -COSINES[j]));
    }
    points.add(to);
    double[] series = chebyshev(points);
    double reach = Arrays.stream(series).skip(1).map(Math::abs).sum();
    double doubt = 10 * (Math.abs(series[DEGREE - 1]) + Math.abs(series[DEGREE]));
    if (Math.abs(series[0]) < reach + doubt) {
      double[] turns = turningPoints(series);
      boolean unsure =
          doubt > 0.01 * reach
              || Arrays.stream(turns).anyMatch(x -> Math.abs(evaluate(series, x)) < doubt);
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

  private double[] chebyshev(List<Sample<T>> points) {
    double[] series = new double[DEGREE + 1];
    for (int j = 0; j <= DEGREE; j++) {
      double value =
          points.get(DEGREE - j).value.doubleValue() * (j % DEGREE == 0 ? 1 : 2) / DEGREE;
      for (int k = 0; k <= DEGREE; k++) {
        series[k] += value * COSINES[j * k % (2 * DEGREE)] / (k % DEGREE == 0 ? 2 : 1);
      }
    }
    return series;
  }

  private static double[] turningPoints(double[] series) {
    double[] slope = new double[DEGREE + 2];
    for (int k = DEGREE; k >= 1; k--) {
      slope[k - 1] = slope[k + 1] + 2 * k * series[k];
    }
    slope[0] /= 2;
    DoubleStream.Builder turns = DoubleStream.builder();
    for (int i = 0; i < GRID; i++) {
      double low = 2.0 * i / GRID - 1;
      double high = low + 2.0 / GRID;
      boolean rising = evaluate(slope, low) > 0;
      if (rising != (evaluate(slope, high) > 0)) {
        while (high - low > 1e-15) {
          double middle = (low + high) / 2;
          if (rising == (evaluate(slope, middle) > 0)) {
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

  /** Clenshaw's recurrence. */
  private static double evaluate(double[] series, double x) {
    double next = 0;
    double afterNext = 0;
    for (int k = series.length - 1; k >= 1; k--) {
      double current = series[k] + 2 * x * next - afterNext;
      afterNext = next;
      next = current;
    }
    return series[0] + x * next - afterNext;
  }
}
