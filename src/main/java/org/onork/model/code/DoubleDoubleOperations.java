package org.onork.model.code;

import org.onork.model.operation.Op;
import org.onork.number.Arithmetics;
import org.onork.support.dd.DoubleDouble;
import org.onork.support.dd.DoubleDoubleFunctions;

/** The operations that generated code in double-double calls, and does not write out. */
@SuppressWarnings("EnumOrdinal") // The ordinal never leaves the running program.
final class DoubleDoubleOperations {
  private static final Op[] OPS = Op.values();

  private DoubleDoubleOperations() {}

  static int numberOf(Op op) {
    return op.ordinal();
  }

  /** Returns the high part of the result, and leaves the whole of it in the register. */
  static double apply(double high, double low, int op, DoubleDouble register) {
    return apply(high, low, high, low, op, register);
  }

  /** Applies an operation with two operands likewise. */
  static double apply(
      double xHigh, double xLow, double yHigh, double yLow, int op, DoubleDouble register) {
    register.set(xHigh, xLow);
    if (!(Double.isFinite(xHigh) && appliesInPlace(OPS[op], register, yHigh, yLow))) {
      register.set(
          OPS[op].apply(
              Arithmetics.DOUBLE_DOUBLE,
              DoubleDouble.box(xHigh, xLow),
              DoubleDouble.box(yHigh, yLow)));
    }
    return register.high;
  }

  private static boolean appliesInPlace(Op op, DoubleDouble x, double yHigh, double yLow) {
    return switch (op) {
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
      case POW -> DoubleDoubleFunctions.pow(x, yHigh, yLow);
      case ATAN2 -> DoubleDoubleFunctions.atan2(x, yHigh, yLow);
      default -> selects(op, x, yHigh, yLow);
    };
  }

  private static boolean selects(Op op, DoubleDouble x, double yHigh, double yLow) {
    switch (op) {
      case ABS -> x.scale(Math.copySign(1, x.high));
      case SIGN -> x.set(Math.signum(x.high), 0);
      case IS_POSITIVE -> x.set(x.high > 0 ? 1 : 0, 0);
      case IS_NONNEGATIVE -> x.set(x.high >= 0 ? 1 : 0, 0);
      case IS_ZERO -> x.set(x.high == 0 ? 1 : 0, 0);
      case IF_POSITIVE -> take(x, x.high > 0, yHigh, yLow);
      case IF_ZERO -> take(x, x.high == 0, yHigh, yLow);
      case IF_DEFINED -> replace(x, Double.isNaN(yHigh), yHigh, yLow);
      case GUARD -> replace(x, x.high == 0 && yHigh == 0, 1, 0);
      case MIN -> replace(x, !x.isBelow(yHigh, yLow), yHigh, yLow);
      case MAX -> replace(x, x.isBelow(yHigh, yLow) || Double.isNaN(yHigh), yHigh, yLow);
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void take(DoubleDouble x, boolean open, double high, double low) {
    replace(x.set(0, 0), open, high, low);
  }

  private static void replace(DoubleDouble x, boolean wanted, double high, double low) {
    if (wanted) {
      x.set(high, low);
    }
  }
}
