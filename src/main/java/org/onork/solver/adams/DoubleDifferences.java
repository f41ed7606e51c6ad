package org.onork.solver.adams;

import java.util.Arrays;

/**
 * The differences of a few equations in double. Those of one component lie side by side, since a
 * loop over each short vector would cost more than a cheap f.
 */
final class DoubleDifferences implements Differences<Double, double[]> {
  private final double[][] phi;
  private final double[] alpha;
  private final double[] beta;
  private final double[] g;
  private final double[] reciprocals;
  private final double[] integrals;

  /** The distances from the present point to those before it, and their reciprocals. */
  private final double[] distances;

  private final double[] inverses;

  /** The same from the end of the planned step. */
  private final double[] nextDistances;

  private final double[] nextInverses;

  DoubleDifferences(int dimension, int most) {
    phi = new double[dimension][most];
    alpha = new double[most];
    beta = new double[most];
    g = new double[most + 1];
    integrals = new double[most + 1];
    reciprocals = new double[most + 1];
    Arrays.setAll(reciprocals, q -> 1.0 / (q + 1));
    distances = new double[most];
    inverses = new double[most];
    nextDistances = new double[most];
    nextInverses = new double[most];
  }

  @Override
  public void start(double[] slope) {
    for (int i = 0; i < phi.length; i++) {
      phi[i][0] = slope[i];
    }
  }

  @Override
  public void plan(Double step, int count) {
    double h = step;
    for (int j = 0; j < count; j++) {
      nextDistances[j] = j == 0 ? h : h + distances[j - 1];
      nextInverses[j] = 1 / nextDistances[j];
      alpha[j] = j == 0 ? 1 : h * nextInverses[j];
      beta[j] = j == 0 ? 1 : beta[j - 1] * (nextDistances[j - 1] * inverses[j - 1]);
    }
    // The triangle of integrals is filled along its diagonals, each of which ends in one g.
    g[0] = 1;
    integrals[0] = 1;
    for (int last = 1; last <= count; last++) {
      double integral = reciprocals[last];
      for (int j = 0; j < last; j++) {
        double next = integrals[j] - alpha[j] * integral;
        integrals[j] = integral;
        integral = next;
      }
      integrals[last] = integral;
      g[last] = integral;
    }
  }

  @Override
  public Double alpha(int index) {
    return alpha[index];
  }

  @Override
  public Double g(int index) {
    return g[index];
  }

  @Override
  public double[] scaled(int index) {
    double[] vector = new double[phi.length];
    for (int i = 0; i < phi.length; i++) {
      vector[i] = beta[index] * phi[i][index];
    }
    return vector;
  }

  @Override
  public void predict(int count, double[] result) {
    for (int i = 0; i < phi.length; i++) {
      double[] own = phi[i];
      double sum = 0;
      for (int j = 0; j < count; j++) {
        sum += g[j] * (beta[j] * own[j]);
      }
      result[i] = sum;
    }
  }

  @Override
  public void subtract(double[] value, int from, int to, double[] result) {
    for (int i = 0; i < phi.length; i++) {
      double[] own = phi[i];
      double rest = value[i];
      for (int j = from; j < to; j++) {
        rest -= beta[j] * own[j];
      }
      result[i] = rest;
    }
  }

  @Override
  public void accept(double[] slope, int count) {
    for (int i = 0; i < phi.length; i++) {
      double[] own = phi[i];
      double difference = slope[i];
      for (int j = 0; j < count; j++) {
        double scaled = beta[j] * own[j];
        own[j] = difference;
        difference -= scaled;
      }
      own[count] = difference;
    }
    System.arraycopy(nextDistances, 0, distances, 0, distances.length);
    System.arraycopy(nextInverses, 0, inverses, 0, inverses.length);
  }
}
