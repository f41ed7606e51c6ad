package org.onork.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.function.Function;
import org.onork.number.decimal.Decimal;

/**
 * Elementary functions of exact decimals, to a relative precision. They reduce the argument and
 * leave the series to {@link FixedPoint}. Outside its domain each throws ArithmeticException.
 */
final class BigFunctions {
  private static final BigDecimal HALF = new BigDecimal("0.5");
  private static final int GUARD_BITS = 32;

  /** An angle needs π to as many more digits as it has before the point. */
  private static final int LARGEST_ANGLE_MAGNITUDE = 20_000;

  private BigFunctions() {}

  static BigDecimal sqrt(BigDecimal x, MathContext precision) {
    if (x.signum() < 0) {
      throw new ArithmeticException("square root of a negative number");
    }
    int shift = Math.max(0, 2 * precision.getPrecision() - x.precision());
    shift += (x.scale() + shift) & 1;
    BigInteger square = x.unscaledValue().multiply(FixedPoint.powerOfTen(shift));
    return new BigDecimal(FixedPoint.integerRoot(square), (x.scale() + shift) / 2);
  }

  static BigDecimal cbrt(BigDecimal x, MathContext precision) {
    BigDecimal third = BigDecimal.ONE.divide(BigDecimal.valueOf(3), forExponent(precision));
    return x.signum() < 0 ? pow(x.negate(), third, precision).negate() : pow(x, third, precision);
  }

  static BigDecimal exp(BigDecimal x, MathContext precision) {
    if (isNegligible(x, precision)) {
      return BigDecimal.ONE;
    }
    double decades = Math.rint(x.round(MathContext.DECIMAL32).doubleValue() / Math.log(10));
    if (Math.abs(decades) > 2 * Decimal.MAX_EXPONENT) {
      if (decades > 0) {
        throw new ArithmeticException("overflow");
      }
      return BigDecimal.ZERO;
    }
    BigDecimal mantissa =
        significant(
            precision,
            f -> f.exp(f.of(x).subtract(f.logTen().multiply(BigInteger.valueOf((long) decades)))));
    return mantissa.scaleByPowerOfTen((int) decades);
  }

  static BigDecimal log(BigDecimal x, MathContext precision) {
    if (x.signum() <= 0) {
      throw new ArithmeticException("logarithm of a number that is not positive");
    }
    if (x.compareTo(BigDecimal.ONE) == 0) {
      return BigDecimal.ZERO;
    }
    int decades = magnitude(x.multiply(BigDecimal.valueOf(3))) - 1;
    BigDecimal mantissa = x.scaleByPowerOfTen(-decades);
    return significant(
        precision,
        f -> f.log(f.of(mantissa)).add(f.logTen().multiply(BigInteger.valueOf(decades))));
  }

  static BigDecimal pow(BigDecimal x, BigDecimal y, MathContext precision) {
    if (y.signum() == 0) {
      return BigDecimal.ONE;
    }
    if (x.signum() == 0) {
      if (y.signum() < 0) {
        throw new ArithmeticException("zero to a negative power");
      }
      return x;
    }
    BigDecimal exponent = y.stripTrailingZeros();
    boolean whole = exponent.scale() <= 0;
    if (whole && magnitude(exponent) <= 3) {
      return x.pow(exponent.intValue(), precision);
    }
    if (x.signum() < 0 && !whole) {
      throw new ArithmeticException("negative number to a fractional power");
    }
    BigDecimal size = exp(y.multiply(log(x.abs(), forExponent(precision))), precision);
    boolean odd = exponent.scale() == 0 && exponent.unscaledValue().testBit(0);
    return x.signum() < 0 && odd ? size.negate() : size;
  }

  static BigDecimal sin(BigDecimal x, MathContext precision) {
    return isNegligible(x, precision) ? x : significant(precision, f -> f.turn(angle(x, f)).sin());
  }

  static BigDecimal cos(BigDecimal x, MathContext precision) {
    return isNegligible(x, precision)
        ? BigDecimal.ONE
        : significant(precision, f -> f.turn(angle(x, f)).cos());
  }

  /** The angle x, brought within one turn of zero. */
  private static BigInteger angle(BigDecimal x, FixedPoint target) {
    int magnitude = magnitude(x);
    if (magnitude <= 1) {
      return target.of(x);
    }
    if (magnitude > LARGEST_ANGLE_MAGNITUDE) {
      throw new ArithmeticException("angle too large");
    }
    FixedPoint wide = new FixedPoint(target.bits() + 4 * magnitude);
    return wide.of(x).remainder(wide.pi().shiftLeft(1)).shiftRight(4 * magnitude);
  }

  static BigDecimal atan2(BigDecimal y, BigDecimal x, MathContext precision) {
    if (y.signum() == 0) {
      return x.signum() < 0 ? significant(precision, FixedPoint::pi) : BigDecimal.ZERO;
    }
    if (x.signum() > 0 && magnitude(y) - magnitude(x) < -precision.getPrecision()) {
      return y.divide(x, precision);
    }
    int shift = -magnitude(x.abs().max(y.abs()));
    BigDecimal size =
        significant(
            precision,
            f -> f.atan2(f.of(y.abs().scaleByPowerOfTen(shift)), f.of(x.scaleByPowerOfTen(shift))));
    return y.signum() < 0 ? size.negate() : size;
  }

  static BigDecimal sinh(BigDecimal x, MathContext precision) {
    if (isNegligible(x, precision)) {
      return x;
    }
    // The subtraction cancels as many digits as x has zeros after the point.
    MathContext wide = new MathContext(precision.getPrecision() + Math.max(0, -magnitude(x)));
    BigDecimal growth = exp(x.abs(), wide);
    BigDecimal size = growth.subtract(BigDecimal.ONE.divide(growth, wide), wide).multiply(HALF);
    return x.signum() < 0 ? size.negate() : size;
  }

  static BigDecimal cosh(BigDecimal x, MathContext precision) {
    BigDecimal growth = exp(x.abs(), precision);
    return growth.add(BigDecimal.ONE.divide(growth, precision), precision).multiply(HALF);
  }

  static BigDecimal tanh(BigDecimal x, MathContext precision) {
    return x.abs().compareTo(BigDecimal.valueOf(2L * precision.getPrecision())) > 0
        ? BigDecimal.valueOf(x.signum())
        : sinh(x, precision).divide(cosh(x, precision), precision);
  }

  /** Evaluates a value that is not zero, again with more bits if its leading ones cancel. */
  private static BigDecimal significant(
      MathContext precision, Function<FixedPoint, BigInteger> value) {
    int needed = (int) (precision.getPrecision() * 3.33) + GUARD_BITS;
    int bits = needed + 8;
    while (true) {
      FixedPoint fixed = new FixedPoint(bits);
      BigInteger result = value.apply(fixed);
      if (result.bitLength() >= needed) {
        return fixed.toBigDecimal(result);
      }
      bits += needed + 8 - result.bitLength();
    }
  }

  /** An exponent's absolute error is the power's relative one, and it may be as large as 10^6. */
  private static MathContext forExponent(MathContext precision) {
    return new MathContext(precision.getPrecision() + 7);
  }

  private static boolean isNegligible(BigDecimal x, MathContext precision) {
    return x.signum() == 0 || magnitude(x) < -precision.getPrecision();
  }

  /** The least m with |x| below 10^m. */
  private static int magnitude(BigDecimal x) {
    return x.precision() - x.scale();
  }
}
