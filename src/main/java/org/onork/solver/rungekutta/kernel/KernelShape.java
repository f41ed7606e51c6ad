package org.onork.solver.rungekutta.kernel;

import org.onork.solver.rungekutta.program.Instruction;

/**
 * What a generated step depends on besides its program.
 *
 * @param unrolled the dimension if the code is written out for each component, or 0 if it loops
 * @param vectorized whether the loops are long enough for SIMD to pay
 */
record KernelShape(int unrolled, boolean vectorized, boolean jacobian, boolean maximumNorm) {
  /** Measured: beyond this, code that is written out is no faster than a loop. */
  private static final int MOST_UNROLLED = 8;

  static KernelShape of(int dimension, boolean jacobian, boolean maximumNorm) {
    return new KernelShape(
        dimension <= MOST_UNROLLED ? dimension : 0,
        dimension >= Instruction.TestError.LEAST_IN_LANES,
        jacobian,
        maximumNorm);
  }
}
