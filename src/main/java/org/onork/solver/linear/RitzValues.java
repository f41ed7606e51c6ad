package org.onork.solver.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The largest eigenvalues of an operator, by Arnoldi's method. Up to {@link #MOST} dimensions it
 * finds them all. Beyond that, it keeps those that one vector fewer gives too.
 */
public final class RitzValues {
  public static final int MOST = 24;

  /** Beyond this dimension each vector is costly, and half as many are taken. */
  private static final int LARGE = 500;

  /** The space is invariant once a new vector adds less than this part of its length. */
  private static final double INVARIANT = 1e-13;

  /** A value has converged if it moves by less than this part of its size. */
  private static final double CONVERGED = 1e-7;

  private RitzValues() {}

  /** The operator changes its argument in place. */
  public static List<Complex> of(double[] start, Consumer<double[]> operator) {
    int most = Math.min(start.length, start.length > LARGE ? MOST / 2 : MOST);
    double[][] hessenberg = new double[most][most];
    List<double[]> basis = new ArrayList<>();
    double[] next = start.clone();
    double length = Math.sqrt(dot(next, next));
    boolean invariant = !(length > 0);
    for (int k = 0; k < most && !invariant; k++) {
      basis.add(scaled(next, 1 / length));
      next = next.clone();
      operator.accept(next);
      double before = Math.sqrt(dot(next, next));
      for (int j = 0; j < 2 * (k + 1); j++) {
        hessenberg[j % (k + 1)][k] += project(next, basis.get(j % (k + 1)));
      }
      length = Math.sqrt(dot(next, next));
      invariant = !(length > INVARIANT * before) || k + 1 == start.length;
      if (k + 1 < most) {
        hessenberg[k + 1][k] = length;
      }
    }
    List<Complex> values = eigenvalues(hessenberg, basis.size());
    if (invariant) {
      return values;
    }
    List<Complex> earlier = eigenvalues(hessenberg, basis.size() - 1);
    return values.stream()
        .filter(
            value ->
                earlier.stream()
                    .anyMatch(other -> value.subtract(other).abs() < CONVERGED * value.abs()))
        .toList();
  }

  private static double[] scaled(double[] vector, double factor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
    return vector;
  }

  /** Removes the part along a unit vector, and returns its size. */
  private static double project(double[] vector, double[] unit) {
    double along = dot(vector, unit);
    RowUpdates.subtract(vector, vector.length, along, unit);
    return along;
  }

  private static double dot(double[] u, double[] v) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      sum += u[i] * v[i];
    }
    return sum;
  }

  private static List<Complex> eigenvalues(double[][] matrix, int size) {
    double[][] leading = new double[size][];
    Arrays.setAll(leading, i -> Arrays.copyOf(matrix[i], size));
    try {
      if (size == 0 || Arrays.stream(leading).anyMatch(row -> !Double.isFinite(dot(row, row)))) {
        return List.of();
      }
      EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(leading, false));
      return IntStream.range(0, size)
          .mapToObj(k -> new Complex(eigen.getRealEigenvalue(k), eigen.getImagEigenvalue(k)))
          .toList();
    } catch (MathIllegalStateException | MathArithmeticException noConvergence) {
      return List.of();
    }
  }
}
