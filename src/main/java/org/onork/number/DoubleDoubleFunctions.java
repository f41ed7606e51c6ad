package org.onork.number;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** Elementary functions computed in double-double itself, for the arguments where that is safe. */
final class DoubleDoubleFunctions {
  private static final MathContext CONSTANTS = new MathContext(70);
  private static final double[] LOG_TWO = split(BigFunctions.log(BigDecimal.valueOf(2), CONSTANTS));
  private static final double[] HALF_PI =
      split(BigFunctions.atan2(BigDecimal.ONE, BigDecimal.ZERO, CONSTANTS));
  private static final DD[] INVERSE_FACTORIALS = inverseFactorials(30);

  /** Beyond this exp loses its low part to underflow, or nears overflow. */
  private static final double LARGEST_EXPONENT = 600;

  private static final double LARGEST_ANGLE = 1e12;

  private DoubleDoubleFunctions() {}

  /** The value, or null if the argument is too large, too small or too near a zero or an edge. */
  static @Nullable DD apply(Elementary function, DD x) {
    if (x.hi() == 0) {
      return function == Elementary.ACOS ? null : DD.of(function.apply(0.0));
    }
    if (!isModerate(x)) {
      return null;
    }
    double size = Math.abs(x.hi());
    return switch (function) {
      case FLOOR -> x.floor();
      case SQRT -> x.sqrt();
      case CBRT -> cbrt(x);
      case LOG -> x.hi() > 0 ? log(x) : null;
      case SIN, COS, TAN -> canReduce(x) ? circular(function, x) : null;
      case ASIN -> size < 1 ? atan2(x, cosineFor(x)) : null;
      case ACOS -> size < 1 ? atan2(cosineFor(x), x) : null;
      case ATAN -> atan2(x, DD.ONE);
      case EXP -> size < LARGEST_EXPONENT ? exp(x) : null;
      case SINH, COSH, TANH -> size < LARGEST_EXPONENT / 2 ? hyperbolic(function, x) : null;
    };
  }

  /** Whether products of a few such numbers neither overflow nor underflow. */
  static boolean isModerate(DD x) {
    return Math.abs(x.hi()) > 1e-100 && Math.abs(x.hi()) < 1e100;
  }

  /** One Newton step from the double's angle; it converges cubically. */
  static DD atan2(DD y, DD x) {
    DD angle = DD.of(Math.atan2(y.hi(), x.hi()));
    DD sin = sine(angle, 0);
    DD cos = sine(angle, 1);
    DD across = y.multiply(cos).subtract(x.multiply(sin));
    return angle.add(across.divide(x.multiply(cos).add(y.multiply(sin))));
  }

  private static DD cosineFor(DD sine) {
    return DD.ONE.subtract(sine).multiply(DD.ONE.add(sine)).sqrt();
  }

  private static DD cbrt(DD x) {
    double root = Math.cbrt(x.hi());
    DD square = DD.ofSquare(root);
    DD correction = x.subtract(square.multiply(root)).divide(square.multiply(3));
    return correction.add(-correction.hi() * correction.hi() / root).add(root);
  }

  private static DD exp(DD x) {
    double twos = Math.rint(x.hi() / LOG_TWO[0]);
    return expm1(minusMultiple(x, twos, LOG_TWO)).add(1).scalb((int) twos);
  }

  /** For |x| up to about 0.35. */
  private static DD expm1(DD x) {
    DD quarter = x.scalb(-2);
    DD sum = INVERSE_FACTORIALS[17];
    for (int n = 16; n >= 1; n--) {
      sum = sum.multiply(quarter).add(INVERSE_FACTORIALS[n]);
    }
    DD result = sum.multiply(quarter);
    for (int doubling = 0; doubling < 2; doubling++) {
      result = result.scalb(1).add(result.square());
    }
    return result;
  }

  private static DD log(DD x) {
    int twos = Math.getExponent(x.hi() * Math.sqrt(2));
    DD excess = x.scalb(-twos).subtract(1);
    double rough = Math.log1p(excess.hi());
    DD roughExcess = expm1(DD.of(rough));
    DD ratio = excess.subtract(roughExcess).divide(roughExcess.add(1));
    return minusMultiple(ratio.add(-ratio.hi() * ratio.hi() / 2).add(rough), -twos, LOG_TWO);
  }

  private static DD hyperbolic(Elementary function, DD x) {
    if (function == Elementary.COSH) {
      DD growth = exp(x);
      return growth.add(growth.reciprocal()).scalb(-1);
    }
    DD argument = x.abs().scalb(function == Elementary.TANH ? 1 : 0);
    DD excess = argument.hi() < 0.35 ? expm1(argument) : exp(argument).subtract(1);
    DD size =
        function == Elementary.TANH
            ? excess.divide(excess.add(2))
            : excess.add(excess.divide(excess.add(1))).scalb(-1);
    return x.hi() < 0 ? size.negate() : size;
  }

  /** Next to a multiple of π/2 the reduction cancels more digits than the constant has. */
  private static boolean canReduce(DD x) {
    double quadrants = Math.rint(x.hi() / HALF_PI[0]);
    return Math.abs(x.hi()) < LARGEST_ANGLE
        && Math.abs(minusMultiple(x, quadrants, HALF_PI).hi()) > 1e-15 * Math.abs(quadrants);
  }

  private static DD circular(Elementary function, DD x) {
    return function == Elementary.TAN
        ? sine(x, 0).divide(sine(x, 1))
        : sine(x, function == Elementary.COS ? 1 : 0);
  }

  /** The sine of x plus a number of right angles. */
  private static DD sine(DD x, int rightAngles) {
    double quadrants = Math.rint(x.hi() / HALF_PI[0]);
    DD rest = minusMultiple(x, quadrants, HALF_PI);
    int quadrant = (int) (((long) quadrants + rightAngles) & 3);
    boolean odd = quadrant % 2 == 0;
    DD minusSquare = rest.square().negate();
    int highest = odd ? 27 : 28;
    DD sum = INVERSE_FACTORIALS[highest];
    for (int n = highest - 2; n >= 0; n -= 2) {
      sum = sum.multiply(minusSquare).add(INVERSE_FACTORIALS[n]);
    }
    DD value = odd ? sum.multiply(rest) : sum;
    return quadrant < 2 ? value : value.negate();
  }

  private static DD minusMultiple(DD x, double multiple, double[] constant) {
    DD rest = x;
    for (double part : constant) {
      rest = rest.subtract(DD.ofProduct(multiple, part));
    }
    return rest;
  }

  private static double[] split(BigDecimal constant) {
    double[] parts = new double[3];
    BigDecimal rest = constant;
    for (int i = 0; i < parts.length; i++) {
      parts[i] = rest.doubleValue();
      rest = rest.subtract(new BigDecimal(parts[i]));
    }
    return parts;
  }

  private static DD[] inverseFactorials(int count) {
    DD[] inverses = new DD[count];
    BigDecimal inverse = BigDecimal.ONE;
    for (int n = 0; n < count; n++) {
      inverse = inverse.divide(BigDecimal.valueOf(Math.max(n, 1)), CONSTANTS);
      inverses[n] = DD.from(inverse);
    }
    return inverses;
  }
}
