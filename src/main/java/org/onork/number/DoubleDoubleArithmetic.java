package org.onork.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.DD;
import org.onork.support.dd.DoubleDouble;
import org.onork.support.dd.DoubleDoubleFunctions;

/** Double-double, on Commons Numbers' {@link DD}. */
final class DoubleDoubleArithmetic extends Arithmetic<DD> {
  private static final int MOST_PRINTED = 34;

  DoubleDoubleArithmetic() {
    super("dd", 2, 106);
  }

  @Override
  public DD unitRoundoff() {
    // A sum or a product of pairs is not correctly rounded: it may be off by four times 2^-106.
    return DD.of(0x1p-104);
  }

  @Override
  public DD of(Number value) {
    if (value instanceof DD same) {
      return same;
    }
    if (value instanceof Integer || value instanceof Long) {
      return DD.of(value.longValue());
    }
    return value instanceof Double x && !Double.isFinite(x) ? DD.of(x) : super.of(value);
  }

  @Override
  DD round(BigDecimal value) {
    double high = Arithmetics.DOUBLE.round(value);
    return high == 0 || Double.isInfinite(high)
        ? DD.of(high)
        : DD.ofSum(high, Arithmetics.DOUBLE.round(value.subtract(new BigDecimal(high))));
  }

  @Override
  public BigDecimal toBigDecimal(DD x) {
    return x.bigDecimalValue();
  }

  /** A pair can hold digits far beyond the 34th, but they are never significant. */
  @Override
  BigDecimal shortestDecimal(DD x) {
    BigDecimal exact = x.bigDecimalValue();
    BigDecimal brief = exact.round(new MathContext(MOST_PRINTED - 4));
    return compare(round(brief), x) == 0 ? brief : exact.round(new MathContext(MOST_PRINTED));
  }

  @Override
  public DD[] zeros(int length) {
    DD[] zeros = new DD[length];
    Arrays.fill(zeros, DD.ZERO);
    return zeros;
  }

  @Override
  public DD add(DD a, DD b) {
    DD sum = a.add(b);
    return sum.isFinite() ? sum : DD.of(a.hi() + b.hi());
  }

  @Override
  public DD subtract(DD a, DD b) {
    DD difference = a.subtract(b);
    return difference.isFinite() ? difference : DD.of(a.hi() - b.hi());
  }

  @Override
  public DD multiply(DD a, DD b) {
    double high = a.hi() * b.hi();
    DD product =
        DoubleDouble.FUSES
            ? DD.ofSum(high, Math.fma(a.hi(), b.hi(), -high) + (a.hi() * b.lo() + a.lo() * b.hi()))
            : a.multiply(b);
    return product.isFinite() ? product : atTheEdge(a, b, a.hi() * b.hi(), DD::multiply, 1);
  }

  @Override
  public DD divide(DD a, DD b) {
    DD quotient = a.divide(b);
    return quotient.isFinite() ? quotient : atTheEdge(a, b, a.hi() / b.hi(), DD::divide, -1);
  }

  /**
   * DD gives NaN for an infinity, and also where only its splitting of a large operand overflows.
   * The first is answered as in double, and the second on operands that are scaled to near 1.
   */
  private static DD atTheEdge(DD a, DD b, double rough, BinaryOperator<DD> operation, int power) {
    if (rough == 0 || !Double.isFinite(rough)) {
      return DD.of(rough);
    }
    int first = Math.getExponent(a.hi());
    int second = Math.getExponent(b.hi());
    DD result = operation.apply(a.scalb(-first), b.scalb(-second)).scalb(first + power * second);
    return result.isFinite() ? result : DD.of(rough);
  }

  @Override
  public DD negate(DD x) {
    return x.negate();
  }

  @Override
  public int signum(DD x) {
    return (int) Math.signum(x.hi());
  }

  /** Pairs are normalized, so the high parts decide unless they are equal. */
  @Override
  public int compare(DD a, DD b) {
    return (int) Math.signum(a.hi() == b.hi() ? a.lo() - b.lo() : a.hi() - b.hi());
  }

  @Override
  public boolean isFinite(DD x) {
    return x.isFinite();
  }

  @Override
  public boolean hasNaN() {
    return true;
  }

  @Override
  public DD atan2(DD y, DD x) {
    if (!x.isFinite() || !y.isFinite()) {
      return DD.of(Math.atan2(y.hi(), x.hi()));
    }
    DoubleDouble angle = new DoubleDouble().set(y);
    return DoubleDoubleFunctions.atan2(angle, x.hi(), x.lo()) ? angle.box() : super.atan2(y, x);
  }

  @Override
  public DD pow(DD x, DD y) {
    double rough = Math.pow(x.hi(), y.hi());
    if (!x.isFinite() || !y.isFinite() || rough == 0 || !Double.isFinite(rough)) {
      return DD.of(rough);
    }
    DoubleDouble power = new DoubleDouble().set(x);
    return DoubleDoubleFunctions.pow(power, y.hi(), y.lo())
        ? power.box()
        : nanIfUndefined(() -> super.pow(x, y));
  }

  @Override
  DD apply(Elementary function, DD x) {
    if (!x.isFinite()) {
      return DD.of(function.apply(x.doubleValue()));
    }
    if (x.hi() == 0 && function != Elementary.ACOS) {
      return DD.of(function.apply(0.0));
    }
    DoubleDouble value = new DoubleDouble().set(x);
    if (appliesInPlace(function, value)) {
      return value.box();
    }
    double rough = function.apply(x.hi());
    return Double.isFinite(rough) ? nanIfUndefined(() -> super.apply(function, x)) : DD.of(rough);
  }

  private static DD nanIfUndefined(Supplier<DD> value) {
    try {
      return value.get();
    } catch (ArithmeticException undefined) {
      return DD.of(Double.NaN);
    }
  }

  private static boolean appliesInPlace(Elementary function, DoubleDouble x) {
    return switch (function) {
      case FLOOR -> DoubleDoubleFunctions.floor(x);
      case SQRT -> DoubleDoubleFunctions.sqrt(x);
      case CBRT -> DoubleDoubleFunctions.cbrt(x);
      case EXP -> DoubleDoubleFunctions.exp(x);
      case LOG -> DoubleDoubleFunctions.log(x);
      case SIN -> DoubleDoubleFunctions.sin(x);
      case COS -> DoubleDoubleFunctions.cos(x);
      case TAN -> DoubleDoubleFunctions.tan(x);
      case ASIN -> DoubleDoubleFunctions.asin(x);
      case ACOS -> DoubleDoubleFunctions.acos(x);
      case ATAN -> DoubleDoubleFunctions.atan(x);
      case SINH -> DoubleDoubleFunctions.sinh(x);
      case COSH -> DoubleDoubleFunctions.cosh(x);
      case TANH -> DoubleDoubleFunctions.tanh(x);
    };
  }
}
