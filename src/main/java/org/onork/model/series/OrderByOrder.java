package org.onork.model.series;

import java.util.Arrays;
import org.onork.support.dd.DoubleDouble;

/**
 * Computes Taylor coefficients on plain doubles, by running the compiled {@link NextOrder} once for
 * each order. A vector here has one array for each part of a number.
 */
final class OrderByOrder {
  /** Runs compiled code. */
  interface Step {
    void run(double[][] plain, double[][] inputs, double[][] outputs);
  }

  /** The plain value of each row, which the caller fills in. */
  final double[][] plain;

  private final NextOrder next;
  private final Step step;
  private final int scaleRow;
  private final int dimension;
  private final int degree;
  private final double[][] inputs;
  private final double[][] reciprocals;

  /** By order, the tape's outputs. They begin with the first factors. */
  private final double[][][] firsts;

  /** By order, a copy of the second factors. The JIT vectorizes only loops with one index. */
  private final double[][][] seconds;

  OrderByOrder(SeriesProgram program, int parts, int degree, Step step) {
    next = program.nextOrder.get();
    this.step = step;
    this.degree = degree;
    scaleRow = program.scale;
    dimension = program.dimension;
    SeriesProgram.requireMemory(
        (double) Double.BYTES * parts * degree * (3.0 * next.products + 2 * dimension));
    plain = new double[parts][program.nodes.size()];
    inputs = new double[parts][next.products + next.integrated + 3];
    firsts = new double[degree][parts][2 * next.products + next.integrated];
    seconds = new double[degree][parts][next.products];
    reciprocals = new double[2][degree + 1];
    for (int k = 1; k <= degree; k++) {
      DoubleDouble reciprocal = new DoubleDouble().set(1, 0).divide(k, 0);
      reciprocals[0][k] = parts == 1 ? 1.0 / k : reciprocal.high;
      reciprocals[1][k] = reciprocal.low;
    }
  }

  /** Fills a table, in which the coefficients of each component follow each other. */
  void expand(double scale, double[][] table) {
    start(scale);
    keep(plain, 0, 0, table);
    for (int k = 1; k < degree; k++) {
      keep(inputs, next.products, k, table);
      if (plain.length == 1) {
        sumInnerTerms(k);
      } else {
        sumWideInnerTerms(k);
      }
      int constants = next.products + next.integrated;
      inputs[0][constants] = k;
      for (int part = 0; part < plain.length; part++) {
        inputs[part][constants + 1] = reciprocals[part][k];
        inputs[part][constants + 2] = reciprocals[part][k + 1];
      }
      step.run(plain, inputs, firsts[k]);
      for (int part = 0; part < plain.length; part++) {
        System.arraycopy(firsts[k][part], next.products, seconds[k][part], 0, next.products);
        System.arraycopy(
            firsts[k][part], 2 * next.products, inputs[part], next.products, next.integrated);
      }
    }
    keep(inputs, next.products, degree, table);
  }

  /** Sets the first order of the integrated rows. */
  private void start(double scale) {
    plain[0][scaleRow] = scale;
    for (int i = 0; i < next.integrated; i++) {
      double slope = plain[0][next.slopes[i]];
      inputs[0][next.products + i] = scale * slope;
      if (plain.length > 1) {
        inputs[1][next.products + i] =
            DoubleDouble.productError(scale, slope, scale * slope)
                + scale * plain[1][next.slopes[i]];
      }
    }
  }

  private void keep(double[][] from, int offset, int order, double[][] table) {
    for (int part = 0; part < table.length; part++) {
      for (int i = 0; i < dimension; i++) {
        table[part][i * (degree + 1) + order] = from[part][offset + i];
      }
    }
  }

  private void sumInnerTerms(int k) {
    double[] sums = inputs[0];
    int count = next.products;
    Arrays.fill(sums, 0, count, 0);
    for (int j = 1; 2 * j < k; j++) {
      addTwoProducts(sums, count, firsts[j][0], seconds[k - j][0], firsts[k - j][0], seconds[j][0]);
    }
    if (k % 2 == 0) {
      double[] x = firsts[k / 2][0];
      double[] y = seconds[k / 2][0];
      for (int r = 0; r < count; r++) {
        sums[r] += x[r] * y[r];
      }
    }
  }

  private static void addTwoProducts(
      double[] sums, int count, double[] x, double[] y, double[] u, double[] v) {
    for (int r = 0; r < count; r++) {
      sums[r] += x[r] * y[r] + u[r] * v[r];
    }
  }

  /** Sums the leading products in one double and all that they drop in another. */
  private void sumWideInnerTerms(int k) {
    for (int r = 0; r < next.products; r++) {
      double high = 0;
      double low = 0;
      for (int j = 1; j < k; j++) {
        double[][] x = firsts[j];
        double[][] y = seconds[k - j];
        double product = x[0][r] * y[0][r];
        double sum = high + product;
        low +=
            DoubleDouble.sumError(high, product, sum)
                + (DoubleDouble.productError(x[0][r], y[0][r], product)
                    + (x[0][r] * y[1][r] + x[1][r] * y[0][r]));
        high = sum;
      }
      inputs[0][r] = high + low;
      inputs[1][r] = DoubleDouble.sumError(high, low, high + low);
    }
  }
}
