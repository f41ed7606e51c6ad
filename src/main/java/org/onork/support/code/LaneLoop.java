package org.onork.support.code;

/**
 * One generated loop over the lanes. It is small enough for the JIT to turn it into SIMD
 * instructions.
 */
abstract class LaneLoop {
  /** Computes the first row from the others and from the constants, in the first so many lanes. */
  abstract void run(double[][] rows, double[] constants, int lanes);
}
