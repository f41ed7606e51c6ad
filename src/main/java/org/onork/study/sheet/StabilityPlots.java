package org.onork.study.sheet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apfloat.Apfloat;
import org.onork.analysis.Embedding;
import org.onork.analysis.Formula;
import org.onork.number.Arithmetic;
import org.onork.number.Exact;
import org.onork.report.Axis;
import org.onork.report.Contour;
import org.onork.report.Plot;
import org.onork.report.Series;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;
import org.onork.study.measure.ReferenceSolution;

/** Pictures of stability regions, and of the equilibrium measure along their boundary. */
public final class StabilityPlots {
  public static final Axis ANGLE = Axis.linear("θ / π");

  private static final int GRID = 200;
  private static final int ANGLES = 201;
  private static final double LARGEST_MU_SHOWN = 4;

  private StabilityPlots() {}

  /** One of so many equally spaced angles from π/2 to π. */
  public static double angle(int index, int count) {
    return Math.PI / 2 * (1 + (double) index / (count - 1));
  }

  public static Plot regions(String title, Map<String, Formula> formulas) {
    double reach =
        Math.max(
            2.5,
            formulas.values().stream()
                .mapToDouble(formula -> -formula.realInterval())
                .max()
                .orElse(0));
    double left = -1.15 * reach;
    double right = 0.55 * reach;
    double top = 1.25 * reach;
    Plot plot =
        new Plot(
                title,
                Axis.linear("Re z").between(left, right),
                Axis.linear("Im z").between(-top, top))
            .isometric();
    formulas.forEach(
        (name, formula) ->
            plot.add(
                name,
                Kind.LINE,
                Contour.trace(
                    (x, y) -> StrictMath.log(formula.amplification(x, y) + 1e-300),
                    new Point(left, -top),
                    new Point(right, top),
                    GRID)));
    return plot.guide("", new Point(0, -top), new Point(0, top));
  }

  /** Near the origin the boundary hugs the imaginary axis. The 11th root shows on which side. */
  static Plot nearImaginaryAxis(String title, Map<String, Formula> formulas) {
    Plot plot =
        new Plot(title, Axis.linear("11th root of Re z").between(-1.3, 1.3), Axis.linear("Im z"));
    formulas.forEach(
        (name, formula) ->
            plot.add(
                name,
                Kind.LINE,
                Series.points(
                    boundary(formula),
                    z -> Math.signum(z.x()) * StrictMath.pow(Math.abs(z.x()), 1.0 / 11),
                    Point::y)));
    return plot.guide("", new Point(0, -100), new Point(0, 100));
  }

  /**
   * Follows S(z) = exp(iφ) from the origin by Newton's method, until it returns to the real axis.
   */
  private static List<Point> boundary(Formula formula) {
    List<Exact> exact = formula.stabilityPolynomial();
    double[] coefficients = exact.stream().mapToDouble(Exact::doubleValue).toArray();
    List<Point> points = new ArrayList<>(List.of(new Point(0, 0)));
    Complex z = Complex.ZERO;
    for (double phase = 0.01;
        phase < Math.PI * (coefficients.length - 1) && z.getImaginary() >= 0;
        phase += 0.01) {
      for (int iteration = 0; iteration < 6; iteration++) {
        Complex value = Complex.ZERO;
        Complex slope = Complex.ZERO;
        for (int k = coefficients.length - 1; k >= 0; k--) {
          slope = slope.multiply(z).add(value);
          value = value.multiply(z).add(coefficients[k]);
        }
        z = z.subtract(value.subtract(new Complex(0, phase).exp()).divide(slope));
      }
      points.add(
          new Point(
              Math.abs(z.getReal()) < 1e-10 ? tinyRealPart(exact, z.getImaginary()) : z.getReal(),
              z.getImaginary()));
    }
    return points;
  }

  /** Below what a double resolves, Re z is about (1 − |S(iy)|²)/2, which takes many digits. */
  private static double tinyRealPart(List<Exact> coefficients, double y) {
    Arithmetic<Apfloat> a = ReferenceSolution.WIDE;
    Apfloat real = a.of(0);
    Apfloat imaginary = a.of(0);
    for (int k = coefficients.size() - 1; k >= 0; k--) {
      Apfloat turned = a.of(coefficients.get(k)).subtract(imaginary.multiply(a.of(y)));
      imaginary = real.multiply(a.of(y));
      real = turned;
    }
    return a.of(1)
            .subtract(real.multiply(real))
            .subtract(imaginary.multiply(imaginary))
            .doubleValue()
        / 2;
  }

  public static Plot mu(String title, Map<String, Embedding> estimates) {
    List<Double> angles = IntStream.range(0, ANGLES).mapToObj(i -> angle(i, ANGLES)).toList();
    Map<String, List<Point>> curves = new LinkedHashMap<>();
    estimates.forEach(
        (name, estimate) ->
            curves.put(
                name,
                Series.points(
                    angles,
                    theta -> theta / Math.PI,
                    theta -> estimate.mu(theta).orElse(Double.NaN))));
    double largest =
        curves.values().stream()
            .flatMap(List::stream)
            .mapToDouble(Point::y)
            .filter(Double::isFinite)
            .reduce(1, Math::max);
    Plot plot =
        new Plot(
            title,
            ANGLE.between(0.5, 1),
            Axis.linear("μ").between(0, Math.min(1.1 * largest, LARGEST_MU_SHOWN)));
    curves.forEach((name, points) -> plot.add(name, Kind.LINE, points));
    return plot.guide("", new Point(0.5, 1), new Point(1, 1));
  }
}
