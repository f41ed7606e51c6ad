package org.onork.study.measure;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.onork.report.Series;
import org.onork.report.Series.Point;

/** Errors against a cost or a step size, as they were measured. An error may have either sign. */
public record Curve(List<Point> points) {
  /**
   * A line is fitted to the errors within this many powers of ten, over which a curve bends little.
   */
  private static final double FITTED_DECADES = 2;

  /**
   * A curve over very many powers of ten has its runs further apart, and is fitted over this part
   * of them.
   */
  private static final double FITTED_PART = 0.125;

  private static final int LEAST_FITTED = 4;

  public static <A> Curve of(
      Collection<A> items, ToDoubleFunction<A> x, ToDoubleFunction<A> error) {
    return new Curve(Series.points(items, x, error));
  }

  public double error(int index) {
    return points.get(index).y();
  }

  /** For a logarithmic plot. */
  public List<Point> sizes() {
    return Series.points(points, Point::x, point -> Math.abs(point.y()));
  }

  public Curve where(Predicate<Point> condition) {
    return new Curve(points.stream().filter(condition).toList());
  }

  /** The least-squares slope on logarithmic axes, or NaN from fewer than two points. */
  public double slope() {
    SimpleRegression fit = new SimpleRegression();
    sizes().stream()
        .filter(point -> point.y() > 0)
        .forEach(point -> fit.addData(StrictMath.log(point.x()), StrictMath.log(point.y())));
    return fit.getSlope();
  }

  /** The size of the error at a cost, interpolated; NaN outside the curve. */
  public double errorAt(double cost) {
    List<Point> sizes = sizes();
    for (int i = 1; i < sizes.size(); i++) {
      Point low = sizes.get(i - 1);
      Point high = sizes.get(i);
      if (low.x() <= cost && cost <= high.x()) {
        return interpolate(low.x(), high.x(), cost, low.y(), high.y());
      }
    }
    return Double.NaN;
  }

  /**
   * The cost of an accuracy, or NaN. One lucky run, which the next does not confirm, is ignored.
   */
  public double costOf(double accuracy) {
    List<Point> sizes = sizes();
    for (int i = 0; i < sizes.size(); i++) {
      Point point = sizes.get(i);
      if (point.y() <= accuracy && (i + 1 == sizes.size() || sizes.get(i + 1).y() <= accuracy)) {
        Point before = sizes.get(Math.max(i - 1, 0));
        return before.y() > accuracy && point.y() > 0
            ? interpolate(before.y(), point.y(), accuracy, before.x(), point.x())
            : point.x();
      }
    }
    return Double.NaN;
  }

  /**
   * The cost of an accuracy, read from a line through the runs whose errors lie near it, so that no
   * lucky cancellation counts. It is NaN unless the runs reach the accuracy, and interpolated where
   * they are few.
   */
  public double fittedCostOf(double accuracy) {
    double between = costOf(accuracy);
    List<Point> sizes = sizes();
    double least = sizes.stream().mapToDouble(Point::y).min().orElse(0);
    // Runs past the first that comes near the least error lie on the floor of rounding, not on the
    // line.
    int end =
        IntStream.range(0, sizes.size())
            .filter(i -> sizes.get(i).y() <= 2 * least)
            .findFirst()
            .orElse(0);
    double decades =
        least > 0
            ? Math.max(FITTED_DECADES, -FITTED_PART * StrictMath.log10(least))
            : FITTED_DECADES;
    SimpleRegression line = new SimpleRegression();
    sizes.stream()
        .limit(end + 1L)
        .filter(
            point -> point.y() < 0.1 && Math.abs(StrictMath.log10(point.y() / accuracy)) <= decades)
        .forEach(
            point -> line.addData(StrictMath.log(point.x()), StrictMath.log(point.y() / accuracy)));
    double fitted = StrictMath.exp(-line.getIntercept() / line.getSlope());
    boolean within =
        sizes.stream().anyMatch(point -> point.x() <= fitted)
            && sizes.stream().anyMatch(point -> point.x() >= fitted);
    return Double.isNaN(between) || line.getN() < LEAST_FITTED || !(line.getSlope() < -1 && within)
        ? between
        : fitted;
  }

  private static double interpolate(
      double from, double to, double at, double valueFrom, double valueTo) {
    return valueFrom
        * StrictMath.pow(
            valueTo / valueFrom, StrictMath.log(at / from) / StrictMath.log(to / from));
  }
}
