package org.onork.solver.linear;

/**
 * Subtracts multiples of some rows from another, over the first so many entries. Nearly all the
 * time of a large factoring is spent here. Four terms are the most that HotSpot reliably
 * vectorizes.
 */
final class RowUpdates {
  private RowUpdates() {}

  static void subtract(double[] row, int length, double a, double[] u) {
    for (int j = 0; j < length; j++) {
      row[j] -= a * u[j];
    }
  }

  static void subtract(double[] row, int length, double a, double[] u, double b, double[] v) {
    for (int j = 0; j < length; j++) {
      row[j] -= a * u[j] + b * v[j];
    }
  }

  /** Subtracts four rows, with the multiples in {@code factors}. */
  static void subtract(
      double[] row, int length, double[] factors, double[] u, double[] v, double[] w, double[] x) {
    double a = factors[0];
    double b = factors[1];
    double c = factors[2];
    double d = factors[3];
    for (int j = 0; j < length; j++) {
      row[j] -= (a * u[j] + b * v[j]) + (c * w[j] + d * x[j]);
    }
  }
}
