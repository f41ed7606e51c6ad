package org.onork.report;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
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

  /** The side of a cell. */
  double cell;

  private int nextStyle;

  public Plot(String title, Axis horizontal, Axis vertical) {
    this.title = title;
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  public Plot isometric() {
    isometric = true;
    return this;
  }

  /** Adds a series in the next style, or a twin in that of the last one. */
  public Plot add(String label, Kind kind, List<Point> points) {
    series.add(
        new Series(
            label, points, kind, kind == Kind.TWIN ? Math.max(nextStyle - 1, 0) : nextStyle++));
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

  /** Adds the centres of the cells of one level, from 0 to 7. */
  public Plot cells(String label, int level, double side, List<Point> centres) {
    cell = side;
    series.add(new Series(label, centres, Kind.CELLS, level));
    return this;
  }

  public String toSvg() {
    return new Chart(this).draw();
  }

  String toCsv() {
    StringWriter text = new StringWriter();
    Csv csv = new Csv(text);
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
