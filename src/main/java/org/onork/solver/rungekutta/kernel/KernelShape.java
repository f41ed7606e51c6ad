package org.onork.solver.rungekutta.kernel;

import org.onork.solver.rungekutta.program.Instruction;
import org.onork.support.code.Backend;

/**
 * What a generated step depends on besides its program.
 *
 * @param unrolled the dimension if the code is written out for each component, or 0 if it loops
 * @param vectorized whether the loops are long enough for SIMD to pay
 */
record KernelShape(
    Backend.Kind kind, int unrolled, boolean vectorized, boolean jacobian, boolean maximumNorm) {
  /** Measured: beyond this, code that is written out is no faster than a loop. */
  private static final int MOST_UNROLLED = 8;

  /**
   * In double-double, more components times slots than this could make a method too long for the
   * JIT.
   */
  private static final int MOST_WIDE_TERMS = 96;

  static KernelShape inDoubleDouble(int dimension, int slots, boolean maximumNorm) {
    return new KernelShape(
        Backend.Kind.DOUBLE_DOUBLE,
        dimension * slots <= MOST_WIDE_TERMS ? dimension : 0,
        false,
        false,
        maximumNorm);
  }

  static KernelShape of(int dimension, boolean jacobian, boolean maximumNorm) {
    return new KernelShape(
        Backend.Kind.DOUBLE,
        dimension <= MOST_UNROLLED ? dimension : 0,
        dimension >= Instruction.TestError.LEAST_IN_LANES,
        jacobian,
        maximumNorm);
  }

  /** Returns a number that no other shape has. */
  int code() {
    return 32 * unrolled
        + 8 * kind.parts
        + (vectorized ? 4 : 0)
        + (jacobian ? 2 : 0)
        + (maximumNorm ? 1 : 0);
  }
}
