package org.onork.model.syntax;

import java.math.BigDecimal;
import org.apache.commons.numbers.gamma.Erf;
import org.apfloat.Apfloat;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;

/**
 * The functions of the language that an arithmetic lacks. Above double they are computed with more
 * digits, and rounded.
 */
public final class SpecialFunctions {
  private static final int GUARD_DIGITS = 12;
  private static final int MOST_DIGITS = 20_000;

  private SpecialFunctions() {}

  public static double erf(double x) {
    return Erf.value(x);
  }

  /** It is exact at the powers of two, which a floor may ask for. */
  public static double log2(double x) {
    double value = Math.log(x) / Math.log(2);
    return Math.scalb(1.0, (int) Math.rint(value)) == x && Double.isFinite(value)
        ? Math.rint(value)
        : value;
  }

  public static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(
        size > 1e9
            ? Math.log(size) + Math.log(2)
            : Math.log1p(size + size * size / (1 + Math.sqrt(1 + size * size))),
        x);
  }

  static <T extends Number> T apply(Op op, Arithmetic<T> a, T x, T y) {
    if (a.equals(Arithmetics.DOUBLE) || !a.isFinite(x) || !a.isFinite(y)) {
      return a.of(inDouble(op, x.doubleValue(), y.doubleValue()));
    }
    BigDecimal exact = a.toBigDecimal(x);
    int digits = a.decimalDigits() + GUARD_DIGITS;
    // Near zero, 1 + x must keep the digits of x.
    int lost = Math.max(0, exact.scale() - exact.precision());
    if (lost > digits && (op == Op.LOG1P || op == Op.EXPM1 || op == Op.ASINH)) {
      return x;
    }
    Arithmetic<Apfloat> wide =
        Arithmetics.digits(Math.min(MOST_DIGITS, digits + Math.min(lost, digits)));
    try {
      return a.of(inDecimals(op, wide, wide.of(exact), wide.of(a.toBigDecimal(y))));
    } catch (ArithmeticException e) {
      if (!a.hasNaN()) {
        throw e;
      }
      return a.of(inDouble(op, x.doubleValue(), y.doubleValue()));
    }
  }

  private static double inDouble(Op op, double x, double y) {
    return switch (op) {
      case LOG1P -> Math.log1p(x);
      case EXPM1 -> Math.expm1(x);
      case LOG10 -> Math.log10(x);
      case LOG2 -> log2(x);
      case ASINH -> asinh(x);
      case ERF -> erf(x);
      case HYPOT -> Math.hypot(x, y);
      default -> throw new IllegalStateException(op.name());
    };
  }

  private static Apfloat inDecimals(Op op, Arithmetic<Apfloat> a, Apfloat x, Apfloat y) {
    Apfloat one = a.of(1);
    return switch (op) {
      case LOG1P -> a.log(a.add(one, x));
      case EXPM1 -> a.subtract(a.exp(x), one);
      case LOG10 -> a.divide(a.log(x), a.log(a.of(10)));
      case LOG2 -> a.divide(a.log(x), a.log(a.of(2)));
      case ASINH ->
          a.multiply(a.of(a.signum(x)), a.log(a.add(a.abs(x), inDecimals(Op.HYPOT, a, x, one))));
      case ERF -> errorFunction(a, x);
      case HYPOT -> a.sqrt(a.add(a.multiply(x, x), a.multiply(y, y)));
      default -> throw new IllegalStateException(op.name());
    };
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
