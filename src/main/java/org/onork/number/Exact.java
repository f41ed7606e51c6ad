package org.onork.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An exact number r + s√d, with r and s rational. Methods are stated in these.
 *
 * <p>An operation on numbers with the roots of two different d throws {@link ArithmeticException}.
 */
public final class Exact extends Number implements Comparable<Exact> {
  /** The number 0. */
  public static final Exact ZERO = of(0);

  /** The number 1. */
  public static final Exact ONE = of(1);

  private static final long serialVersionUID = 1;
  private static final int MAX_RADICAND_BITS = 40;

  /** The value is (whole + surd √radicand) / denominator, in lowest terms. */
  private final BigInteger whole;

  /** Zero for a rational number. */
  private final BigInteger surd;

  /** Free of squares, and 1 for a rational number. */
  private final long radicand;

  /** Positive. */
  private final BigInteger denominator;

  private Exact(BigInteger whole, BigInteger surd, long radicand, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    boolean integer = denominator.equals(BigInteger.ONE);
    BigInteger common =
        integer
            ? denominator
            : surd.signum() == 0 ? denominator.gcd(whole) : denominator.gcd(whole).gcd(surd);
    BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
    this.whole = integer ? whole : whole.divide(divisor);
    this.surd = integer ? surd : surd.divide(divisor);
    this.radicand = surd.signum() == 0 ? 1 : radicand;
    this.denominator = integer ? denominator : denominator.divide(divisor);
  }

  static Exact rational(BigInteger numerator, BigInteger denominator) {
    return new Exact(numerator, BigInteger.ZERO, 1, denominator);
  }

  /** Returns the integer. */
  public static Exact of(long value) {
    return of(value, 1);
  }

  /**
   * Returns the fraction.
   *
   * @throws ArithmeticException if the denominator is zero
   */
  public static Exact of(long numerator, long denominator) {
    return rational(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /** Returns the decimal. */
  public static Exact of(BigDecimal value) {
    return value.scale() <= 0
        ? rational(value.toBigInteger(), BigInteger.ONE)
        : rational(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /**
   * Reads decimals joined by {@code + - * /}, with brackets and {@code sqrt}, such as {@code
   * (5-sqrt(5))/10}.
   *
   * @throws IllegalArgumentException if the text is not such a number
   */
  public static Exact parse(String text) {
    return ExactParser.parse(text);
  }

  /** Returns this + other. */
  public Exact add(Exact other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    return new Exact(
        whole.multiply(other.denominator).add(other.whole.multiply(denominator)),
        surd.multiply(other.denominator).add(other.surd.multiply(denominator)),
        radicandWith(other),
        denominator.multiply(other.denominator));
  }

  /** Returns this − other. */
  public Exact subtract(Exact other) {
    return add(other.negate());
  }

  /** Returns this · other. */
  public Exact multiply(Exact other) {
    long d = radicandWith(other);
    return new Exact(
        whole.multiply(other.whole).add(surd.multiply(other.surd).multiply(BigInteger.valueOf(d))),
        whole.multiply(other.surd).add(surd.multiply(other.whole)),
        d,
        denominator.multiply(other.denominator));
  }

  /**
   * Returns this / other.
   *
   * @throws ArithmeticException if other is zero
   */
  public Exact divide(Exact other) {
    return multiply(
        new Exact(
            other.whole.multiply(other.denominator),
            other.surd.negate().multiply(other.denominator),
            other.radicand,
            other.norm()));
  }

  /** Returns −this. */
  public Exact negate() {
    return new Exact(whole.negate(), surd.negate(), radicand, denominator);
  }

  /** Returns −1, 0 or 1 as this is negative, zero or positive. */
  public int signum() {
    if (whole.signum() * surd.signum() >= 0) {
      return Integer.signum(whole.signum() + surd.signum());
    }
    return whole.signum() * norm().signum();
  }

  /** Returns the least positive integer whose product with this has whole r and s. */
  public BigInteger denominator() {
    return denominator;
  }

  /** Returns this number, rounded to the given precision. */
  public BigDecimal toBigDecimal(MathContext precision) {
    if (radicand == 1) {
      return new BigDecimal(whole).divide(new BigDecimal(denominator), precision);
    }
    MathContext wide = new MathContext(precision.getPrecision() + 10);
    BigDecimal root =
        new BigDecimal(surd).multiply(BigFunctions.sqrt(BigDecimal.valueOf(radicand), wide));
    // Where the two parts would cancel, their difference is the norm over their sum.
    BigDecimal numerator =
        whole.signum() * surd.signum() >= 0
            ? new BigDecimal(whole).add(root)
            : new BigDecimal(norm()).divide(new BigDecimal(whole).subtract(root), wide);
    return numerator.divide(new BigDecimal(denominator), precision);
  }

  /** The root of a rational number. */
  Exact sqrt() {
    BigInteger square = whole.multiply(denominator);
    if (radicand != 1 || square.signum() < 0) {
      throw new ArithmeticException("sqrt takes a rational number that is not negative");
    }
    BigInteger root = FixedPoint.integerRoot(square);
    if (root.multiply(root).equals(square)) {
      return rational(root, denominator);
    }
    if (square.bitLength() > MAX_RADICAND_BITS) {
      throw new ArithmeticException("the number under the root has too many digits");
    }
    long inside = square.longValue();
    long outside = 1;
    for (long factor = 2; factor * factor <= inside; factor++) {
      while (inside % (factor * factor) == 0) {
        inside /= factor * factor;
        outside *= factor;
      }
    }
    return new Exact(BigInteger.ZERO, BigInteger.valueOf(outside), inside, denominator);
  }

  /** How much room the number takes, which bounds the work of an operation on it. */
  int bitLength() {
    return Math.max(denominator.bitLength(), Math.max(whole.bitLength(), surd.bitLength()));
  }

  private BigInteger norm() {
    return whole.pow(2).subtract(surd.pow(2).multiply(BigInteger.valueOf(radicand)));
  }

  private long radicandWith(Exact other) {
    if (radicand != 1 && other.radicand != 1 && radicand != other.radicand) {
      throw new ArithmeticException(
          "sqrt("
              + radicand
              + ") and sqrt("
              + other.radicand
              + ") cannot be mixed; give one as a decimal");
    }
    return Math.max(radicand, other.radicand);
  }

  @Override
  public int compareTo(Exact other) {
    return subtract(other).signum();
  }

  @Override
  public double doubleValue() {
    int shift = 2 + Long.SIZE - whole.bitLength() + denominator.bitLength();
    if (surd.signum() != 0 || shift < 0 || shift > 1000) {
      return Double.parseDouble(toBigDecimal(MathContext.DECIMAL128).toString());
    }
    // A last bit stands for any remainder, so that the quotient is rounded only once.
    BigInteger[] quotient = whole.abs().shiftLeft(shift).divideAndRemainder(denominator);
    BigInteger sticky = quotient[1].signum() == 0 ? quotient[0] : quotient[0].setBit(0);
    return whole.signum() * Math.scalb(sticky.doubleValue(), -shift);
  }

  @Override
  public float floatValue() {
    return (float) doubleValue();
  }

  @Override
  public long longValue() {
    return toBigDecimal(new MathContext(20, RoundingMode.DOWN)).longValue();
  }

  @Override
  public int intValue() {
    return (int) longValue();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Exact exact
        && whole.equals(exact.whole)
        && surd.equals(exact.surd)
        && radicand == exact.radicand
        && denominator.equals(exact.denominator);
  }

  @Override
  public int hashCode() {
    return Objects.hash(whole, surd, radicand, denominator);
  }

  /** Returns the number as {@link #parse} reads it. */
  @Override
  public String toString() {
    String over = denominator.equals(BigInteger.ONE) ? "" : "/" + denominator;
    if (radicand == 1) {
      return whole + over;
    }
    String root =
        (surd.abs().equals(BigInteger.ONE) ? "" : surd.abs() + "*") + "sqrt(" + radicand + ")";
    if (whole.signum() == 0) {
      return (surd.signum() < 0 ? "-" : "") + root + over;
    }
    String sum = whole + (surd.signum() < 0 ? "-" : "+") + root;
    return over.isEmpty() ? sum : "(" + sum + ")" + over;
  }
}
