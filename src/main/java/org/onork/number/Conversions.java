package org.onork.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.apache.commons.numbers.core.DD;
import org.apfloat.Apfloat;
import org.onork.number.decimal.Decimal;
import org.onork.support.BadInput;
import org.onork.support.LongDoubles;

/** Takes any {@link Number} to a decimal, and a decimal to text. */
final class Conversions {
  /** A double with no more bits than this was meant exactly, as 0x1p-25 is. */
  private static final int EXACT_BITS = 40;

  private Conversions() {}

  /** Exact wherever the decimal ends, and to the given precision where it does not. */
  static BigDecimal toBigDecimal(Number value, MathContext precision) {
    if (value instanceof BigDecimal decimal) {
      return decimal;
    }
    if (value instanceof Exact exact) {
      return exact.toBigDecimal(precision);
    }
    if (value instanceof Integer || value instanceof Long) {
      return BigDecimal.valueOf(value.longValue());
    }
    if (value instanceof BigInteger integer) {
      return new BigDecimal(integer);
    }
    if (value instanceof HexFloat hex) {
      return hex.toBigDecimal();
    }
    if (value instanceof DD pair && pair.isFinite()) {
      return pair.bigDecimalValue();
    }
    if (value instanceof Apfloat apfloat) {
      return Decimal.valueOf(apfloat, precision.getPrecision());
    }
    return value instanceof Double || value instanceof Float
        ? asWritten(value.doubleValue())
        : asPrinted(value, precision);
  }

  /** A number of another library, such as a fraction, tells all of its digits only in its text. */
  private static BigDecimal asPrinted(Number value, MathContext precision) {
    double rough = value.doubleValue();
    try {
      BigDecimal printed = Exact.parse(value.toString()).toBigDecimal(precision);
      if (!(Math.abs(printed.doubleValue() - rough) > 0x1p-50 * Math.abs(rough))) {
        return printed;
      }
    } catch (BadInput noNumber) {
      return asWritten(rough);
    }
    return asWritten(rough);
  }

  /** The simpler of a double's two readings: 0.1 is a tenth, and 0x1p-25 is a power of two. */
  static BigDecimal asWritten(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException(value + " is not a finite number");
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    int bits = 53 - Long.numberOfTrailingZeros(Double.doubleToLongBits(value) | (1L << 52));
    if (decimal.precision() > 15 && bits > EXACT_BITS) {
      LongDoubles.notice(value);
    }
    return decimal.precision() <= 15 && 3 * decimal.precision() < bits
        ? decimal
        : new BigDecimal(value);
  }

  /** Plain where that is short, else with an exponent. Both forms are valid JSON. */
  static String toText(BigDecimal value, int digits) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    if (exponent >= -5 && exponent < Math.max(Math.min(digits, 21), stripped.precision())) {
      return stripped.toPlainString();
    }
    return stripped.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
