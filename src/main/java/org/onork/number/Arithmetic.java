package org.onork.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * A floating-point number system with its operations, all rounded to one fixed precision. {@link
 * Arithmetics} has the instances.
 *
 * <pre>{@code
 * Arithmetic<Apfloat> a = Arithmetics.digits(50);
 * String sine = a.format(a.sin(a.parse("1/3")));
 * }</pre>
 *
 * <p>Double and double-double answer an undefined operation with NaN. The others have no NaN and
 * throw {@link ArithmeticException}, as they do on overflow near 1e100000.
 *
 * @param <T> the type of its numbers
 */
public abstract class Arithmetic<T extends Number> {
  private final String name;
  private final int radix;
  private final int digits;

  Arithmetic(String name, int radix, int digits) {
    this.name = name;
    this.radix = radix;
    this.digits = digits;
  }

  /** Returns the name that {@link Arithmetics#named} knows it by. */
  public final String name() {
    return name;
  }

  /** Returns the radix r. */
  public final int radix() {
    return radix;
  }

  /** Returns the number q of significant digits, in the radix. */
  public final int digits() {
    return digits;
  }

  /** Returns about how many significant decimal digits that is. */
  public final int decimalDigits() {
    return (int) Math.round(digits * Math.log10(radix));
  }

  /** Returns the bound u on the relative error of one operation. */
  public abstract T unitRoundoff();

  /** Returns Ono's offset δ = εh = 8 r^(−q/2) for a difference in this arithmetic. */
  public final T paperOffset() {
    MathContext wide = wide();
    BigDecimal root = Elementary.SQRT.apply(BigDecimal.valueOf(radix).pow(digits), wide);
    return round(BigDecimal.valueOf(8).divide(root, wide));
  }

  /**
   * Rounds any number once to this arithmetic. A {@code double} that was evidently written as a
   * short decimal counts as that decimal, so that {@code of(0.1)} is a tenth at any precision.
   *
   * @throws ArithmeticException if the number is not finite and this arithmetic has no NaN
   */
  public T of(Number value) {
    return round(Conversions.toBigDecimal(value, wide()));
  }

  /**
   * Reads a number as {@link Exact#parse} does, such as {@code 0.51} or {@code 1/3}, and rounds it
   * once.
   *
   * @throws IllegalArgumentException if the text is no such number
   */
  public final T parse(String text) {
    return of(Exact.parse(text));
  }

  /**
   * Returns the exact value of x.
   *
   * @throws NumberFormatException if x is not finite
   */
  public abstract BigDecimal toBigDecimal(T x);

  /** Returns x in decimal, with enough digits to be read back, whatever the locale. */
  public final String format(T x) {
    return isFinite(x) ? toText(x) : String.valueOf(x.doubleValue());
  }

  String toText(T x) {
    return Conversions.toText(shortestDecimal(x), decimalDigits());
  }

  /** Returns a new array of zeros. */
  public abstract T[] zeros(int length);

  /** Returns a + b. */
  public abstract T add(T a, T b);

  /** Returns a − b. */
  public abstract T subtract(T a, T b);

  /** Returns a · b. */
  public abstract T multiply(T a, T b);

  /** Returns a / b. */
  public abstract T divide(T a, T b);

  /** Returns −x. */
  public abstract T negate(T x);

  /** Returns −1, 0 or 1 as x is negative, zero or positive; 0 for NaN. */
  public abstract int signum(T x);

  /** Returns a negative number, zero or a positive number as a is below, at or above b. */
  public int compare(T a, T b) {
    return signum(subtract(a, b));
  }

  /** Returns whether x is neither infinite nor NaN. */
  public boolean isFinite(T x) {
    return true;
  }

  /** Returns whether an undefined operation gives NaN, and does not throw. */
  public boolean hasNaN() {
    return false;
  }

  /** Returns the absolute value of x. */
  public final T abs(T x) {
    return signum(x) < 0 ? negate(x) : x;
  }

  /** Returns the smaller of a and b, or NaN if either is. */
  public final T min(T a, T b) {
    return Double.isNaN(nanIn(a)) || compare(a, b) < 0 ? a : b;
  }

  /** Returns the larger of a and b, or NaN if either is. */
  public final T max(T a, T b) {
    return Double.isNaN(nanIn(a)) || compare(a, b) > 0 ? a : b;
  }

  private double nanIn(T x) {
    return isFinite(x) ? 0 : x.doubleValue();
  }

  /** Returns the greatest integer that is not above x. */
  public final T floor(T x) {
    return apply(Elementary.FLOOR, x);
  }

  /** Returns the square root of x. */
  public final T sqrt(T x) {
    return apply(Elementary.SQRT, x);
  }

  /** Returns the cube root of x. */
  public final T cbrt(T x) {
    return apply(Elementary.CBRT, x);
  }

  /** Returns e to the power x. */
  public final T exp(T x) {
    return apply(Elementary.EXP, x);
  }

  /** Returns the natural logarithm of x. */
  public final T log(T x) {
    return apply(Elementary.LOG, x);
  }

  /** Returns the sine of x. */
  public final T sin(T x) {
    return apply(Elementary.SIN, x);
  }

  /** Returns the cosine of x. */
  public final T cos(T x) {
    return apply(Elementary.COS, x);
  }

  /** Returns the tangent of x. */
  public final T tan(T x) {
    return apply(Elementary.TAN, x);
  }

  /** Returns the inverse sine of x. */
  public final T asin(T x) {
    return apply(Elementary.ASIN, x);
  }

  /** Returns the inverse cosine of x. */
  public final T acos(T x) {
    return apply(Elementary.ACOS, x);
  }

  /** Returns the inverse tangent of x. */
  public final T atan(T x) {
    return apply(Elementary.ATAN, x);
  }

  /** Returns the hyperbolic sine of x. */
  public final T sinh(T x) {
    return apply(Elementary.SINH, x);
  }

  /** Returns the hyperbolic cosine of x. */
  public final T cosh(T x) {
    return apply(Elementary.COSH, x);
  }

  /** Returns the hyperbolic tangent of x. */
  public final T tanh(T x) {
    return apply(Elementary.TANH, x);
  }

  /** Returns the angle of the point (x, y), from −π to π. */
  public T atan2(T y, T x) {
    return roundResult(BigFunctions.atan2(toBigDecimal(y), toBigDecimal(x), wide()));
  }

  /** Returns x to the power y. */
  public T pow(T x, T y) {
    return roundResult(BigFunctions.pow(toBigDecimal(x), toBigDecimal(y), wide()));
  }

  /** Returns the number π. */
  public final T pi() {
    return round(BigFunctions.atan2(BigDecimal.ZERO, BigDecimal.ONE.negate(), wide()));
  }

  @Override
  public final String toString() {
    return Character.isDigit(name.charAt(0)) ? name + " digits" : name;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Arithmetic<?> arithmetic && name.equals(arithmetic.name);
  }

  @Override
  public final int hashCode() {
    return name.hashCode();
  }

  abstract T round(BigDecimal value);

  /** A decimal that {@link #round} takes back to x, with few digits. */
  abstract BigDecimal shortestDecimal(T x);

  T apply(Elementary function, T x) {
    return roundResult(function.apply(toBigDecimal(x), wide()));
  }

  /** Rounds a function's value, whose last few digits are noise. */
  T roundResult(BigDecimal value) {
    return round(value);
  }

  /** Enough digits that rounding to them first changes nothing that matters. */
  final MathContext wide() {
    return new MathContext(decimalDigits() + 12, RoundingMode.HALF_EVEN);
  }
}
