package org.onork.model.trace;

import java.math.BigDecimal;
import java.util.Optional;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;

/**
 * Guesses the number that a programmer meant by a double, so that it is right in every precision.
 * The compiler has turned 8.0/3 and 2 * Math.PI into doubles. A guess counts only if it is short,
 * and rounds to that very double.
 */
final class Literals {
  /** A random double is the rounding of so short a decimal about once in 15,000 times. */
  private static final int LONGEST_DECIMAL = 12;

  private static final long LARGEST_DENOMINATOR = 10_000;

  /** A fraction's numerator times its denominator stays below this, so that chance is unlikely. */
  private static final double LARGEST_PRODUCT = 1e9;

  /**
   * A number as it was meant.
   *
   * @param timesPi whether the factor is multiplied by π
   * @param exact false if no short form was found, so that only the 16 digits of the double are
   *     known
   */
  record Meant(Number factor, boolean timesPi, boolean exact) {}

  private Literals() {}

  static Meant of(double value) {
    BigDecimal decimal = new BigDecimal(Arithmetics.DOUBLE.format(value)).stripTrailingZeros();
    if (decimal.precision() <= LONGEST_DECIMAL
        || (value == Math.rint(value) && Math.abs(value) <= 0x1p53)) {
      return new Meant(decimal, false, true);
    }
    if (Math.abs(value) == Math.scalb(1.0, Math.getExponent(value))) {
      return new Meant(new BigDecimal(value), false, true);
    }
    return fraction(value, 1)
        .or(() -> fraction(value, Math.PI))
        .orElse(new Meant(decimal, false, false));
  }

  /** Tries the convergents p/q of the continued fraction of value/unit. */
  private static Optional<Meant> fraction(double value, double unit) {
    double rest = Math.abs(value / unit);
    double[] p = {0, 1};
    double[] q = {1, 0};
    while (Double.isFinite(rest)) {
      double whole = Math.floor(rest);
      p = new double[] {p[1], whole * p[1] + p[0]};
      q = new double[] {q[1], whole * q[1] + q[0]};
      if (q[1] > LARGEST_DENOMINATOR || p[1] * q[1] > LARGEST_PRODUCT) {
        break;
      }
      if (p[1] * unit / q[1] == Math.abs(value)
          || p[1] / q[1] * unit == Math.abs(value)
          || unit / q[1] * p[1] == Math.abs(value)) {
        return Optional.of(
            new Meant(Exact.of((long) Math.copySign(p[1], value), (long) q[1]), unit != 1, true));
      }
      rest = 1 / (rest - whole);
    }
    return Optional.empty();
  }
}
