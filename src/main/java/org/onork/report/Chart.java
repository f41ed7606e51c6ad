package org.onork.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;

/** Lays a plot out and draws it. The legend stands beside the frame, where no curve can be. */
final class Chart {
  static final double CHARACTER = 7.2;
  static final int LONGEST_TITLE = 90;
  private static final double WIDTH = 560;
  private static final double LEGEND_ROW = 21;
  private static final int LONGEST_LABEL = 44;

  /** A curve that stays within so many pixels of another is hidden by it. */
  private static final double HIDDEN = 2;

  /** A path among others gets a marker about once in so many pixels of its length. */
  private static final double MARKER_SPACING = 110;

  private static final int MOST_PATH_MARKERS = 10;

  /** Where a chart stands in its picture. */
  record Frame(double left, double top, double height) {}

  private final Plot plot;
  private final List<Series> all;
  private final List<Pen> pens;
  private final Scale across;
  private final Scale up;
  private double left;
  private double top;
  private double height;
  private double width;

  Chart(Plot plot, List<Series> all) {
    this.plot = plot;
    this.all = all;
    pens = Colours.pens(all, !plot.verbatim);
    List<Point> shown =
        all.stream()
            .filter(s -> s.kind() != Kind.GUIDE)
            .flatMap(s -> s.points().stream())
            .filter(this::isShown)
            .toList();
    across = Scale.fitting(plot.horizontal, shown.stream().mapToDouble(Point::x));
    up = Scale.fitting(plot.vertical, shown.stream().mapToDouble(Point::y));
  }

  /** The room that the vertical axis needs. */
  double margin() {
    return 44 + widest(up);
  }

  private static double widest(Scale scale) {
    return CHARACTER
        * scale.ticks().stream()
            .mapToInt(tick -> tick.text().length() + tick.exponent().length())
            .max()
            .orElse(0);
  }

  /** Returns the lower right corner of all that it has drawn. */
  Point draw(Svg svg, Frame frame) {
    left = frame.left;
    top = frame.top;
    height = frame.height;
    width =
        plot.isometric ? height * (across.high() - across.low()) / (up.high() - up.low()) : WIDTH;
    String box = Svg.box(left, top, width, height);
    String id = "frame" + Math.round(top);
    svg.markup("<clipPath id=\"" + id + "\"><path d=\"" + box + "\"/></clipPath>");
    axes(svg);
    double legendLeft = left + width + 16;
    if (plot.raster != null) {
      svg.image(left, top, width, height, plot.raster);
      legendLeft = colourBar(svg, plot.raster, legendLeft);
    }
    svg.markup("<g clip-path=\"url(#" + id + ")\">");
    IntStream.range(0, all.size()).forEach(i -> curve(svg, all.get(i), pens.get(i)));
    svg.markup("</g>");
    svg.path(box, "fill=\"none\" stroke=\"#222\"");
    double right = legendLeft;
    double y = top + 10;
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).isListed()) {
        right = Math.max(right, legend(svg, i, legendLeft, y));
        y += LEGEND_ROW;
      }
    }
    return new Point(right, Math.max(top + height + 58, y + 4));
  }

  /** Returns where the bar and its labels end. */
  private double colourBar(Svg svg, Raster raster, double x) {
    Scale scale = raster.scale;
    double bar = height - (raster.hasGaps() ? 34 : 0);
    svg.image(
        x,
        top,
        16,
        bar,
        new Raster(
            IntStream.range(0, 100).mapToObj(k -> new double[] {k}).toArray(double[][]::new),
            Axis.linear("").between(0, 99)));
    for (Scale.Tick tick : scale.ticks()) {
      double y = top + bar * (1 - scale.fraction(tick.position()));
      svg.path(Svg.at('M', x + 16, y) + (tick.text().isEmpty() ? "h3" : "h5"), "stroke=\"#222\"");
      if (!tick.text().isEmpty()) {
        svg.power(x + 24, y + 4.5, tick.text(), tick.exponent(), "");
      }
    }
    double label = x + 44 + widest(scale);
    svg.text(
        -top - bar / 2,
        label,
        cut(scale.axis().label(), 40),
        "text-anchor=\"middle\" font-size=\"14\" transform=\"rotate(-90)\"");
    if (raster.hasGaps()) {
      svg.path(Svg.box(x, top + height - 16, 16, 16), "fill=\"#" + Raster.UNDEFINED + "\"");
      svg.text(x + 22, top + height - 3, "no value", "");
    }
    return label + 24;
  }

  private void axes(Svg svg) {
    StringBuilder grid = new StringBuilder();
    StringBuilder marks = new StringBuilder();
    double bottom = top + height;
    for (Scale.Tick tick : across.ticks()) {
      double x = left + width * across.fraction(tick.position());
      marks.append(Svg.at('M', x, bottom)).append(tick.text().isEmpty() ? "v3" : "v6");
      if (!tick.text().isEmpty()) {
        grid.append(Svg.at('M', x, top)).append("V").append(Svg.number(bottom));
        svg.power(x, bottom + 23, tick.text(), tick.exponent(), "text-anchor=\"middle\"");
      }
    }
    for (Scale.Tick tick : up.ticks()) {
      double y = bottom - height * up.fraction(tick.position());
      marks.append(Svg.at('M', left, y)).append(tick.text().isEmpty() ? "h-3" : "h-6");
      if (!tick.text().isEmpty()) {
        grid.append(Svg.at('M', left, y)).append("h").append(Svg.number(width));
        svg.power(left - 9, y + 4.5, tick.text(), tick.exponent(), "text-anchor=\"end\"");
      }
    }
    svg.path(grid, "stroke=\"#e4e4e4\"");
    svg.path(marks, "stroke=\"#222\"");
    svg.text(
        left + width / 2,
        bottom + 46,
        cut(plot.horizontal.label(), LONGEST_TITLE),
        "text-anchor=\"middle\" font-size=\"14\"");
    svg.text(
        -top - height / 2,
        22,
        cut(plot.vertical.label(), (int) (height / 6.5)),
        "text-anchor=\"middle\" font-size=\"14\" transform=\"rotate(-90)\"");
  }

  private void curve(Svg svg, Series series, Pen pen) {
    StringBuilder line = new StringBuilder();
    boolean drawing = false;
    for (Point point : series.points()) {
      if (isShown(point) && pen.hasLine()) {
        line.append(Svg.at(drawing ? 'L' : 'M', x(point), y(point)));
      }
      drawing = isShown(point);
    }
    svg.path(line, pen.line());
    StringBuilder markers = new StringBuilder();
    for (Point point : marked(series)) {
      markers.append(
          pen.marker(x(point), series.kind() == Kind.EVENT_TICKS ? top + height - 4 : y(point)));
    }
    svg.path(markers, pen.markerPaint());
    if (series.kind() == Kind.GUIDE && series.points().stream().allMatch(this::isShown)) {
      Point from = series.points().get(0);
      Point to = series.points().get(1);
      // The label goes under the middle, on the side that the line leaves free.
      boolean rising = (x(to) - x(from)) * (y(to) - y(from)) <= 0;
      svg.text(
          (x(from) + x(to)) / 2 + (rising ? 5 : -5),
          (y(from) + y(to)) / 2 + 14,
          series.label(),
          "fill=\"#555\" font-style=\"italic\" text-anchor=\"" + (rising ? "start" : "end") + "\"");
    }
  }

  /**
   * The points that get a marker. On a path these are the few that tell it from other paths, and
   * each that stands alone between two gaps, where no line would show it.
   */
  private List<Point> marked(Series series) {
    List<Point> points = series.points();
    if (series.kind() != Kind.PATH) {
      return points.stream().filter(this::isShown).toList();
    }
    double[] lengths = new double[points.size() + 1];
    for (int i = 0; i < points.size(); i++) {
      Point from = points.get(Math.max(0, i - 1));
      double piece = Math.hypot(x(points.get(i)) - x(from), y(points.get(i)) - y(from));
      lengths[i + 1] = lengths[i] + (Double.isFinite(piece) ? piece : 0);
    }
    double spacing = Math.max(MARKER_SPACING, lengths[points.size()] / MOST_PATH_MARKERS);
    // Each path starts its markers at another place, so that paths which coincide all show.
    double next = hasSeveralPaths() ? spacing * ((0.3 + 0.37 * series.style()) % 1) : Double.NaN;
    List<Point> marked = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      if (isShown(points, i) && lengths[i + 1] >= next) {
        marked.add(points.get(i));
        next += spacing * Math.max(1, Math.ceil((lengths[i + 1] - next) / spacing));
      } else if (isShown(points, i) && !isShown(points, i - 1) && !isShown(points, i + 1)) {
        marked.add(points.get(i));
      }
    }
    return marked;
  }

  /** Beside measured data, a marker on a curve would pass for a measurement. */
  private boolean hasSeveralPaths() {
    return all.stream().filter(series -> series.kind() == Kind.PATH).count() > 1
        && all.stream().noneMatch(series -> series.kind() == Kind.DATA);
  }

  /** Draws the legend's row for a series, and returns where its label ends. */
  private double legend(Svg svg, int index, double x, double y) {
    Series series = all.get(index);
    Pen pen = pens.get(index);
    svg.path(pen.hasLine() ? Svg.at('M', x, y) + "h32" : "", pen.line());
    if (series.kind() != Kind.PATH || hasSeveralPaths()) {
      svg.path(pen.marker(x + 16, y), pen.markerPaint());
    }
    String label =
        cut(series.label(), LONGEST_LABEL)
            + all.stream()
                .skip(index + 1L)
                .filter(later -> hides(later, series))
                .findFirst()
                .map(later -> " (under " + cut(later.label(), LONGEST_LABEL) + ")")
                .orElse("");
    svg.text(x + 40, y + 4.5, label, "");
    return x + 60 + CHARACTER * label.length();
  }

  private boolean hides(Series later, Series earlier) {
    List<Point> points = earlier.points();
    return earlier.kind() != Kind.DATA
        && earlier.kind() != Kind.FORECAST
        && later.isListed()
        && pens.get(all.indexOf(later)).hasLine()
        && points.size() > 2
        && points.size() < 500
        && later.points().size() < 500
        && 4
                * points.stream()
                    .filter(
                        point ->
                            later.points().stream()
                                .anyMatch(
                                    other ->
                                        Math.hypot(x(point) - x(other), y(point) - y(other))
                                            < HIDDEN))
                    .count()
            >= 3L * points.size();
  }

  private boolean isShown(List<Point> points, int index) {
    return index >= 0 && index < points.size() && isShown(points.get(index));
  }

  private boolean isShown(Point point) {
    return Double.isFinite(plot.horizontal.position(point.x()) + plot.vertical.position(point.y()));
  }

  private double x(Point point) {
    return left + width * across.fraction(plot.horizontal.position(point.x()));
  }

  private double y(Point point) {
    return top + height * (1 - up.fraction(plot.vertical.position(point.y())));
  }

  static String cut(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }
}
