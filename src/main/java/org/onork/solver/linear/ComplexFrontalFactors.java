package org.onork.solver.linear;

import org.onork.solver.system.Halt;

/**
 * Multifrontal factors for a complex shift. Real and imaginary parts lie in separate arrays, so the
 * update of a row by two complex pivots is two real updates of four terms.
 */
final class ComplexFrontalFactors extends DiagonalFactors {
  private final Fronts fronts;
  private final FrontalPart re;
  private final FrontalPart im;
  private final double[] multipliers = new double[4];

  ComplexFrontalFactors(Fronts fronts) {
    super(fronts.dimension, true);
    this.fronts = fronts;
    re = new FrontalPart(fronts, fronts.workspace(0));
    im = new FrontalPart(fronts, fronts.workspace(1));
  }

  @Override
  void factor(double realShift, double imaginaryShift, double[] jacobian) {
    for (Fronts.Front front : fronts.all) {
      re.assemble(front, realShift);
      re.subtractJacobian(front, jacobian);
      im.assemble(front, imaginaryShift);
      for (int i = front.unknowns.length - 1; i >= 0; i--) {
        reduce(front, i);
        if (i >= front.rest) {
          Halt.ifInterrupted();
          setPivot(front.unknowns[i], re.rows[i][i], im.rows[i][i]);
        }
        re.store(front, i);
        im.store(front, i);
      }
      re.push(front);
      im.push(front);
    }
  }

  /** Eliminates from a row all the pivots that precede it. */
  private void reduce(Fronts.Front front, int i) {
    double[] real = re.rows[i];
    double[] imaginary = im.rows[i];
    int last = Math.max(front.rest, i + 1);
    for (int k = front.unknowns.length - 1; k >= last; k -= 2) {
      int pivot = front.unknowns[k];
      storeMultiplier(pivot, i, k);
      if (k == last) {
        subtractOne(real, imaginary, k, re.upper[pivot], im.upper[pivot]);
      } else {
        int next = front.unknowns[k - 1];
        subtractAt(real, imaginary, k, re.upper[pivot], im.upper[pivot]);
        storeMultiplier(next, i, k - 1);
        subtractTwo(
            real, imaginary, k, re.upper[pivot], im.upper[pivot], re.upper[next], im.upper[next]);
      }
    }
  }

  /** Divides the entry (i, k) of the front by its column's pivot, and copies it to L. */
  private void storeMultiplier(int pivot, int i, int k) {
    divide(re.rows[i], im.rows[i], k, pivot);
    re.lower[pivot][i] = re.rows[i][k];
    im.lower[pivot][i] = im.rows[i][k];
  }

  /** With x = real + i · imaginary, subtracts x[k] · u[k − 1] from x[k − 1]. */
  private static void subtractAt(
      double[] real, double[] imaginary, int k, double[] uReal, double[] uImaginary) {
    real[k - 1] -= real[k] * uReal[k - 1] - imaginary[k] * uImaginary[k - 1];
    imaginary[k - 1] -= real[k] * uImaginary[k - 1] + imaginary[k] * uReal[k - 1];
  }

  /** Subtracts x[k] · u from the entries of x before k. */
  private static void subtractOne(
      double[] real, double[] imaginary, int k, double[] uReal, double[] uImaginary) {
    RowUpdates.subtract(real, k, real[k], uReal, -imaginary[k], uImaginary);
    RowUpdates.subtract(imaginary, k, imaginary[k], uReal, real[k], uImaginary);
  }

  /** Subtracts x[k] · u + x[k − 1] · v from the entries of x before k − 1. */
  private void subtractTwo(
      double[] real,
      double[] imaginary,
      int k,
      double[] uReal,
      double[] uImaginary,
      double[] vReal,
      double[] vImaginary) {
    double[] m = multipliers;
    m[0] = real[k];
    m[1] = imaginary[k];
    m[2] = real[k - 1];
    m[3] = imaginary[k - 1];
    RowUpdates.subtract(imaginary, k - 1, m, uImaginary, uReal, vImaginary, vReal);
    m[1] = -m[1];
    m[3] = -m[3];
    RowUpdates.subtract(real, k - 1, m, uReal, uImaginary, vReal, vImaginary);
  }

  @Override
  void solve(double[] real, double[] imaginary) {
    for (Fronts.Front front : fronts.all) {
      re.gather(front, real);
      im.gather(front, imaginary);
      substituteForward(front);
      re.scatter(front, real);
      im.scatter(front, imaginary);
    }
    for (int k = fronts.all.length - 1; k >= 0; k--) {
      re.gather(fronts.all[k], real);
      im.gather(fronts.all[k], imaginary);
      substituteBack(fronts.all[k], real, imaginary);
    }
  }

  private void substituteForward(Fronts.Front front) {
    double[] real = re.vector;
    double[] imaginary = im.vector;
    for (int k = front.unknowns.length - 1; k >= front.rest; k -= 2) {
      int pivot = front.unknowns[k];
      if (k == front.rest) {
        subtractOne(real, imaginary, k, re.lower[pivot], im.lower[pivot]);
      } else {
        int next = front.unknowns[k - 1];
        subtractAt(real, imaginary, k, re.lower[pivot], im.lower[pivot]);
        subtractTwo(
            real, imaginary, k, re.lower[pivot], im.lower[pivot], re.lower[next], im.lower[next]);
      }
    }
  }

  private void substituteBack(Fronts.Front front, double[] realResult, double[] imaginaryResult) {
    double[] real = re.vector;
    double[] imaginary = im.vector;
    for (int k = front.rest; k < front.unknowns.length; k++) {
      int pivot = front.unknowns[k];
      double[] uReal = re.upper[pivot];
      double[] uImaginary = im.upper[pivot];
      double a = real[k];
      double b = imaginary[k];
      for (int j = 0; j < k; j++) {
        a -= uReal[j] * real[j] - uImaginary[j] * imaginary[j];
        b -= uReal[j] * imaginary[j] + uImaginary[j] * real[j];
      }
      real[k] = a;
      imaginary[k] = b;
      divide(real, imaginary, k, pivot);
      realResult[pivot] = real[k];
      imaginaryResult[pivot] = imaginary[k];
    }
  }
}
