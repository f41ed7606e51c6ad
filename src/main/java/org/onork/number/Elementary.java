package org.onork.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The functions of one argument, in double and to any number of digits. */
enum Elementary {
  FLOOR,
  SQRT,
  CBRT,
  EXP,
  LOG,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH;

  double apply(double x) {
    return switch (this) {
      case FLOOR -> Math.floor(x);
      case SQRT -> Math.sqrt(x);
      case CBRT -> Math.cbrt(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case ASIN -> Math.asin(x);
      case ACOS -> Math.acos(x);
      case ATAN -> Math.atan(x);
      case SINH -> Math.sinh(x);
      case COSH -> Math.cosh(x);
      case TANH -> Math.tanh(x);
    };
  }

  BigDecimal apply(BigDecimal x, MathContext precision) {
    return switch (this) {
      case FLOOR -> x.scale() <= 0 ? x : x.setScale(0, RoundingMode.FLOOR);
      case SQRT -> BigFunctions.sqrt(x, precision);
      case CBRT -> BigFunctions.cbrt(x, precision);
      case EXP -> BigFunctions.exp(x, precision);
      case LOG -> BigFunctions.log(x, precision);
      case SIN -> BigFunctions.sin(x, precision);
      case COS -> BigFunctions.cos(x, precision);
      case TAN -> SIN.apply(x, precision).divide(COS.apply(x, precision), precision);
      case ASIN -> BigFunctions.atan2(x, cosineFor(x, precision), precision);
      case ACOS -> BigFunctions.atan2(cosineFor(x, precision), x, precision);
      case ATAN -> BigFunctions.atan2(x, BigDecimal.ONE, precision);
      case SINH -> BigFunctions.sinh(x, precision);
      case COSH -> BigFunctions.cosh(x, precision);
      case TANH -> BigFunctions.tanh(x, precision);
    };
  }

  private static BigDecimal cosineFor(BigDecimal sine, MathContext precision) {
    BigDecimal square =
        BigDecimal.ONE.subtract(sine, precision).multiply(BigDecimal.ONE.add(sine, precision));
    return BigFunctions.sqrt(square, precision);
  }
}
