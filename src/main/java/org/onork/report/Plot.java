package org.onork.report;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;

/** Curves on two axes. */
public final class Plot {
  final String title;
  final Axis horizontal;
  final Axis vertical;
  final List<Series> series = new ArrayList<>();

  /** Whether a unit is as long on both axes. */
  boolean isometric;

  @Nullable Raster raster;

  /** Whether the labels are a user's. Then none is read as a method's name or has a subscript. */
  boolean verbatim;

  private int nextStyle;

  public Plot(String title, Axis horizontal, Axis vertical) {
    this.title = title;
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  Plot with(String newTitle, Axis across, Axis up) {
    Plot copy = new Plot(newTitle, across, up);
    copy.series.addAll(series);
    copy.isometric = isometric;
    copy.raster = raster;
    copy.verbatim = verbatim;
    copy.nextStyle = nextStyle;
    return copy;
  }

  public Plot isometric() {
    isometric = true;
    return this;
  }

  /** Adds a series in the next style, or a companion in that of the last one. */
  public Plot add(String label, Kind kind, List<Point> points) {
    int style = kind.isCompanion() ? Math.max(0, nextStyle - 1) : nextStyle++;
    series.add(new Series(label, points, kind, style));
    return this;
  }

  /** Adds a line of this slope on logarithmic axes, from a point to another x. */
  public Plot guide(String label, Point from, double toX, double slope) {
    return guide(label, from, new Point(toX, from.y() * StrictMath.pow(toX / from.x(), slope)));
  }

  public Plot guide(String label, Point from, Point to) {
    series.add(new Series(label, List.of(from, to), Kind.GUIDE, 0));
    return this;
  }

  /** Shows values as colours behind the curves. Both axes must have their ranges. */
  public Plot map(Raster values) {
    raster = values;
    return this;
  }

  public Plot verbatim() {
    verbatim = true;
    return this;
  }

  public String toSvg() {
    return Panels.draw(List.of(this));
  }

  String toCsv() {
    StringWriter text = new StringWriter();
    Csv csv = new Csv(text);
    if (raster != null) {
      csv.row(
          Stream.of(horizontal, vertical, raster.scale.axis())
              .map(axis -> Csv.text(axis.label()))
              .toList());
      double[][] rows = raster.rows;
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < rows[i].length; j++) {
          csv.row(
              DoubleStream.of(
                      horizontal.centre(j, rows[i].length),
                      vertical.centre(i, rows.length),
                      rows[i][j])
                  .mapToObj(value -> Double.isFinite(value) ? Figures.full(value) : "")
                  .toList());
        }
      }
      return text.toString();
    }
    csv.row(List.of("series", Csv.text(horizontal.label()), Csv.text(vertical.label())));
    for (Series curve : series) {
      curve.points().stream()
          .filter(point -> curve.kind() != Kind.GUIDE && Double.isFinite(point.x() + point.y()))
          .forEach(
              point ->
                  csv.row(
                      List.of(
                          Csv.text(curve.label()),
                          Figures.full(point.x()),
                          Figures.full(point.y()))));
    }
    return text.toString();
  }
}
