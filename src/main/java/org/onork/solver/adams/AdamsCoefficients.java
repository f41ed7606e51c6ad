package org.onork.solver.adams;

import java.util.Arrays;
import org.onork.number.Arithmetic;

/** The numbers of an Adams step that depend only on the sizes of the last steps. */
final class AdamsCoefficients<T extends Number> {
  /** The planned step, over its distance from each earlier point. */
  final T[] alpha;

  /** What scales each difference from the last step to the planned one. */
  final T[] beta;

  /** The weights of the scaled differences. There is one more of these. */
  final T[] g;

  private final Arithmetic<T> a;
  private final T[] reciprocals;
  private final T[] integrals;
  private final double[] plainIntegrals;

  /** The distances from the present point to those before it, and their reciprocals. */
  private final T[] distances;

  private final T[] inverses;

  /** The same from the end of the planned step. */
  private final T[] nextDistances;

  private final T[] nextInverses;

  AdamsCoefficients(Arithmetic<T> a, int most) {
    this.a = a;
    alpha = a.zeros(most);
    beta = a.zeros(most);
    g = a.zeros(most + 1);
    integrals = a.zeros(most + 1);
    plainIntegrals = new double[most + 1];
    reciprocals = a.zeros(most + 1);
    Arrays.setAll(reciprocals, q -> a.divide(a.of(1), a.of(q + 1)));
    distances = a.zeros(most);
    inverses = a.zeros(most);
    nextDistances = a.zeros(most);
    nextInverses = a.zeros(most);
  }

  void plan(T step, int differences) {
    if (step instanceof Double plain) {
      planInDouble(plain, differences);
      return;
    }
    T one = reciprocals[0];
    System.arraycopy(reciprocals, 0, integrals, 0, differences + 1);
    g[0] = one;
    for (int j = 0; j < differences; j++) {
      nextDistances[j] = j == 0 ? step : a.add(step, distances[j - 1]);
      nextInverses[j] = a.divide(one, nextDistances[j]);
      alpha[j] = j == 0 ? one : a.multiply(step, nextInverses[j]);
      beta[j] =
          j == 0 ? one : a.multiply(beta[j - 1], a.multiply(nextDistances[j - 1], inverses[j - 1]));
      for (int q = 0; q < differences - j; q++) {
        integrals[q] = a.subtract(integrals[q], a.multiply(alpha[j], integrals[q + 1]));
      }
      g[j + 1] = integrals[0];
    }
  }

  /** The same without boxes for the integrals, whose number grows with the square of the order. */
  @SuppressWarnings("unchecked") // T is Double here.
  private void planInDouble(double step, int differences) {
    for (int q = 0; q <= differences; q++) {
      plainIntegrals[q] = 1.0 / (q + 1);
    }
    g[0] = reciprocals[0];
    double scaling = 1;
    for (int j = 0; j < differences; j++) {
      double distance = j == 0 ? step : step + distances[j - 1].doubleValue();
      double inverse = 1 / distance;
      double ratio = j == 0 ? 1 : step * inverse;
      scaling *= j == 0 ? 1 : nextDistances[j - 1].doubleValue() * inverses[j - 1].doubleValue();
      for (int q = 0; q < differences - j; q++) {
        plainIntegrals[q] -= ratio * plainIntegrals[q + 1];
      }
      nextDistances[j] = (T) (Double) distance;
      nextInverses[j] = (T) (Double) inverse;
      alpha[j] = (T) (Double) ratio;
      beta[j] = (T) (Double) scaling;
      g[j + 1] = (T) (Double) plainIntegrals[0];
    }
  }

  void accept() {
    System.arraycopy(nextDistances, 0, distances, 0, distances.length);
    System.arraycopy(nextInverses, 0, inverses, 0, inverses.length);
  }
}
