package org.onork.study.measure;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.onork.report.Series;
import org.onork.report.Series.Point;

/** Errors against a cost or a step size, as they were measured. An error may have either sign. */
public record Curve(List<Point> points) {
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

  private static double interpolate(
      double from, double to, double at, double valueFrom, double valueTo) {
    return valueFrom
        * StrictMath.pow(
            valueTo / valueFrom, StrictMath.log(at / from) / StrictMath.log(to / from));
  }
}
