package org.onork.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;
import org.onork.number.Exact;

/** Where |S(z)| ≤ 1. The axes are settled by the roots of polynomials, and other rays by a walk. */
final class StabilityRegion {
  private static final MathContext PRECISION = new MathContext(80);
  private static final int STEPS_ALONG_A_RAY = 2000;

  final List<Exact> coefficients;
  final double realInterval;
  final List<Formula.Interval> imaginaryIntervals;

  private final double[] rough;

  StabilityRegion(List<Exact> coefficients) {
    this.coefficients = coefficients;
    rough = coefficients.stream().mapToDouble(Exact::doubleValue).toArray();
    List<Formula.Interval> leftward = stableAlong(false);
    realInterval = leftward.isEmpty() || leftward.get(0).from() > 0 ? 0 : -leftward.get(0).to();
    imaginaryIntervals = stableAlong(true);
  }

  /** Solves |S|² − 1 ≤ 0 for the distance r along the negative real or the upper imaginary axis. */
  private List<Formula.Interval> stableAlong(boolean imaginary) {
    BigDecimal[] s =
        coefficients.stream().map(c -> c.toBigDecimal(PRECISION)).toArray(BigDecimal[]::new);
    List<BigDecimal> excess = new ArrayList<>();
    for (int power = 1; power < 2 * s.length - 1; power++) {
      BigDecimal sum = BigDecimal.ZERO;
      BigDecimal size = BigDecimal.ZERO;
      for (int j = Math.max(0, power - s.length + 1); j <= Math.min(power, s.length - 1); j++) {
        int quarterTurns = Math.floorMod(imaginary ? 2 * j - power : 2 * power, 4);
        BigDecimal product = s[j].multiply(s[power - j]);
        sum =
            sum.add(
                product.multiply(BigDecimal.valueOf(quarterTurns % 2 == 1 ? 0 : 1 - quarterTurns)),
                PRECISION);
        size = size.max(product.abs());
      }
      // The low powers cancel exactly, and what rounding leaves of them would decide the sign at 0.
      excess.add(sum.abs().compareTo(size.movePointLeft(70)) < 0 ? BigDecimal.ZERO : sum);
    }
    return new Polynomial(excess.stream().dropWhile(c -> c.signum() == 0).toList()).whereNegative();
  }

  double amplification(double x, double y) {
    return Polynomial.valueAt(rough, new Complex(x, y)).abs();
  }

  OptionalDouble radius(double theta) {
    if (theta == Math.PI / 2) {
      return imaginaryIntervals.stream().mapToDouble(Formula.Interval::to).findFirst();
    }
    if (realInterval == 0) {
      return OptionalDouble.empty();
    }
    double cos = StrictMath.cos(theta);
    double sin = StrictMath.sin(theta);
    double stride = -realInterval / STEPS_ALONG_A_RAY;
    int strides = 1;
    while (amplification(strides * stride * cos, strides * stride * sin) <= 1 + 1e-14) {
      strides++;
    }
    return OptionalDouble.of(
        Polynomial.bisect(
            r -> amplification(r * cos, r * sin) <= 1, (strides - 1) * stride, strides * stride));
  }
}
