package org.onork.solver;

/**
 * What a generated step depends on besides its program.
 *
 * @param unrolled the dimension if the code is written out for each component, or 0 if it loops
 * @param vectorized whether the loops are long enough for SIMD to pay
 */
record KernelShape(int unrolled, boolean vectorized, boolean jacobian, boolean maximumNorm) {
  private static final int MOST_UNROLLED = 8;
  private static final int LEAST_VECTORIZED = 40;

  static KernelShape of(int dimension, boolean jacobian, boolean maximumNorm) {
    return new KernelShape(
        dimension <= MOST_UNROLLED ? dimension : 0,
        dimension >= LEAST_VECTORIZED,
        jacobian,
        maximumNorm);
  }
}
