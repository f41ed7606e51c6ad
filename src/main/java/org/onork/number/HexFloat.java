package org.onork.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A number of Ono's hexadecimal machine. Compute with it through {@link Arithmetics#HEX6}, {@link
 * Arithmetics#HEX14} or {@link Arithmetics#HEX28}.
 */
public final class HexFloat extends Number {
  private static final long serialVersionUID = 1;
  private static final BigInteger FIVE = BigInteger.valueOf(5);

  /** The digits, with their sign. */
  final BigInteger mantissa;

  /** The power of 16 that the mantissa multiplies. */
  final int exponent;

  HexFloat(BigInteger mantissa, int exponent) {
    this.mantissa = mantissa;
    this.exponent = exponent;
  }

  BigDecimal toBigDecimal() {
    int twos = Math.max(mantissa.getLowestSetBit(), 0);
    BigInteger odd = mantissa.shiftRight(twos);
    twos += 4 * exponent;
    return twos >= 0
        ? new BigDecimal(odd.shiftLeft(twos))
        : new BigDecimal(odd.multiply(FIVE.pow(-twos)), -twos);
  }

  @Override
  public double doubleValue() {
    return Math.scalb(mantissa.doubleValue(), 4 * exponent);
  }

  @Override
  public float floatValue() {
    return (float) doubleValue();
  }

  @Override
  public long longValue() {
    return mantissa.shiftLeft(4 * exponent).longValue()
        + (mantissa.signum() < 0 && hasFraction() ? 1 : 0);
  }

  private boolean hasFraction() {
    return mantissa.getLowestSetBit() + 4 * exponent < 0;
  }

  @Override
  public int intValue() {
    return (int) longValue();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HexFloat hex && toBigDecimal().compareTo(hex.toBigDecimal()) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(doubleValue());
  }

  /** Returns the exact value, in decimal. */
  @Override
  public String toString() {
    return toBigDecimal().toString();
  }
}
