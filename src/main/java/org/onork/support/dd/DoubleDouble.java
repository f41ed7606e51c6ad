package org.onork.support.dd;

import org.apache.commons.numbers.core.DD;

/**
 * A double-double number that changes in place, like a register. Each operation returns this
 * object, so that calls chain. Unlike in a double, an infinite operand makes the result NaN.
 *
 * <p>The algorithms are those that Joldes, Muller and Popescu (2017) analyse.
 */
public final class DoubleDouble {
  /** Whether the processor has a fused multiply-add. That changes the speed, but no result. */
  public static final boolean FUSES = fuses();

  public double high;
  public double low;

  /** Without the instruction, Java emulates it a thousand times more slowly. */
  private static boolean fuses() {
    long least = Long.MAX_VALUE;
    double sum = 0.1;
    for (int round = 0; round < 4; round++) {
      long start = System.nanoTime();
      for (int k = 0; k < 10; k++) {
        sum = Math.fma(sum, 0.3, 0.7);
      }
      least = Math.min(least, System.nanoTime() - start);
    }
    return least < 3000 && sum > 0;
  }

  /** Returns exactly what rounding has dropped from the product of x and y. */
  public static double productError(double x, double y, double product) {
    return FUSES ? Math.fma(x, y, -product) : DD.ofProduct(x, y).lo();
  }

  /** Returns exactly what rounding has dropped from the sum of x and y, by Knuth's two-sum. */
  public static double sumError(double x, double y, double sum) {
    double taken = sum - x;
    return (x - (sum - taken)) + (y - taken);
  }

  /** Returns the number with these parts, of which the high one may be infinite. */
  public static DD box(double high, double low) {
    return low == 0 || !Double.isFinite(high) ? DD.of(high) : DD.ofSum(high, low);
  }

  public DD box() {
    return box(high, low);
  }

  public DoubleDouble set(double newHigh, double newLow) {
    high = newHigh;
    low = newLow;
    return this;
  }

  public DoubleDouble set(DD x) {
    return set(x.hi(), x.lo());
  }

  public DoubleDouble set(DoubleDouble x) {
    return set(x.high, x.low);
  }

  /** Sets the sum of two doubles, of which the first must not be the smaller. */
  private DoubleDouble normalize(double large, double small) {
    double sum = large + small;
    return set(sum, small - (sum - large));
  }

  /** Sets the sum of any two doubles. */
  public DoubleDouble setSum(double x, double y) {
    double sum = x + y;
    return set(sum, sumError(x, y, sum));
  }

  public DoubleDouble add(double otherHigh, double otherLow) {
    double highs = high + otherHigh;
    double lows = low + otherLow;
    double rest = sumError(low, otherLow, lows);
    normalize(highs, sumError(high, otherHigh, highs) + lows);
    return normalize(high, low + rest);
  }

  public DoubleDouble add(DoubleDouble other) {
    return add(other.high, other.low);
  }

  public DoubleDouble subtract(DoubleDouble other) {
    return add(-other.high, -other.low);
  }

  public DoubleDouble multiply(double otherHigh, double otherLow) {
    double product = high * otherHigh;
    return normalize(
        product, productError(high, otherHigh, product) + (high * otherLow + low * otherHigh));
  }

  /**
   * Multiplies by x and adds y, with one rounding. The error is relative to the larger term, which
   * suits Horner's rule.
   */
  public DoubleDouble multiplyAdd(double xHigh, double xLow, double yHigh, double yLow) {
    double product = high * xHigh;
    double sum = product + yHigh;
    double dropped = productError(high, xHigh, product) + (high * xLow + yLow);
    return setSum(sum, (sumError(product, yHigh, sum) + dropped) + low * xHigh);
  }

  public DoubleDouble divide(double otherHigh, double otherLow) {
    double quotient = high / otherHigh;
    double product = quotient * otherHigh;
    double remainder =
        ((high - product) - productError(quotient, otherHigh, product))
            + (low - quotient * otherLow);
    return normalize(quotient, remainder / otherHigh);
  }

  public DoubleDouble sqrt() {
    double root = Math.sqrt(high);
    double square = root * root;
    double remainder = ((high - square) - productError(root, root, square)) + low;
    return root == 0 ? this : normalize(root, remainder / (root + root));
  }

  public DoubleDouble negate() {
    return set(-high, -low);
  }

  /** Multiplies by a power of two, which is exact. */
  public DoubleDouble scale(double powerOfTwo) {
    return set(high * powerOfTwo, low * powerOfTwo);
  }

  /** Returns whether this is less than another. The high parts decide unless they are equal. */
  public boolean isBelow(double otherHigh, double otherLow) {
    return high < otherHigh || (high == otherHigh && low < otherLow);
  }
}
