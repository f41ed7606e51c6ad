package org.onork.report;

import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One curve of a plot. A point that its axes cannot show, such as NaN, leaves a gap.
 *
 * @param style picks the marker and the dashes
 */
public record Series(String label, List<Point> points, Kind kind, int style) {
  public record Point(double x, double y) {
    public static final Point GAP = new Point(Double.NaN, Double.NaN);
  }

  public enum Kind {
    /** Measured points, joined. */
    JOINED,
    /** As JOINED, but dashed and hollow, in the colour of the curve before it. */
    TWIN,
    /** A pale dotted line without markers, which continues the curve before it. */
    FORECAST,
    /** Hollow markers without a line, for measurements that belong to the curve before them. */
    DATA,
    /** Markers without a line. */
    SCATTER,
    /** A smooth line, with dashes of its own. */
    LINE,
    /** A thin, unbroken line with many points. Among others it gets a marker here and there. */
    PATH,
    /** Large rings that single points out. */
    MARKS,
    /** A thin grey line with its label beside it. It does not widen the axes. */
    GUIDE,
    /** Small rings where events take place. */
    EVENTS,
    /** Ticks along the foot of the frame, for more events than rings could show. */
    EVENT_TICKS,
    /** A faint line without a label, for a curve that has another panel. */
    SHADOW;

    /** Whether the series shares the colour and the marker of the one before it. */
    boolean isCompanion() {
      return this == TWIN || this == FORECAST || this == DATA;
    }

    boolean hasOwnColour() {
      return this == JOINED || this == LINE || this == PATH || this == SCATTER;
    }
  }

  public static <A> List<Point> points(
      Collection<A> items, ToDoubleFunction<A> x, ToDoubleFunction<A> y) {
    return items.stream()
        .map(item -> new Point(x.applyAsDouble(item), y.applyAsDouble(item)))
        .toList();
  }

  /** Whether the series has a row in the legend. */
  boolean isListed() {
    return kind != Kind.GUIDE && kind != Kind.SHADOW;
  }
}
