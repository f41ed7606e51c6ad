package org.onork.model.operation;

import java.math.BigDecimal;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erf;
import org.apfloat.Apfloat;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;

/**
 * The operations that {@link Math} or {@link Arithmetic} lacks. Compiled code calls the versions on
 * doubles. In a wider arithmetic the value is computed in decimal with guard digits, and then
 * rounded.
 */
public final class SpecialFunctions {
  private static final int GUARD_DIGITS = 12;
  private static final int MOST_DIGITS = 20_000;

  private SpecialFunctions() {}

  public static double erf(double x) {
    return Erf.value(x);
  }

  static Number erf(Arithmetic<Number> a, Number x) {
    return compute(a, x, SpecialFunctions::erf, SpecialFunctions::errorFunction);
  }

  /** The result is exact at the powers of two, so that floor(log2(x)) is right there. */
  public static double log2(double x) {
    double value = Math.log(x) / Math.log(2);
    return Math.scalb(1.0, (int) Math.rint(value)) == x && Double.isFinite(value)
        ? Math.rint(value)
        : value;
  }

  static Number log2(Arithmetic<Number> a, Number x) {
    return compute(a, x, SpecialFunctions::log2, (w, z) -> w.divide(w.log(z), w.log(w.of(2))));
  }

  public static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(
        size > 1e9
            ? Math.log(size) + Math.log(2)
            : Math.log1p(size + size * size / (1 + Math.sqrt(1 + size * size))),
        x);
  }

  static Number asinh(Arithmetic<Number> a, Number x) {
    return isNegligible(a, x)
        ? x
        : compute(
            a,
            x,
            SpecialFunctions::asinh,
            (w, z) -> w.multiply(w.of(w.signum(z)), w.log(w.add(w.abs(z), length(w, z, w.of(1))))));
  }

  public static double guard(double x, double y) {
    return x == 0 && y == 0 ? 1 : x;
  }

  public static double ifPositive(double condition, double value) {
    return condition > 0 ? value : 0;
  }

  public static double ifZero(double condition, double value) {
    return condition == 0 ? value : 0;
  }

  public static double ifDefined(double value, double other) {
    return Double.isNaN(other) ? other : value;
  }

  public static double isPositive(double x) {
    return x > 0 ? 1 : x <= 0 ? 0 : x;
  }

  public static double isNonnegative(double x) {
    return x >= 0 ? 1 : x < 0 ? 0 : x;
  }

  public static double isZero(double x) {
    return x == 0 ? 1 : Double.isNaN(x) ? x : 0;
  }

  static Number log1p(Arithmetic<Number> a, Number x) {
    return isNegligible(a, x) ? x : compute(a, x, Math::log1p, (w, z) -> w.log(w.add(w.of(1), z)));
  }

  static Number expm1(Arithmetic<Number> a, Number x) {
    return isNegligible(a, x)
        ? x
        : compute(a, x, Math::expm1, (w, z) -> w.subtract(w.exp(z), w.of(1)));
  }

  static Number log10(Arithmetic<Number> a, Number x) {
    return compute(a, x, Math::log10, (w, z) -> w.divide(w.log(z), w.log(w.of(10))));
  }

  static Number hypot(Arithmetic<Number> a, Number x, Number y) {
    DoubleUnaryOperator inDouble = z -> Math.hypot(z, y.doubleValue());
    return a.isFinite(y)
        ? compute(a, x, inDouble, (w, z) -> length(w, z, w.of(a.toBigDecimal(y))))
        : a.of(inDouble.applyAsDouble(x.doubleValue()));
  }

  private static Apfloat length(Arithmetic<Apfloat> a, Apfloat x, Apfloat y) {
    return a.sqrt(a.add(a.multiply(x, x), a.multiply(y, y)));
  }

  /** Whether x is so small that a function x + O(x²) rounds to x. */
  private static boolean isNegligible(Arithmetic<Number> a, Number x) {
    return !fitsDouble(a, x) && leadingZeros(a.toBigDecimal(x)) > a.decimalDigits() + GUARD_DIGITS;
  }

  private static boolean fitsDouble(Arithmetic<Number> a, Number x) {
    return x instanceof Double || !a.isFinite(x);
  }

  private static int leadingZeros(BigDecimal x) {
    return Math.max(0, x.scale() - x.precision());
  }

  private static Number compute(
      Arithmetic<Number> a,
      Number x,
      DoubleUnaryOperator inDouble,
      BiFunction<Arithmetic<Apfloat>, Apfloat, Apfloat> inDecimal) {
    if (fitsDouble(a, x)) {
      return a.of(inDouble.applyAsDouble(x.doubleValue()));
    }
    BigDecimal exact = a.toBigDecimal(x);
    int digits = a.decimalDigits() + GUARD_DIGITS;
    // Near zero, more digits are needed so that 1 + x keeps all those of x.
    Arithmetic<Apfloat> wide =
        Arithmetics.digits(Math.min(MOST_DIGITS, digits + Math.min(leadingZeros(exact), digits)));
    try {
      return a.of(inDecimal.apply(wide, wide.of(exact)));
    } catch (ArithmeticException e) {
      if (!a.hasNaN()) {
        throw e;
      }
      return a.of(inDouble.applyAsDouble(x.doubleValue()));
    }
  }

  /** The series 7.1.6 of Abramowitz and Stegun, whose terms all have one sign. */
  private static Apfloat errorFunction(Arithmetic<Apfloat> a, Apfloat x) {
    Apfloat square = a.multiply(x, x);
    if (square.doubleValue() > a.decimalDigits() * Math.log(10)) {
      return a.of(a.signum(x));
    }
    Apfloat ratio = a.add(square, square);
    Apfloat sum = a.of(0);
    Apfloat term = x;
    for (long odd = 3; a.compare(a.add(sum, term), sum) != 0; odd += 2) {
      sum = a.add(sum, term);
      term = a.divide(a.multiply(term, ratio), a.of(odd));
    }
    return a.divide(a.multiply(a.add(sum, sum), a.exp(a.negate(square))), a.sqrt(a.pi()));
  }
}
