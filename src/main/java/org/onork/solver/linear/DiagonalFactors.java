package org.onork.solver.linear;

/** Factors whose pivots are taken from the diagonal, in an order that the pattern alone decides. */
abstract class DiagonalFactors {
  /** Between this and its reciprocal, the square of a pivot is safely in the range of a double. */
  private static final double SAFE = 1e150;

  final boolean complex;

  /** The reciprocal of each unknown's pivot. */
  final double[] inverseReal;

  final double[] inverseImaginary;

  DiagonalFactors(int dimension, boolean complex) {
    this.complex = complex;
    inverseReal = new double[dimension];
    inverseImaginary = new double[complex ? dimension : 0];
  }

  /** Factors σI − J. A pivot of zero leaves a reciprocal that is not finite. */
  abstract void factor(double realShift, double imaginaryShift, double[] jacobian);

  /** As {@link Factors#solve}. */
  abstract void solve(double[] real, double[] imaginary);

  /** Divides one entry of a complex vector by the pivot of an unknown. */
  final void divide(double[] real, double[] imaginary, int index, int pivot) {
    double a = real[index];
    double b = imaginary[index];
    real[index] = a * inverseReal[pivot] - b * inverseImaginary[pivot];
    imaginary[index] = a * inverseImaginary[pivot] + b * inverseReal[pivot];
  }

  final void setPivot(int unknown, double real, double imaginary) {
    double size = Math.abs(real) + Math.abs(imaginary);
    double scale = size < SAFE && size > 1 / SAFE ? 1 : 1 / size;
    double a = scale * real;
    double b = scale * imaginary;
    double factor = scale / (a * a + b * b);
    inverseReal[unknown] = a * factor;
    inverseImaginary[unknown] = -b * factor;
  }
}
