package org.onork.solver.linear;

/** The LU factors of σI − J, for a real or a complex shift σ. */
public interface Factors {
  /**
   * Factors the matrix, and returns false if it is singular.
   *
   * @param jacobian the entries of J, in the order of its pattern
   */
  boolean factor(double realShift, double imaginaryShift, double[] jacobian);

  /** Solves in place. Real factors neither read nor write the imaginary part. */
  void solve(double[] real, double[] imaginary);
}
