package org.onork.solver.step;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.onork.solver.system.Vectors;

/**
 * Estimates the rate of the fastest mode, which is the largest size of an eigenvalue of the
 * Jacobian.
 */
public final class SpectralRadius {
  /** Enough for the right order of magnitude, which is all that a test for stiffness needs. */
  private static final int ITERATIONS = 6;

  private SpectralRadius() {}

  /** Power iteration on a matrix that is given by its product with a vector; 0 if that fails. */
  public static double of(int dimension, UnaryOperator<double[]> product) {
    SplittableRandom random = new SplittableRandom(1);
    double[] vector = new double[dimension];
    Arrays.setAll(vector, i -> random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1));
    double before = 0;
    double growth = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      vector = product.apply(vector);
      before = growth;
      growth = 0;
      for (double entry : vector) {
        growth = Math.max(growth, Math.abs(entry));
      }
      if (!(growth > 0 && growth < Double.POSITIVE_INFINITY)) {
        return 0;
      }
      for (int i = 0; i < dimension; i++) {
        vector[i] /= growth;
      }
    }
    // Under a complex pair the growth alternates, so two iterations are averaged.
    return Math.sqrt(before * growth);
  }

  /**
   * The same from differences of f, at a point where f has this value. Vectors count in tolerances.
   */
  public static <T extends Number, V> double ofDifferences(
      RunContext<T, V> run, T time, V state, V slope) {
    Vectors<T, V> vectors = run.vectors();
    Tolerances<T, V> tolerances = run.tolerances();
    double roundoff = Math.max(vectors.arithmetic().unitRoundoff().doubleValue(), 1e-16);
    double length = Math.max(Math.sqrt(roundoff) * tolerances.largest(state, state), 1e-3);
    double[] units = new double[tolerances.controlled];
    Arrays.setAll(units, i -> Math.min(length * tolerances.allowed(state, i), Double.MAX_VALUE));
    V point = vectors.copy(state);
    V change = vectors.zeros();
    return of(
        units.length,
        direction -> {
          for (int i = 0; i < units.length; i++) {
            vectors.set(
                point,
                i,
                vectors
                    .arithmetic()
                    .add(vectors.get(state, i), vectors.exactly(units[i] * direction[i])));
          }
          double[] image = new double[units.length];
          if (run.system().evaluateIfFinite(time, point, change)) {
            vectors.subtract(change, slope, change);
            Arrays.setAll(image, i -> vectors.approximate(change, i) / units[i]);
          }
          return image;
        });
  }
}
