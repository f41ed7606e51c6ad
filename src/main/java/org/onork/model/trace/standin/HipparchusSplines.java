package org.onork.model.trace.standin;

import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;

/** The splines of Hipparchus. They stand apart, because that library may be absent. */
@SuppressWarnings("unused") // The method is found by name.
final class HipparchusSplines {
  private HipparchusSplines() {}

  static double value(PolynomialSplineFunction spline, double x) {
    PolynomialFunction[] polynomials = spline.getPolynomials();
    return Splines.bisect(
        spline.getKnots(),
        0,
        polynomials.length,
        x,
        (interval, offset) -> polynomials[interval].value(offset));
  }
}
