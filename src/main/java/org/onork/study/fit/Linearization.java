package org.onork.study.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * What the Jacobian of a trial tells: how far the minimum still is, how well the data fix each
 * unknown, and which they do not fix at all. It comes from the singular values of the Jacobian,
 * with its columns scaled to length 1.
 */
public final class Linearization {
  /**
   * A singular value below this is taken for zero. The sensitivities are not much more accurate.
   */
  private static final double SINGULAR = 1e-7;

  /** An unknown takes part in a direction in which its share is above this. */
  private static final double INVOLVED = 1e-4;

  /**
   * A change in the fitted values below this part of the data cannot be told from the error of the
   * solver.
   */
  private static final double NOISE = 1e-9;

  /**
   * The unknowns that press against a bound, those that change nothing, and those that others can
   * stand in for.
   */
  final BitSet held = new BitSet();

  final BitSet idle = new BitSet();
  final BitSet confounded = new BitSet();

  /** The number of measurements, less that of the independent unknowns. */
  final int freedom;

  /** The inverse of JᵀJ, or its pseudo-inverse. */
  private final double[][] inverse;

  private final Trial trial;
  private final double dataNorm;

  /** By how much a Gauss-Newton step would cut the sum of squares. */
  private double gain;

  Linearization(Trial trial, List<Unknown> unknowns, int[] free, double dataNorm) {
    this.trial = trial;
    this.dataNorm = dataNorm;
    held.set(0, unknowns.size());
    for (int k : free) {
      held.clear(k);
      idle.set(
          k, trial.columnNorm(k) * unknowns.get(k).size(trial.values()[k]) <= NOISE * dataNorm);
    }
    inverse = new double[unknowns.size()][unknowns.size()];
    int[] active = Arrays.stream(free).filter(k -> !idle.get(k)).toArray();
    freedom = trial.residuals().length - (active.length == 0 ? 0 : decompose(active));
  }

  /** Returns the rank. */
  private int decompose(int[] active) {
    double[] norms = Arrays.stream(active).mapToDouble(trial::columnNorm).toArray();
    RealMatrix scaled = new Array2DRowRealMatrix(trial.residuals().length, active.length);
    for (int i = 0; i < scaled.getRowDimension(); i++) {
      for (int j = 0; j < active.length; j++) {
        scaled.setEntry(i, j, trial.jacobian()[i][active[j]] / norms[j]);
      }
    }
    SingularValueDecomposition parts = new SingularValueDecomposition(scaled);
    double[] singular = parts.getSingularValues();
    double[] along = parts.getU().preMultiply(trial.residuals());
    int rank = (int) Arrays.stream(singular).filter(value -> value > SINGULAR).count();
    for (int s = 0; s < singular.length; s++) {
      double[] direction = parts.getV().getColumn(s);
      gain += s < rank ? along[s] * along[s] : 0;
      for (int j = 0; j < active.length; j++) {
        if (s >= rank && Math.abs(direction[j]) > INVOLVED) {
          confounded.set(active[j]);
        }
        for (int m = 0; s < rank && m < active.length; m++) {
          inverse[active[j]][active[m]] +=
              direction[j] / (singular[s] * norms[j]) * direction[m] / (singular[s] * norms[m]);
        }
      }
    }
    return rank;
  }

  /**
   * Returns the length of the Gauss-Newton step in standard errors: the relative offset of Bates
   * and Watts (1981).
   */
  double remainingStep() {
    return gain == 0 ? 0 : Math.sqrt(gain * Math.max(1, freedom) / trial.sumOfSquares());
  }

  /**
   * Returns whether that step would change the fitted values by less than this part of the data.
   */
  boolean isStepWithin(double part) {
    return Math.sqrt(gain) <= part * dataNorm;
  }

  /**
   * Returns the covariance of two unknowns if each weighted measurement had a variance of 1; NaN if
   * the data do not fix both.
   */
  public double covariance(int first, int second) {
    return isFixed(first) && isFixed(second) ? inverse[first][second] : Double.NaN;
  }

  public double correlation(int first, int second) {
    return first == second && isFixed(first)
        ? 1
        : Math.max(
            -1,
            Math.min(
                1,
                covariance(first, second)
                    / Math.sqrt(covariance(first, first))
                    / Math.sqrt(covariance(second, second))));
  }

  private boolean isFixed(int unknown) {
    return !held.get(unknown) && !idle.get(unknown) && !confounded.get(unknown);
  }
}
