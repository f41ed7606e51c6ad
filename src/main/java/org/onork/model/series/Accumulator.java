package org.onork.model.series;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.onork.number.decimal.Decimal;
import org.onork.support.Logs;

/**
 * Sums products of long coefficients column by column, and carries and rounds only once, at the
 * end.
 */
final class Accumulator {
  private static final int BITS = LongSeries.BITS;
  private static final long MASK = (1L << BITS) - 1;
  private static final long HALF = 1L << (BITS - 1);
  private static final int MOST_PRODUCTS = 256;

  /** Columns above the highest product, for what is carried. */
  private static final int CARRY_COLUMNS = 3;

  private final long[] columns;

  /** The power of 2^BITS in the first column. */
  private int top;

  Accumulator(int places) {
    columns = new long[places + CARRY_COLUMNS + 1];
  }

  /** Starts a sum, none of whose terms has a limb above this power. */
  void begin(int power) {
    Arrays.fill(columns, 0);
    top = power + CARRY_COLUMNS;
  }

  void add(LongSeries series, int order, int sign) {
    int first = top - series.top;
    for (int place = 0;
        !series.empty && place < series.last.length && first + place < columns.length;
        place++) {
      columns[first + place] += order <= series.last[place] ? sign * series.limbs[place][order] : 0;
    }
  }

  /**
   * Adds factor · Σ x_j y_(order−j), for j in a range. Products below the last column are not
   * formed.
   */
  void addProducts(LongSeries x, LongSeries y, int order, int from, int to, int factor) {
    if (x.empty || y.empty || from > to) {
      return;
    }
    int first = top - x.top - y.top;
    for (int i = 0; i < x.last.length && first + i < columns.length; i++) {
      int end = Math.min(to, x.last[i]);
      int count = end < from ? 0 : Math.min(y.last.length, columns.length - first - i);
      for (int m = 0; m < count; m++) {
        for (int start = Math.max(from, order - y.last[m]); start <= end; start += MOST_PRODUCTS) {
          long sum =
              dot(x.limbs[i], y.limbs[m], order, start, Math.min(end, start + MOST_PRODUCTS - 1));
          columns[first + i + m] += factor * (sum & MASK);
          columns[first + i + m - 1] += factor * (sum >> BITS);
        }
      }
    }
  }

  private static long dot(int[] x, int[] y, int order, int from, int to) {
    long sum = 0;
    for (int j = from; j <= to; j++) {
      sum += (long) x[j] * y[order - j];
    }
    return sum;
  }

  /** Scales the sum by a ratio of small numbers. */
  void scale(int multiplier, int divisor) {
    if (multiplier == 1 && divisor == 1) {
      return;
    }
    carry();
    long rest = 0;
    for (int c = 0; c < columns.length; c++) {
      long value = (rest << BITS) + columns[c] * multiplier;
      columns[c] = value == 0 ? 0 : value / divisor;
      rest = value - columns[c] * divisor;
    }
  }

  private void carry() {
    for (int c = columns.length - 1; c > 0; c--) {
      long carry = (columns[c] + HALF) >> BITS;
      columns[c] -= carry << BITS;
      columns[c - 1] += carry;
    }
  }

  /** Makes the sum a coefficient, which must have been zero. */
  void store(LongSeries series, int order) {
    carry();
    int first = 0;
    while (first < columns.length && columns[first] == 0) {
      first++;
    }
    if (first == columns.length) {
      return;
    }
    series.reach(top - first);
    for (int c = first; c < columns.length && series.top - top + c < series.last.length; c++) {
      int place = series.top - top + c;
      if (columns[c] != 0) {
        series.limbs[place][order] = (int) columns[c];
        series.last[place] = Math.max(series.last[place], order);
      }
    }
  }

  /** Makes the sum this number. */
  void set(BigDecimal value) {
    double size = value.unscaledValue().bitLength() - Logs.OF_TEN * value.scale();
    begin((int) Math.floor(size / BITS));
    int shift = BITS * (columns.length - 1 - top);
    BigInteger tens = BigInteger.TEN.pow(Math.abs(value.scale()));
    BigInteger whole = value.unscaledValue().abs();
    whole =
        value.scale() < 0
            ? whole.multiply(tens).shiftLeft(shift)
            : whole.shiftLeft(shift).divide(tens);
    for (int c = columns.length - 1; whole.signum() != 0; c--) {
      columns[c] = value.signum() * (whole.longValue() & MASK);
      whole = whole.shiftRight(BITS);
    }
  }

  /** The sum, to about as many digits as the columns hold. */
  BigDecimal toBigDecimal() {
    BigInteger whole = BigInteger.ZERO;
    for (long column : columns) {
      whole = whole.shiftLeft(BITS).add(BigInteger.valueOf(column));
    }
    int shift = BITS * (columns.length - 1 - top);
    int decimals = (int) Math.ceil(shift / Logs.OF_TEN);
    if (Math.abs(decimals) > 4 * Decimal.MAX_EXPONENT) {
      if (decimals < 0) {
        throw new ArithmeticException("overflow");
      }
      return BigDecimal.ZERO;
    }
    BigInteger tens = BigInteger.TEN.pow(Math.abs(decimals));
    return new BigDecimal(
        decimals < 0
            ? whole.shiftRight(shift).divide(tens)
            : whole.multiply(tens).shiftRight(shift),
        decimals);
  }
}
