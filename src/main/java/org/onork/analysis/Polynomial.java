package org.onork.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** A real polynomial, from the constant up, with enough digits to find all its positive roots. */
record Polynomial(List<BigDecimal> coefficients) {
  private static final MathContext PRECISION = new MathContext(70);

  /** A gap this narrow is a point where the polynomial only touches zero. */
  private static final double TOUCHING = 1e-12;

  static Complex valueAt(double[] coefficients, Complex z) {
    Complex value = Complex.ZERO;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      value = value.multiply(z).add(coefficients[k]);
    }
    return value;
  }

  /** The last point at which a condition holds, between one where it does and one where not. */
  static double bisect(DoublePredicate holds, double from, double to) {
    double low = from;
    double high = to;
    for (double middle = (low + high) / 2;
        low < middle && middle < high;
        middle = (low + high) / 2) {
      if (holds.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The positive intervals on which it is negative. Its leading coefficient must be positive. */
  List<Formula.Interval> whereNegative() {
    List<Formula.Interval> intervals = new ArrayList<>();
    double from = 0;
    for (double to : coefficients.size() < 2 ? List.<Double>of() : signChanges(rootBound())) {
      if (isNegativeAt((from + to) / 2)) {
        boolean joins =
            !intervals.isEmpty() && from - intervals.get(intervals.size() - 1).to() < TOUCHING * to;
        intervals.add(
            new Formula.Interval(joins ? intervals.remove(intervals.size() - 1).from() : from, to));
      }
      from = to;
    }
    return List.copyOf(intervals);
  }

  /** Between two turning points, which are the derivative's sign changes, there is at most one. */
  private List<Double> signChanges(double bound) {
    List<Double> ends =
        new ArrayList<>(coefficients.size() > 2 ? derivative().signChanges(bound) : List.of());
    ends.add(bound);
    List<Double> roots = new ArrayList<>();
    double from = 0;
    boolean negative =
        coefficients.stream()
                .mapToInt(BigDecimal::signum)
                .filter(sign -> sign != 0)
                .findFirst()
                .orElse(0)
            < 0;
    for (double to : ends) {
      boolean before = negative;
      negative = isNegativeAt(to);
      if (negative != before) {
        roots.add(bisect(x -> isNegativeAt(x) == before, from, to));
      }
      from = to;
    }
    return roots;
  }

  private Polynomial derivative() {
    return new Polynomial(
        IntStream.range(1, coefficients.size())
            .mapToObj(k -> coefficients.get(k).multiply(BigDecimal.valueOf(k)))
            .toList());
  }

  /** Fujiwara's bound, with each coefficient rounded to a power of ten on the safe side. */
  private double rootBound() {
    int degree = coefficients.size() - 1;
    double largest =
        IntStream.range(0, degree)
            .filter(k -> coefficients.get(k).signum() != 0)
            .mapToDouble(
                k ->
                    (magnitude(coefficients.get(k)) - magnitude(coefficients.get(degree)) + 1.0)
                        / (degree - k))
            .max()
            .orElse(0);
    return 2 * StrictMath.pow(10, Math.min(largest, 300));
  }

  private static int magnitude(BigDecimal x) {
    return x.precision() - x.scale();
  }

  private boolean isNegativeAt(double x) {
    BigDecimal at = new BigDecimal(x, MathContext.DECIMAL128);
    BigDecimal value = BigDecimal.ZERO;
    for (int k = coefficients.size() - 1; k >= 0; k--) {
      value = value.multiply(at).add(coefficients.get(k), PRECISION);
    }
    return value.signum() < 0;
  }
}
