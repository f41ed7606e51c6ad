package org.onork.support;

import java.util.function.DoubleUnaryOperator;

/**
 * A range of doubles that holds every value which an expression can take. Results are rounded
 * outward. Where an operand lies partly outside a function's domain, only the part inside counts.
 */
public record Interval(double lo, double hi) {
  public static final Interval ZERO = new Interval(0, 0);
  public static final Interval ENTIRE =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * Covers the error of Java's functions, which is at most two and a half units in the last place.
   */
  private static final double ROUNDING = 0x1p-50;

  /** The range between two values, in either order, that may each have been rounded. */
  public static Interval around(double x, double y) {
    return Double.isNaN(x) || Double.isNaN(y)
        ? ENTIRE
        : new Interval(down(Math.min(x, y)), up(Math.max(x, y)));
  }

  public static Interval around(double x) {
    return around(x, x);
  }

  private static double down(double x) {
    return x * (x > 0 ? 1 - ROUNDING : 1 + ROUNDING);
  }

  private static double up(double x) {
    return -down(-x);
  }

  public double width() {
    return lo == hi ? 0 : hi - lo;
  }

  public boolean contains(double x) {
    return lo <= x && x <= hi;
  }

  /** The least absolute value. */
  public double least() {
    return contains(0) ? 0 : Math.min(Math.abs(lo), Math.abs(hi));
  }

  /** The largest absolute value. */
  public double most() {
    return Math.max(Math.abs(lo), Math.abs(hi));
  }

  public Interval hull(Interval other) {
    return new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi));
  }

  /** The common part of two ranges that both hold the same values. */
  public Interval meet(Interval other) {
    return other.lo > hi || other.hi < lo
        ? this
        : new Interval(Math.max(lo, other.lo), Math.min(hi, other.hi));
  }

  public Interval negate() {
    return new Interval(-hi, -lo);
  }

  public Interval abs() {
    return new Interval(least(), most());
  }

  public Interval add(Interval other) {
    return around(lo + other.lo, hi + other.hi);
  }

  public Interval subtract(Interval other) {
    return add(other.negate());
  }

  public Interval multiply(Interval other) {
    double a = product(lo, other.lo);
    double b = product(lo, other.hi);
    double c = product(hi, other.lo);
    double d = product(hi, other.hi);
    return around(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  /** An infinite end stands for a large number, whose product with zero is zero. */
  private static double product(double x, double y) {
    return x == 0 || y == 0 ? 0 : x * y;
  }

  public Interval min(Interval other) {
    return new Interval(Math.min(lo, other.lo), Math.min(hi, other.hi));
  }

  public Interval max(Interval other) {
    return new Interval(Math.max(lo, other.lo), Math.max(hi, other.hi));
  }

  public Interval hypot(Interval other) {
    return around(Math.hypot(least(), other.least()), Math.hypot(most(), other.most()));
  }

  public Interval square() {
    return around(least() * least(), most() * most());
  }

  public Interval divide(Interval other) {
    if (other.least() == 0 && (other.lo == 0) != (other.hi == 0)) {
      return multiply(
          other.lo == 0
              ? around(1 / other.hi, Double.POSITIVE_INFINITY)
              : around(Double.NEGATIVE_INFINITY, 1 / other.lo));
    }
    if (other.contains(0)) {
      return most() == 0 ? ZERO : ENTIRE;
    }
    return multiply(around(1 / other.lo, 1 / other.hi));
  }

  /** The image under a function that rises throughout, or falls throughout. */
  public Interval monotone(DoubleUnaryOperator function) {
    return around(function.applyAsDouble(lo), function.applyAsDouble(hi));
  }

  /** The part within a domain; a range outside it becomes its nearer end. */
  public Interval within(double from, double to) {
    return new Interval(Math.min(Math.max(lo, from), to), Math.max(Math.min(hi, to), from));
  }

  public Interval sin() {
    return wave(Math::sin, Math.PI / 2);
  }

  public Interval cos() {
    return wave(Math::cos, 0);
  }

  private Interval wave(DoubleUnaryOperator function, double crest) {
    Interval ends = monotone(function).within(-1, 1);
    return new Interval(
        recurs(crest + Math.PI, 2 * Math.PI) ? -1 : ends.lo,
        recurs(crest, 2 * Math.PI) ? 1 : ends.hi);
  }

  public Interval tan() {
    return recurs(Math.PI / 2, Math.PI) ? ENTIRE : monotone(Math::tan);
  }

  /** Whether the range holds the point plus some multiple of the period. */
  private boolean recurs(double point, double period) {
    return Math.ceil(down((lo - point) / period)) <= up((hi - point) / period);
  }

  public Interval pow(Interval exponent) {
    double whole = Math.rint(exponent.lo);
    if (exponent.contains(whole) && exponent.width() < 0x1p-40 * (1 + Math.abs(whole))) {
      Interval base = whole % 2 == 0 ? abs() : this;
      return whole < 0 && contains(0) ? ENTIRE : base.monotone(x -> Math.pow(x, whole));
    }
    return within(0, Double.POSITIVE_INFINITY)
        .monotone(Math::log)
        .multiply(exponent)
        .monotone(Math::exp);
  }

  /** The angles of the points (x, this). */
  public Interval atan2(Interval x) {
    if (contains(0) && x.lo <= 0) {
      return around(-Math.PI, Math.PI);
    }
    return monotone(y -> Math.atan2(y, x.lo)).hull(monotone(y -> Math.atan2(y, x.hi)));
  }
}
