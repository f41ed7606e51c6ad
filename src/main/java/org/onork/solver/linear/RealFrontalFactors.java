package org.onork.solver.linear;

import org.onork.solver.system.Halt;

/**
 * Multifrontal factors for a real shift. Each row of a front is reduced by four pivots at a time.
 */
final class RealFrontalFactors extends DiagonalFactors {
  private final Fronts fronts;
  private final FrontalPart part;
  private final double[] multipliers = new double[4];

  RealFrontalFactors(Fronts fronts) {
    super(fronts.dimension, false);
    this.fronts = fronts;
    part = new FrontalPart(fronts, fronts.workspace(0));
  }

  @Override
  void factor(double realShift, double imaginaryShift, double[] jacobian) {
    for (Fronts.Front front : fronts.all) {
      part.assemble(front, realShift);
      part.subtractJacobian(front, jacobian);
      for (int i = front.unknowns.length - 1; i >= 0; i--) {
        reduce(front, i);
        if (i >= front.rest) {
          Halt.ifInterrupted();
          inverseReal[front.unknowns[i]] = 1 / part.rows[i][i];
        }
        part.store(front, i);
      }
      part.push(front);
    }
  }

  /** Eliminates from a row all the pivots that precede it. */
  private void reduce(Fronts.Front front, int i) {
    double[] row = part.rows[i];
    int[] unknowns = front.unknowns;
    int last = Math.max(front.rest, i + 1);
    int k = unknowns.length - 1;
    for (; k - 3 >= last; k -= 4) {
      double[] u = part.upper[unknowns[k]];
      double[] v = part.upper[unknowns[k - 1]];
      double[] w = part.upper[unknowns[k - 2]];
      double a = multiplier(unknowns[k], i, row[k]);
      double b = multiplier(unknowns[k - 1], i, row[k - 1] - a * u[k - 1]);
      double c = multiplier(unknowns[k - 2], i, row[k - 2] - a * u[k - 2] - b * v[k - 2]);
      multipliers[0] = a;
      multipliers[1] = b;
      multipliers[2] = c;
      multipliers[3] =
          multiplier(unknowns[k - 3], i, row[k - 3] - a * u[k - 3] - b * v[k - 3] - c * w[k - 3]);
      RowUpdates.subtract(row, k - 3, multipliers, u, v, w, part.upper[unknowns[k - 3]]);
    }
    if (k - 1 >= last) {
      double[] u = part.upper[unknowns[k]];
      double a = multiplier(unknowns[k], i, row[k]);
      double b = multiplier(unknowns[k - 1], i, row[k - 1] - a * u[k - 1]);
      RowUpdates.subtract(row, k - 1, a, u, b, part.upper[unknowns[k - 1]]);
      k -= 2;
    }
    if (k >= last) {
      RowUpdates.subtract(row, k, multiplier(unknowns[k], i, row[k]), part.upper[unknowns[k]]);
    }
  }

  /** Divides an entry by its column's pivot, and stores it in L. */
  private double multiplier(int pivot, int row, double entry) {
    double multiplier = entry * inverseReal[pivot];
    part.lower[pivot][row] = multiplier;
    return multiplier;
  }

  @Override
  void solve(double[] real, double[] imaginary) {
    for (Fronts.Front front : fronts.all) {
      part.gather(front, real);
      substituteForward(front);
      part.scatter(front, real);
    }
    for (int k = fronts.all.length - 1; k >= 0; k--) {
      part.gather(fronts.all[k], real);
      substituteBack(fronts.all[k], real);
    }
  }

  private void substituteForward(Fronts.Front front) {
    double[] x = part.vector;
    int k = front.unknowns.length - 1;
    for (; k > front.rest; k -= 2) {
      double[] u = part.lower[front.unknowns[k]];
      x[k - 1] -= x[k] * u[k - 1];
      RowUpdates.subtract(x, k - 1, x[k], u, x[k - 1], part.lower[front.unknowns[k - 1]]);
    }
    if (k == front.rest) {
      RowUpdates.subtract(x, k, x[k], part.lower[front.unknowns[k]]);
    }
  }

  /** Takes two rows at a time, since a single sum would wait for each of its additions. */
  private void substituteBack(Fronts.Front front, double[] result) {
    double[] x = part.vector;
    int[] unknowns = front.unknowns;
    for (int k = front.rest; k < unknowns.length; k += 2) {
      int next = Math.min(k + 1, unknowns.length - 1);
      double[] u = part.upper[unknowns[k]];
      double[] v = part.upper[unknowns[next]];
      double first = x[k];
      double second = x[next];
      for (int j = 0; j < k; j++) {
        first -= u[j] * x[j];
        second -= v[j] * x[j];
      }
      x[k] = first * inverseReal[unknowns[k]];
      result[unknowns[k]] = x[k];
      if (next > k) {
        x[next] = (second - v[k] * x[k]) * inverseReal[unknowns[next]];
        result[unknowns[next]] = x[next];
      }
    }
  }
}
