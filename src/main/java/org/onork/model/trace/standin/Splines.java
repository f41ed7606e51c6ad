package org.onork.model.trace.standin;

import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/** The splines of Commons Math, with branches in place of an index that depends on the argument. */
@SuppressWarnings("unused") // The methods are found by name.
final class Splines {
  /** The polynomial of one interval, as a function of the distance from its first knot. */
  interface Pieces {
    double value(int interval, double offset);
  }

  private Splines() {}

  static double value(PolynomialSplineFunction spline, double x) {
    PolynomialFunction[] polynomials = spline.getPolynomials();
    return bisect(
        spline.getKnots(),
        0,
        polynomials.length,
        x,
        (interval, offset) -> polynomials[interval].value(offset));
  }

  static double bisect(double[] knots, int from, int to, double x, Pieces pieces) {
    if (to - from == 1) {
      return pieces.value(from, x - knots[from]);
    }
    int middle = (from + to) / 2;
    return x < knots[middle]
        ? bisect(knots, from, middle, x, pieces)
        : bisect(knots, middle, to, x, pieces);
  }
}
