package org.onork.model.trace.standin;

/** Functions of Math, Double and MathArrays, in terms of the operations that a model has. */
@SuppressWarnings("unused") // The methods are found by name.
final class Maths {
  private Maths() {}

  /** The trace computes this itself. */
  static boolean hasMinusSign(double x) {
    return Math.copySign(1, x) < 0;
  }

  static double copySign(double size, double sign) {
    return hasMinusSign(sign) ? -Math.abs(size) : Math.abs(size);
  }

  static double ceil(double x) {
    return -Math.floor(-x);
  }

  static long round(double x) {
    return (long) Math.floor(x + 0.5);
  }

  static double rint(double x) {
    double up = Math.floor(x + 0.5);
    return up == x + 0.5 ? 2 * Math.floor(up / 2) : up;
  }

  static int floorDiv(int x, int y) {
    return x % y != 0 && (x < 0) != (y < 0) ? x / y - 1 : x / y;
  }

  static long floorDiv(long x, long y) {
    return x % y != 0 && (x < 0) != (y < 0) ? x / y - 1 : x / y;
  }

  static int floorMod(int x, int y) {
    return x - y * floorDiv(x, y);
  }

  static long floorMod(long x, long y) {
    return x - y * floorDiv(x, y);
  }

  static double toRadians(double degrees) {
    return degrees * (Math.PI / 180);
  }

  static double toDegrees(double radians) {
    return radians * 180 / Math.PI;
  }

  static double fma(double x, double y, double z) {
    return x * y + z;
  }

  static double scalb(double x, int power) {
    return x * Math.pow(2, power);
  }

  static double clamp(double x, double least, double most) {
    return Math.min(most, Math.max(x, least));
  }

  static double pow(double x, int power) {
    return Math.pow(x, power);
  }

  static double pow(double x, long power) {
    return Math.pow(x, (double) power);
  }

  static double log(double base, double x) {
    return Math.log(x) / Math.log(base);
  }

  static double acosh(double x) {
    return Math.log1p((x - 1) + Math.sqrt(x - 1) * Math.sqrt(x + 1));
  }

  static double atanh(double x) {
    return (Math.log1p(x) - Math.log1p(-x)) / 2;
  }

  static int compare(double x, double y) {
    return x < y ? -1 : x == y ? 0 : 1;
  }

  static double linearCombination(double a, double x, double b, double y) {
    return a * x + b * y;
  }

  static double linearCombination(double a, double x, double b, double y, double c, double z) {
    return a * x + b * y + c * z;
  }

  static double linearCombination(
      double a, double x, double b, double y, double c, double z, double d, double w) {
    return a * x + b * y + c * z + d * w;
  }

  static double linearCombination(double[] weights, double[] values) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * values[i];
    }
    return sum;
  }
}
