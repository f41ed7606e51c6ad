package org.onork.report;

import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One curve of a plot. A point that its axes cannot show, such as NaN, leaves a gap.
 *
 * @param style picks the colour, the marker and the dashes
 */
public record Series(String label, List<Point> points, Kind kind, int style, String colour) {
  public record Point(double x, double y) {
    public static final Point GAP = new Point(Double.NaN, Double.NaN);
  }

  public enum Kind {
    /** Measured points, joined. */
    JOINED,
    /** As JOINED, but dashed and hollow: the second of two curves that belong together. */
    TWIN,
    /** A smooth line. */
    LINE,
    /** Large rings that single points out. */
    MARKS,
    /** A thin grey line with its label beside it. It does not widen the axes. */
    GUIDE,

    /** A thin, unbroken line, for a solution. */
    PATH,

    /** Small rings where events take place. */
    EVENTS,

    /** A faint line without a label, for a curve that has another panel. */
    SHADOW
  }

  public static <A> List<Point> points(
      Collection<A> items, ToDoubleFunction<A> x, ToDoubleFunction<A> y) {
    return items.stream()
        .map(item -> new Point(x.applyAsDouble(item), y.applyAsDouble(item)))
        .toList();
  }

  boolean isListed() {
    return kind != Kind.GUIDE && kind != Kind.SHADOW;
  }
}
