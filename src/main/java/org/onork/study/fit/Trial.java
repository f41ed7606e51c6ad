package org.onork.study.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onork.ode.Solution;

/**
 * The model at one set of values. Each row belongs to one measurement, and has been multiplied by
 * its weight.
 *
 * @param residuals the measured values less the fitted ones
 * @param jacobian the derivatives of the fitted values by the unknowns
 * @param fitted the model's values, without weights
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
public record Trial(
    double[] values, double[] residuals, double[][] jacobian, double[] fitted, Solution solution) {
  public double sumOfSquares() {
    return Arrays.stream(residuals).map(residual -> residual * residual).sum();
  }

  /** Returns a number that is positive if the sum of squares falls as an unknown grows. */
  double descent(int unknown) {
    return IntStream.range(0, residuals.length)
        .mapToDouble(i -> residuals[i] * jacobian[i][unknown])
        .sum();
  }

  double columnNorm(int unknown) {
    return Math.sqrt(Arrays.stream(jacobian).mapToDouble(row -> row[unknown] * row[unknown]).sum());
  }
}
