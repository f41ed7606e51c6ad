package org.onork.solver.radau;

/** Linear combinations of an odd number of vectors, in loops that the JIT vectorizes. */
final class Combinations {
  /** For shorter vectors, setting up a loop takes longer than running it. */
  private static final int LEAST_VECTORIZED = 24;

  private Combinations() {}

  static void set(double[] result, double[] weights, double[][] vectors, int count) {
    if (result.length < LEAST_VECTORIZED) {
      setShort(result, weights, vectors, count);
      return;
    }
    setThree(result, weights, vectors[0], vectors[1], vectors[2]);
    for (int j = 3; j < count; j += 2) {
      addTwo(result, weights[j], vectors[j], weights[j + 1], vectors[j + 1]);
    }
  }

  /** Sums four components at a time, since a single sum would wait for each of its additions. */
  private static void setShort(double[] result, double[] weights, double[][] vectors, int count) {
    int last = result.length - 1;
    for (int k = 0; k <= last; k += 4) {
      int l = Math.min(k + 1, last);
      int m = Math.min(k + 2, last);
      int n = Math.min(k + 3, last);
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int j = 0; j < count; j++) {
        double[] vector = vectors[j];
        double weight = weights[j];
        first += weight * vector[k];
        second += weight * vector[l];
        third += weight * vector[m];
        fourth += weight * vector[n];
      }
      result[k] = first;
      result[l] = second;
      result[m] = third;
      result[n] = fourth;
    }
  }

  private static void setThree(
      double[] result, double[] weights, double[] u, double[] v, double[] w) {
    double a = weights[0];
    double b = weights[1];
    double c = weights[2];
    for (int k = 0; k < result.length; k++) {
      result[k] = a * u[k] + b * v[k] + c * w[k];
    }
  }

  private static void addTwo(double[] result, double a, double[] u, double b, double[] v) {
    for (int k = 0; k < result.length; k++) {
      result[k] += a * u[k] + b * v[k];
    }
  }
}
