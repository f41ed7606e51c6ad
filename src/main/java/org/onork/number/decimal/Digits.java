package org.onork.number.decimal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.onork.support.dd.DoubleDouble;

/**
 * A decimal floating-point number in limbs of nine digits, with sums and products rounded to
 * nearest, ties to even. Limbs align without shifting, which makes these several times faster than
 * BigDecimal's.
 */
final class Digits {
  static final Digits ZERO = new Digits(0, new int[0], 0);
  static final Digits ONE = new Digits(1, new int[] {1}, 0);

  private static final int LIMB_DIGITS = 9;
  private static final int BASE = 1_000_000_000;
  private static final BigInteger BIG_BASE = BigInteger.valueOf(BASE);
  private static final int MAX_EXPONENT = Decimal.MAX_EXPONENT / LIMB_DIGITS;
  private static final long NEAR_OVERFLOW = 8L * BASE * BASE;
  private static final int[] POWERS =
      IntStream.iterate(1, power -> 10 * power).limit(LIMB_DIGITS + 1).toArray();

  /** The limbs of a sum of products above its largest term, and below its precision. */
  private static final int HEADROOM = 2;

  /** So many limbs hold at least 28 digits, which is far more than a double needs. */
  private static final int DOUBLE_LIMBS = 4;

  /** Up to this exponent, a double-double neither overflows nor loses its low part. */
  private static final int DOUBLE_EXPONENT = 30;

  private static final int GUARD_LIMBS = 4;

  final int sign;

  /** Most significant first, and neither end is zero. */
  private final int[] limbs;

  /** The power of the base that the first limb multiplies. */
  private final int exponent;

  private Digits(int sign, int[] limbs, int exponent) {
    this.sign = sign;
    this.limbs = limbs;
    this.exponent = exponent;
  }

  static Digits of(BigDecimal value, int precision) {
    if (value.scale() == 0 && value.precision() <= LIMB_DIGITS) {
      return round(value.signum(), new int[] {0, Math.abs(value.intValue())}, 1, precision);
    }
    String text = value.unscaledValue().abs().toString();
    int padding = Math.floorMod(-(long) value.scale(), LIMB_DIGITS);
    int count = (text.length() + padding + LIMB_DIGITS - 1) / LIMB_DIGITS;
    int[] limbs = new int[count + 1];
    for (int i = 0; i < text.length(); i++) {
      int place = text.length() - 1 - i + padding;
      limbs[count - place / LIMB_DIGITS] += (text.charAt(i) - '0') * POWERS[place % LIMB_DIGITS];
    }
    int last = (int) Math.floorDiv(-(long) value.scale(), LIMB_DIGITS);
    return round(value.signum(), limbs, last + count, precision);
  }

  BigDecimal toBigDecimal() {
    if (sign == 0) {
      return BigDecimal.ZERO;
    }
    BigInteger unscaled = BigInteger.ZERO;
    for (int limb : limbs) {
      unscaled = unscaled.multiply(BIG_BASE).add(BigInteger.valueOf((long) sign * limb));
    }
    return new BigDecimal(unscaled, LIMB_DIGITS * (limbs.length - 1 - exponent));
  }

  double log2() {
    return sign == 0
        ? Double.NEGATIVE_INFINITY
        : (Math.log(limbs[0] + limb(1) / (double) BASE) + exponent * Math.log(BASE)) / Math.log(2);
  }

  /** Returns the nearest double. Double-double nearly always decides that, without any text. */
  double doubleValue() {
    if (sign != 0 && Math.abs(exponent) < DOUBLE_EXPONENT) {
      DoubleDouble value = new DoubleDouble();
      for (int i = 0; i < DOUBLE_LIMBS; i++) {
        value.multiplyAdd(BASE, 0, limb(i), 0);
      }
      for (int power = exponent; power < DOUBLE_LIMBS - 1; power++) {
        value.divide(BASE, 0);
      }
      for (int power = exponent; power > DOUBLE_LIMBS - 1; power--) {
        value.multiply(BASE, 0);
      }
      if (value.high + 1.0001 * value.low == value.high) {
        return sign * value.high;
      }
    }
    return Double.parseDouble(toBigDecimal().toString());
  }

  Digits negate() {
    return new Digits(-sign, limbs, exponent);
  }

  int compareTo(Digits other) {
    return sign != other.sign ? Integer.compare(sign, other.sign) : sign * compareSize(other);
  }

  private int compareSize(Digits other) {
    return exponent != other.exponent
        ? Integer.compare(exponent, other.exponent)
        : Integer.signum(Arrays.compare(limbs, other.limbs));
  }

  /** The sum of two numbers that have at most the given precision. */
  Digits add(Digits other, int precision) {
    if (sign == 0 || other.sign == 0) {
      return sign == 0 ? other : this;
    }
    boolean larger = compareSize(other) >= 0;
    Digits large = larger ? this : other;
    Digits small = larger ? other : this;
    int gap = large.exponent - small.exponent;
    if (gap > precision / LIMB_DIGITS + 3) {
      return large;
    }
    int[] sum = new int[1 + Math.max(large.limbs.length, gap + small.limbs.length)];
    int direction = sign * other.sign;
    int carry = 0;
    for (int i = sum.length - 2; i >= 0; i--) {
      int limb = large.limb(i) + direction * small.limb(i - gap) + carry;
      carry = (limb >> 31) - ((BASE - 1 - limb) >> 31);
      sum[i + 1] = limb - carry * BASE;
    }
    sum[0] = carry;
    return round(large.sign, sum, large.exponent + 1, precision);
  }

  private int limb(int index) {
    return index >= 0 && index < limbs.length ? limbs[index] : 0;
  }

  /**
   * The sum of products of pairs, rounded once. What lies far below the largest product is left
   * out.
   */
  static Digits dot(Digits[] left, Digits[] right, int precision) {
    int top = Integer.MIN_VALUE;
    for (int k = 0; k < left.length; k++) {
      top =
          left[k].sign * right[k].sign == 0
              ? top
              : Math.max(top, left[k].exponent + right[k].exponent + HEADROOM);
    }
    if (top == Integer.MIN_VALUE) {
      return ZERO;
    }
    long[] columns = new long[HEADROOM + precision / LIMB_DIGITS + GUARD_LIMBS];
    for (int k = 0; k < left.length; k++) {
      if (left[k].sign * right[k].sign != 0) {
        addProduct(columns, top - left[k].exponent - right[k].exponent, left[k], right[k]);
      }
    }
    int[] limbs = new int[columns.length];
    int sign = carry(columns, 1, limbs) < 0 ? -1 : 1;
    if (sign < 0) {
      carry(columns, -1, limbs);
    }
    return round(sign, limbs, top, precision);
  }

  private static void addProduct(long[] columns, int first, Digits x, Digits y) {
    int[] a = x.limbs;
    int[] b = y.limbs;
    int sign = x.sign * y.sign;
    for (int column = Math.min(a.length + b.length - 2, columns.length - 1 - first);
        column >= 0;
        column--) {
      long sum = 0;
      long over = 0;
      int last = Math.min(column, a.length - 1);
      for (int i = Math.max(0, column - b.length + 1); i <= last; i++) {
        sum += (long) a[i] * b[column - i];
        if (sum >= NEAR_OVERFLOW) {
          sum -= NEAR_OVERFLOW;
          over += NEAR_OVERFLOW / BASE;
        }
      }
      // A division is slow, so a sum is split only when its column could overflow.
      boolean fits =
          sum < NEAR_OVERFLOW / 2 && Math.abs(columns[first + column]) < NEAR_OVERFLOW / 2;
      long high = fits ? 0 : sum / BASE;
      columns[first + column] += sign * (sum - high * BASE);
      columns[first + column - 1] += sign * (high + over);
    }
  }

  /** Returns what is carried out of the top, which is negative if the sum is. */
  private static long carry(long[] columns, int sign, int[] limbs) {
    long carry = 0;
    for (int i = columns.length - 1; i >= 0; i--) {
      long sum = sign * columns[i] + carry;
      carry = Math.floorDiv(sum, BASE);
      limbs[i] = (int) (sum - carry * BASE);
    }
    return carry;
  }

  Digits multiply(Digits other, int precision) {
    if (sign == 0 || other.sign == 0) {
      return ZERO;
    }
    int[] a = limbs;
    int[] b = other.limbs;
    int[] product = new int[a.length + b.length + 1];
    long carry = 0;
    for (int column = a.length + b.length - 2; column >= 0; column--) {
      long sum = carry;
      carry = 0;
      int last = Math.min(column, a.length - 1);
      for (int i = Math.max(0, column - b.length + 1); i <= last; i++) {
        sum += (long) a[i] * b[column - i];
        if (sum >= NEAR_OVERFLOW) {
          sum -= NEAR_OVERFLOW;
          carry += NEAR_OVERFLOW / BASE;
        }
      }
      carry += sum / BASE;
      product[column + 2] = (int) (sum % BASE);
    }
    product[1] = (int) carry;
    return round(sign * other.sign, product, exponent + other.exponent + 2, precision);
  }

  /** Rounds limbs in place. The first of them must have room for a carry. */
  private static Digits round(int sign, int[] limbs, int exponent, int precision) {
    int first = firstNonZero(limbs);
    if (first == limbs.length) {
      return ZERO;
    }
    int wanted = precision - digitsIn(limbs[first]);
    int further = (wanted + LIMB_DIGITS - 1) / LIMB_DIGITS;
    int last = Math.min(first + further, limbs.length - 1);
    if (last == first + further) {
      roundAt(limbs, last, POWERS[LIMB_DIGITS * further - wanted]);
      first = firstNonZero(limbs);
    }
    while (limbs[last] == 0) {
      last--;
    }
    if (exponent - first > MAX_EXPONENT) {
      throw new ArithmeticException("overflow");
    }
    return exponent - first < -MAX_EXPONENT
        ? ZERO
        : new Digits(sign, Arrays.copyOfRange(limbs, first, last + 1), exponent - first);
  }

  private static void roundAt(int[] limbs, int last, int unit) {
    int kept = limbs[last] / unit;
    long tail =
        (long) (limbs[last] - kept * unit) * BASE + (last + 1 < limbs.length ? limbs[last + 1] : 0);
    long excess = 2 * tail - (long) unit * BASE;
    boolean up = excess > 0 || (excess == 0 && (kept % 2 == 1 || anyNonZero(limbs, last + 2)));
    limbs[last] = (up ? kept + 1 : kept) * unit;
    for (int i = last; limbs[i] == BASE; i--) {
      limbs[i] = 0;
      limbs[i - 1]++;
    }
  }

  private static boolean anyNonZero(int[] limbs, int from) {
    return IntStream.range(from, limbs.length).anyMatch(i -> limbs[i] != 0);
  }

  private static int firstNonZero(int[] limbs) {
    int first = 0;
    while (first < limbs.length && limbs[first] == 0) {
      first++;
    }
    return first;
  }

  private static int digitsIn(int limb) {
    // 1233/4096 is log10(2), so the guess from the bit length is right or one short.
    int guess = ((32 - Integer.numberOfLeadingZeros(limb)) * 1233) >> 12;
    return limb >= POWERS[guess] ? guess + 1 : guess;
  }
}
