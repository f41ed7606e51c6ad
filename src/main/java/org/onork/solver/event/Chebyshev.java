package org.onork.solver.event;

import java.util.stream.IntStream;

/** Polynomials on [−1, 1] in Chebyshev's basis, in which the coefficients bound the values. */
final class Chebyshev {
  private static final int MOST = 16;

  /** cos(π j / n), by n and j. */
  private static final double[][] COSINES =
      IntStream.rangeClosed(0, MOST)
          .mapToObj(
              n ->
                  IntStream.range(0, 2 * n)
                      .mapToDouble(j -> 2 * j == n ? 0 : StrictMath.cos(Math.PI * j / n))
                      .toArray())
          .toArray(double[][]::new);

  private Chebyshev() {}

  /** The extreme points of the polynomial of this degree, from −1 up to 1. */
  static double node(int degree, int index) {
    return -COSINES[degree][index];
  }

  /** The coefficients of the polynomial that has these values at the nodes. */
  static double[] series(double[] values) {
    int degree = values.length - 1;
    double[] series = new double[degree + 1];
    for (int j = 0; j <= degree; j++) {
      double value = values[degree - j] * (j % degree == 0 ? 1 : 2) / degree;
      for (int k = 0; k <= degree; k++) {
        series[k] += value * COSINES[degree][j * k % (2 * degree)] / (k % degree == 0 ? 2 : 1);
      }
    }
    return series;
  }

  /** Clenshaw's recurrence. */
  static double evaluate(double[] series, double x) {
    double next = 0;
    double afterNext = 0;
    for (int k = series.length - 1; k >= 1; k--) {
      double current = series[k] + 2 * x * next - afterNext;
      afterNext = next;
      next = current;
    }
    return series[0] + x * next - afterNext;
  }

  /** The coefficients of the powers of x, by the same recurrence on polynomials. */
  static double[] powers(double[] series) {
    double[] next = new double[series.length];
    double[] afterNext = new double[series.length];
    for (int k = series.length - 1; k >= 0; k--) {
      for (int j = 0; j < series.length; j++) {
        afterNext[j] = (j == 0 ? series[k] : (k == 0 ? 1 : 2) * next[j - 1]) - afterNext[j];
      }
      double[] current = afterNext;
      afterNext = next;
      next = current;
    }
    return next;
  }

  static double[] derivative(double[] series) {
    double[] slope = new double[series.length + 1];
    for (int k = series.length - 1; k >= 1; k--) {
      slope[k - 1] = slope[k + 1] + 2 * k * series[k];
    }
    slope[0] /= 2;
    return slope;
  }
}
