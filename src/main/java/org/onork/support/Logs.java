package org.onork.support;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Logarithms, in which sizes beyond the range of a double are compared. The base is 2 unless
 * stated.
 */
public final class Logs {
  public static final double OF_TEN = 3.321928094887362;

  private static final double LN_2 = Math.log(2);

  private Logs() {}

  /**
   * That of |x|, read from its bits. It is low by at most 0.09, and far quicker than {@code log}.
   */
  public static double rough(double x) {
    return x == 0
        ? Double.NEGATIVE_INFINITY
        : (Double.doubleToRawLongBits(x) & Long.MAX_VALUE) * 0x1p-52 - Double.MAX_EXPONENT;
  }

  public static double of(double x) {
    return Math.log(Math.abs(x)) / LN_2;
  }

  /** The logarithm to base 10 of |x|, good to six decimals for a number of any size. */
  public static double decimal(BigDecimal x) {
    BigDecimal rough = x.round(MathContext.DECIMAL32);
    return Math.log10(Math.abs(rough.unscaledValue().doubleValue())) - rough.scale();
  }

  /** The inverse of {@link #of}. */
  public static double power(double logarithm) {
    return Math.exp(logarithm * LN_2);
  }
}
