package org.onork.solver.linear;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.onork.solver.system.Sparsity;

/**
 * Factors with pivots from the diagonal, and falls back on {@link PivotingFactors} if the result is
 * inaccurate. Multipliers cannot tell that, because they depend on the units of the components.
 * Pivots do not, so their range is watched. A wide range is usual in a very stiff problem, and
 * often harmless, so a step of iterative refinement then measures the actual error.
 */
final class WatchedFactors implements Factors {
  /** A narrower range of the pivots and the shift costs at most half the digits of a double. */
  private static final double HARMLESS_RANGE = 1e8;

  /**
   * A relative error of a solve that slows Newton's iteration no more than an old Jacobian does.
   */
  private static final double TOLERABLE_ERROR = 1e-4;

  private final Sparsity pattern;
  private final int[] order;
  private final DiagonalFactors fast;
  private @Nullable PivotingFactors fallback;

  WatchedFactors(Sparsity pattern, int[] order, DiagonalFactors fast) {
    this.pattern = pattern;
    this.order = order;
    this.fast = fast;
  }

  @Override
  public boolean factor(double realShift, double imaginaryShift, double[] jacobian) {
    fast.factor(realShift, imaginaryShift, jacobian);
    fallback = null;
    if (hasNarrowRange(Math.abs(realShift) + Math.abs(imaginaryShift), jacobian)
        || isAccurate(realShift, imaginaryShift, jacobian)) {
      return true;
    }
    fallback = new PivotingFactors(pattern, order, fast.complex);
    return fallback.factor(realShift, imaginaryShift, jacobian);
  }

  boolean hasFallenBack() {
    return fallback != null;
  }

  private boolean hasNarrowRange(double shift, double[] jacobian) {
    double largest = shift;
    double largestInverse = 1 / shift;
    for (int i = 0; i < order.length; i++) {
      double inverse =
          Math.abs(fast.inverseReal[i]) + (fast.complex ? Math.abs(fast.inverseImaginary[i]) : 0);
      if (!(inverse > 0)) {
        return false;
      }
      double diagonal = Math.abs(jacobian[pattern.diagonal[i]]);
      largestInverse = inverse > largestInverse ? inverse : largestInverse;
      largest = diagonal > largest ? diagonal : largest;
      largest = inverse * largest < 1 ? 1 / inverse : largest;
    }
    return largest * largestInverse < HARMLESS_RANGE;
  }

  /** Solves for an arbitrary right-hand side, and again for the residual, which gives the error. */
  private boolean isAccurate(double realShift, double imaginaryShift, double[] jacobian) {
    int dimension = order.length;
    double[] real = new double[dimension];
    double[] imaginary = new double[dimension];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(real, i -> 1 + random.nextDouble());
    double[] realError = real.clone();
    double[] imaginaryError = new double[dimension];
    fast.solve(real, imaginary);
    pattern.addProduct(jacobian, real, realError);
    pattern.addProduct(jacobian, imaginary, imaginaryError);
    for (int i = 0; i < dimension; i++) {
      realError[i] -= realShift * real[i] - imaginaryShift * imaginary[i];
      imaginaryError[i] -= realShift * imaginary[i] + imaginaryShift * real[i];
    }
    fast.solve(realError, imaginaryError);
    for (int i = 0; i < dimension; i++) {
      double size = Math.abs(real[i]) + Math.abs(imaginary[i]);
      double error = Math.abs(realError[i]) + Math.abs(imaginaryError[i]);
      if (!(error <= TOLERABLE_ERROR * size) || Double.isInfinite(size)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void solve(double[] real, double[] imaginary) {
    if (fallback == null) {
      fast.solve(real, imaginary);
    } else {
      fallback.solve(real, imaginary);
    }
  }
}
