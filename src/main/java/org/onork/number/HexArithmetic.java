package org.onork.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.onork.number.decimal.Decimal;

/** The machine of Ono's paper: every exact result is chopped to so many hexadecimal digits. */
final class HexArithmetic extends Arithmetic<HexFloat> {
  private static final HexFloat ZERO = new HexFloat(BigInteger.ZERO, 0);
  private static final int MAX_EXPONENT = (int) (Decimal.MAX_EXPONENT / Math.log10(16));

  HexArithmetic(int digits) {
    super("hex" + digits, 16, digits);
  }

  @Override
  public HexFloat unitRoundoff() {
    return chop(BigInteger.ONE, 1 - digits());
  }

  @Override
  public HexFloat of(Number value) {
    return value instanceof HexFloat x ? chop(x.mantissa, x.exponent) : super.of(value);
  }

  @Override
  HexFloat round(BigDecimal value) {
    long magnitude = (long) value.precision() - value.scale();
    if (value.signum() == 0 || magnitude < -Decimal.MAX_EXPONENT) {
      return ZERO;
    }
    if (magnitude > Decimal.MAX_EXPONENT) {
      throw new ArithmeticException("overflow");
    }
    return value.scale() <= 0
        ? chop(value.toBigInteger(), 0)
        : quotient(value.unscaledValue(), BigInteger.TEN.pow(value.scale()), 0);
  }

  /** Drops the noise first, or the cube root of 8 would be chopped to just below 2. */
  @Override
  HexFloat roundResult(BigDecimal value) {
    BigDecimal noise = value.scaleByPowerOfTen(3 - wide().getPrecision());
    return round(value.add(noise));
  }

  @Override
  public BigDecimal toBigDecimal(HexFloat x) {
    return x.toBigDecimal();
  }

  @Override
  BigDecimal shortestDecimal(HexFloat x) {
    BigDecimal exact = x.toBigDecimal();
    for (int digits = decimalDigits() - 2; ; digits++) {
      BigDecimal above = exact.round(new MathContext(digits, RoundingMode.UP));
      if (compare(round(above), of(x)) == 0) {
        return above;
      }
    }
  }

  @Override
  public HexFloat[] zeros(int length) {
    HexFloat[] zeros = new HexFloat[length];
    Arrays.fill(zeros, ZERO);
    return zeros;
  }

  @Override
  public HexFloat add(HexFloat a, HexFloat b) {
    if (signum(a) == 0 || signum(b) == 0) {
      return of(signum(a) == 0 ? b : a);
    }
    HexFloat upper = a.exponent >= b.exponent ? a : b;
    HexFloat lower = a.exponent >= b.exponent ? b : a;
    int gap = upper.exponent - lower.exponent;
    // Of a term far below the last digit only the sign counts, so it may be moved nearer.
    int shift = Math.min(gap, digitsIn(lower.mantissa) + digits() + 2);
    return chop(upper.mantissa.shiftLeft(4 * shift).add(lower.mantissa), upper.exponent - shift);
  }

  @Override
  public HexFloat subtract(HexFloat a, HexFloat b) {
    return add(a, negate(b));
  }

  @Override
  public HexFloat multiply(HexFloat a, HexFloat b) {
    return chop(a.mantissa.multiply(b.mantissa), a.exponent + b.exponent);
  }

  @Override
  public HexFloat divide(HexFloat a, HexFloat b) {
    return quotient(a.mantissa, b.mantissa, a.exponent - b.exponent);
  }

  @Override
  public HexFloat negate(HexFloat x) {
    return new HexFloat(x.mantissa.negate(), x.exponent);
  }

  @Override
  public int signum(HexFloat x) {
    return x.mantissa.signum();
  }

  private HexFloat quotient(BigInteger numerator, BigInteger denominator, int exponent) {
    int shift = Math.max(0, digits() + 1 + digitsIn(denominator) - digitsIn(numerator));
    return chop(numerator.shiftLeft(4 * shift).divide(denominator), exponent - shift);
  }

  private HexFloat chop(BigInteger mantissa, int exponent) {
    int length = digitsIn(mantissa);
    if (length == 0 || exponent + length < -MAX_EXPONENT) {
      return ZERO;
    }
    if (exponent + length > MAX_EXPONENT) {
      throw new ArithmeticException("overflow");
    }
    int excess = Math.max(0, length - digits());
    BigInteger kept = mantissa.abs().shiftRight(4 * excess);
    return new HexFloat(mantissa.signum() < 0 ? kept.negate() : kept, exponent + excess);
  }

  private static int digitsIn(BigInteger mantissa) {
    return (mantissa.abs().bitLength() + 3) / 4;
  }
}
