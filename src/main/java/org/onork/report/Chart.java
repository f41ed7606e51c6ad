package org.onork.report;

import java.util.List;
import java.util.stream.IntStream;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;

/** Lays a plot out and draws it. The legend stands beside the frame, where no curve can be. */
final class Chart {
  private static final double TOP = 44;
  private static final double HEIGHT = 400;
  private static final double WIDTH = 560;
  private static final double LEGEND_ROW = 21;

  /** No font is at hand to measure with, so widths are estimated generously. */
  private static final double CHARACTER = 7.2;

  private static final int LONGEST_LABEL = 44;
  private static final int LONGEST_TITLE = 90;

  private final Svg svg = new Svg();
  private final Plot plot;
  private final Scale across;
  private final Scale up;
  private final double left;
  private final double width;

  Chart(Plot plot) {
    this.plot = plot;
    List<Point> shown =
        plot.series.stream()
            .filter(s -> s.kind() != Kind.GUIDE)
            .flatMap(s -> s.points().stream())
            .filter(this::isShown)
            .toList();
    across = Scale.fitting(plot.horizontal, shown.stream().mapToDouble(Point::x));
    up = Scale.fitting(plot.vertical, shown.stream().mapToDouble(Point::y));
    left =
        44
            + CHARACTER
                * up.ticks().stream()
                    .mapToInt(tick -> tick.text().length() + tick.exponent().length())
                    .max()
                    .orElse(0);
    width =
        plot.isometric ? HEIGHT * (across.high() - across.low()) / (up.high() - up.low()) : WIDTH;
  }

  String draw() {
    String title = cut(plot.title, LONGEST_TITLE);
    svg.text(left, 27, title, "font-size=\"15\" font-weight=\"bold\"");
    svg.markup(
        "<clipPath id=\"frame\"><path d=\""
            + Svg.box(left, TOP, width, HEIGHT)
            + "\"/></clipPath>");
    axes();
    svg.markup("<g clip-path=\"url(#frame)\">");
    plot.series.forEach(this::curve);
    svg.markup("</g>");
    svg.path(Svg.box(left, TOP, width, HEIGHT), "fill=\"none\" stroke=\"#222\"");
    List<Series> listed = plot.series.stream().filter(s -> s.kind() != Kind.GUIDE).toList();
    IntStream.range(0, listed.size())
        .forEach(row -> legend(listed.get(row), TOP + 10 + row * LEGEND_ROW));
    double legend =
        76
            + CHARACTER
                * listed.stream()
                    .mapToInt(s -> cut(s.label(), LONGEST_LABEL).length())
                    .max()
                    .orElse(0);
    return svg.finish(
        plot.title,
        left + Math.max(width + legend, 1.15 * CHARACTER * title.length()),
        TOP + Math.max(HEIGHT + 58, 14 + listed.size() * LEGEND_ROW));
  }

  private void axes() {
    StringBuilder grid = new StringBuilder();
    StringBuilder marks = new StringBuilder();
    double bottom = TOP + HEIGHT;
    for (Scale.Tick tick : across.ticks()) {
      double x = left + width * across.fraction(tick.position());
      marks.append(Svg.at('M', x, bottom)).append(tick.text().isEmpty() ? "v3" : "v6");
      if (!tick.text().isEmpty()) {
        grid.append(Svg.at('M', x, TOP)).append("V").append(Svg.number(bottom));
        svg.power(x, bottom + 23, tick.text(), tick.exponent(), "text-anchor=\"middle\"");
      }
    }
    for (Scale.Tick tick : up.ticks()) {
      double y = bottom - HEIGHT * up.fraction(tick.position());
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
        -TOP - HEIGHT / 2,
        22,
        cut(plot.vertical.label(), 60),
        "text-anchor=\"middle\" font-size=\"14\" transform=\"rotate(-90)\"");
  }

  private void curve(Series series) {
    Pen pen = new Pen(series.kind(), series.style());
    StringBuilder line = new StringBuilder();
    StringBuilder markers = new StringBuilder();
    boolean drawing = false;
    for (Point point : series.points()) {
      if (isShown(point)) {
        line.append(pen.hasLine() ? Svg.at(drawing ? 'L' : 'M', x(point), y(point)) : "");
        markers.append(series.kind() == Kind.CELLS ? cell(point) : pen.marker(x(point), y(point)));
      }
      drawing = isShown(point);
    }
    svg.path(line, pen.line());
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

  /** A little larger than its share, so that no seam shows between neighbours. */
  private String cell(Point centre) {
    double wide = width * plot.cell / (across.high() - across.low()) + 0.6;
    double tall = HEIGHT * plot.cell / (up.high() - up.low()) + 0.6;
    return Svg.box(x(centre) - wide / 2, y(centre) - tall / 2, wide, tall);
  }

  private void legend(Series series, double y) {
    Pen pen = new Pen(series.kind(), series.style());
    double x = left + width + 16;
    svg.path(pen.hasLine() ? Svg.at('M', x, y) + "h32" : "", pen.line());
    svg.path(
        series.kind() == Kind.CELLS ? Svg.box(x + 6, y - 8, 20, 16) : pen.marker(x + 16, y),
        pen.markerPaint());
    svg.text(x + 40, y + 4.5, cut(series.label(), LONGEST_LABEL), "");
  }

  private boolean isShown(Point point) {
    return Double.isFinite(plot.horizontal.position(point.x()) + plot.vertical.position(point.y()));
  }

  private double x(Point point) {
    return left + width * across.fraction(plot.horizontal.position(point.x()));
  }

  private double y(Point point) {
    return TOP + HEIGHT * (1 - up.fraction(plot.vertical.position(point.y())));
  }

  private static String cut(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }
}
