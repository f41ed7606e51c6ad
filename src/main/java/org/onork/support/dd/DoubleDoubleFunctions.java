package org.onork.support.dd;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Elementary functions in double-double. Each replaces its argument by its value, and returns true.
 * It returns false, and leaves the argument alone, where that is too large, too small or too near a
 * zero of the function. The caller must then use a wider arithmetic.
 */
public final class DoubleDoubleFunctions {
  // Each constant is the sum of three doubles.
  private static final double[] LOG_TWO = {
    0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56, 0x1.7b57a079a1934p-111
  };
  private static final double[] HALF_PI = {
    0x1.921fb54442d18p0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110
  };

  /** The high and the low part of each 1/n!. */
  private static final double[][] INVERSE_FACTORIALS = inverseFactorials(30);

  /** In each of the series here, the terms after so many are small enough for a double. */
  private static final int WIDE_TERMS = 10;

  /** Beyond this exp loses its low part to underflow, or nears overflow. */
  private static final double LARGEST_EXPONENT = 600;

  private static final double LARGEST_ANGLE = 1e12;

  /** A power magnifies the error of its logarithm by its exponent. */
  private static final double LARGEST_POWER = 8;

  private DoubleDoubleFunctions() {}

  /** Returns whether products of a few such numbers neither overflow nor underflow. */
  private static boolean isModerate(double x) {
    return Math.abs(x) > 1e-100 && Math.abs(x) < 1e100;
  }

  public static boolean floor(DoubleDouble x) {
    double whole = Math.floor(x.high);
    x.setSum(whole, whole == x.high ? Math.floor(x.low) : 0);
    return true;
  }

  public static boolean sqrt(DoubleDouble x) {
    boolean safe = x.high == 0 || (x.high > 0 && isModerate(x.high));
    if (safe) {
      x.sqrt();
    }
    return safe;
  }

  public static boolean exp(DoubleDouble x) {
    if (!(Math.abs(x.high) < LARGEST_EXPONENT)) {
      return false;
    }
    double twos = Math.rint(x.high / LOG_TWO[0]);
    expm1(subtractMultiple(x, twos, LOG_TWO)).add(1, 0).scale(Math.scalb(1.0, (int) twos));
    return true;
  }

  /** Is accurate for |x| up to about 0.35. It sums the series for x/4, and doubles twice. */
  private static DoubleDouble expm1(DoubleDouble x) {
    double high = x.high / 4;
    double low = x.low / 4;
    series(x, high, low, 1, 1, 17).multiply(high, low);
    for (int doubling = 0; doubling < 2; doubling++) {
      x.multiplyAdd(x.high, x.low, 2 * x.high, 2 * x.low);
    }
    return x;
  }

  /** Sets the result to the sum of z^k/(first + stride k)! over so many terms. */
  private static DoubleDouble series(
      DoubleDouble result, double zHigh, double zLow, int first, int stride, int terms) {
    double tail = 0;
    for (int k = terms - 1; k >= WIDE_TERMS; k--) {
      tail = tail * zHigh + INVERSE_FACTORIALS[first + stride * k][0];
    }
    result.set(tail, 0);
    for (int k = WIDE_TERMS - 1; k >= 0; k--) {
      double[] coefficient = INVERSE_FACTORIALS[first + stride * k];
      result.multiplyAdd(zHigh, zLow, coefficient[0], coefficient[1]);
    }
    return result;
  }

  public static boolean log(DoubleDouble x) {
    if (!(x.high > 0 && isModerate(x.high))) {
      return false;
    }
    int twos = Math.getExponent(x.high * Math.sqrt(2));
    subtractMultiple(logNearOne(x.scale(Math.scalb(1.0, -twos))), -twos, LOG_TWO);
    return true;
  }

  /** Corrects the logarithm in double by one step of Halley's method. */
  private static DoubleDouble logNearOne(DoubleDouble x) {
    double high = x.add(-1, 0).high;
    double low = x.low;
    double rough = Math.log1p(high);
    double base = 1 + expm1(x.set(rough, 0)).high;
    double ratio = x.negate().add(high, low).high / base;
    return x.setSum(rough, ratio).add(-ratio * ratio / 2, 0);
  }

  /** Keeps the power of two in x apart, so that its logarithm adds no error. */
  public static boolean pow(DoubleDouble x, double high, double low) {
    if (!(x.high > 1e-30 && x.high < 1e30 && Math.abs(high) <= LARGEST_POWER)) {
      return false;
    }
    int twos = Math.getExponent(x.high * Math.sqrt(2));
    double logHigh = logNearOne(x.scale(Math.scalb(1.0, -twos))).multiply(high, low).high;
    double logLow = x.low;
    double product = twos * high;
    double whole = Math.rint(product);
    x.setSum(product - whole, DoubleDouble.productError(twos, high, product))
        .add(twos * low, DoubleDouble.productError(twos, low, twos * low));
    exp(x.multiplyAdd(LOG_TWO[0], LOG_TWO[1], logHigh, logLow));
    x.scale(Math.scalb(1.0, (int) whole));
    return true;
  }

  public static boolean cbrt(DoubleDouble x) {
    if (!isModerate(x.high)) {
      return false;
    }
    double high = x.high;
    double low = x.low;
    double root = Math.cbrt(high);
    double correction =
        x.set(root, 0).multiply(root, 0).multiply(-root, 0).add(high, low).high / (3 * root * root);
    x.setSum(root, correction - correction * correction / root);
    return true;
  }

  public static boolean cosh(DoubleDouble x) {
    if (!(Math.abs(x.high) < LARGEST_EXPONENT / 2 && exp(x))) {
      return false;
    }
    double high = x.high;
    double low = x.low;
    x.set(1, 0).divide(high, low).add(high, low).scale(0.5);
    return true;
  }

  public static boolean sinh(DoubleDouble x) {
    return oddHyperbolic(x, false);
  }

  public static boolean tanh(DoubleDouble x) {
    return oddHyperbolic(x, true);
  }

  /** Works from e^|x| − 1, which loses no digit near zero. */
  private static boolean oddHyperbolic(DoubleDouble x, boolean tangent) {
    if (!(Math.abs(x.high) < LARGEST_EXPONENT / 2 && (x.high == 0 || isModerate(x.high)))) {
      return false;
    }
    double sign = Math.copySign(1, x.high);
    if (x.scale(tangent ? 2 * sign : sign).high < 0.35) {
      expm1(x);
    } else if (exp(x)) {
      x.add(-1, 0);
    }
    double high = x.high;
    double low = x.low;
    double divisorHigh = x.add(tangent ? 2 : 1, 0).high;
    double divisorLow = x.low;
    x.set(high, low).divide(divisorHigh, divisorLow);
    (tangent ? x : x.add(high, low).scale(0.5)).scale(sign);
    return true;
  }

  public static boolean sin(DoubleDouble x) {
    return sine(x, 0);
  }

  public static boolean cos(DoubleDouble x) {
    return sine(x, 1);
  }

  public static boolean tan(DoubleDouble x) {
    double high = x.high;
    double low = x.low;
    if (!cos(x)) {
      return false;
    }
    double cosHigh = x.high;
    double cosLow = x.low;
    sin(x.set(high, low));
    x.divide(cosHigh, cosLow);
    return true;
  }

  /** The sine of x plus a number of right angles. */
  private static boolean sine(DoubleDouble x, int rightAngles) {
    double high = x.high;
    double low = x.low;
    double quadrants = Math.rint(high / HALF_PI[0]);
    // Next to a multiple of π/2 the reduction cancels more digits than the constant has.
    if (!(Math.abs(high) < LARGEST_ANGLE)
        || Math.abs(subtractMultiple(x, quadrants, HALF_PI).high) < 1e-15 * Math.abs(quadrants)) {
      x.set(high, low);
      return false;
    }
    sineOfRest(x, (long) quadrants + rightAngles);
    return true;
  }

  private static DoubleDouble sineOfRest(DoubleDouble rest, long quadrants) {
    double high = rest.high;
    double low = rest.low;
    boolean odd = quadrants % 2 == 0;
    rest.multiply(-high, -low);
    series(rest, rest.high, rest.low, odd ? 1 : 0, 2, odd ? 14 : 15);
    return (odd ? rest.multiply(high, low) : rest).scale((quadrants & 2) == 0 ? 1 : -1);
  }

  public static boolean atan(DoubleDouble x) {
    return atan2(x, 1, 0);
  }

  public static boolean asin(DoubleDouble x) {
    return arc(x, false);
  }

  public static boolean acos(DoubleDouble x) {
    return arc(x, true);
  }

  private static boolean arc(DoubleDouble x, boolean ofCosine) {
    double high = x.high;
    double low = x.low;
    if (!(Math.abs(high) < 1 && isModerate(high))) {
      return false;
    }
    double sumHigh = x.add(1, 0).high;
    double sumLow = x.low;
    double otherHigh = x.set(-high, -low).add(1, 0).multiply(sumHigh, sumLow).sqrt().high;
    double otherLow = x.low;
    return ofCosine ? atan2(x, high, low) : atan2(x.set(high, low), otherHigh, otherLow);
  }

  /** Takes one Newton step from the angle in double. It converges cubically. */
  public static boolean atan2(DoubleDouble y, double xHigh, double xLow) {
    double yHigh = y.high;
    double yLow = y.low;
    if (!isModerate(yHigh) || !isModerate(xHigh)) {
      return false;
    }
    double angle = Math.atan2(yHigh, xHigh);
    double quadrants = Math.rint(angle / HALF_PI[0]);
    double restHigh = subtractMultiple(y.set(angle, 0), quadrants, HALF_PI).high;
    double restLow = y.low;
    double sine = sineOfRest(y, (long) quadrants).high;
    double crossHigh = y.multiply(-xHigh, -xLow).high;
    double crossLow = y.low;
    double cosine = sineOfRest(y.set(restHigh, restLow), (long) quadrants + 1).high;
    double across = y.multiply(yHigh, yLow).add(crossHigh, crossLow).high;
    y.setSum(angle, across / (xHigh * cosine + yHigh * sine));
    return true;
  }

  private static DoubleDouble subtractMultiple(DoubleDouble x, double multiple, double[] constant) {
    for (int k = 0; multiple != 0 && k < constant.length; k++) {
      double product = -multiple * constant[k];
      x.add(product, DoubleDouble.productError(-multiple, constant[k], product));
    }
    return x;
  }

  private static double[][] inverseFactorials(int count) {
    double[][] inverses = new double[count][];
    BigDecimal inverse = BigDecimal.ONE;
    for (int n = 0; n < count; n++) {
      inverse = inverse.divide(BigDecimal.valueOf(Math.max(n, 1)), new MathContext(50));
      double high = inverse.doubleValue();
      inverses[n] = new double[] {high, inverse.subtract(new BigDecimal(high)).doubleValue()};
    }
    return inverses;
  }
}
