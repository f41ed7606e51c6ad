package org.onork.report;

import java.util.ArrayList;
import java.util.List;

/**
 * Stacks charts into one picture. A plot with many curves is drawn as several, with a few on each.
 */
public final class Panels {
  private static final int MOST_CURVES = 7;
  private static final int CURVES_IF_SPLIT = 5;

  private Panels() {}

  /** The first plot gives the title. */
  public static String draw(List<Plot> plots) {
    List<Chart> charts = new ArrayList<>();
    for (Plot plot : plots) {
      split(plot.series).forEach(series -> charts.add(new Chart(plot, series)));
    }
    Svg svg = new Svg(!plots.get(0).verbatim);
    double left = charts.stream().mapToDouble(Chart::margin).max().orElseThrow();
    String title = Chart.cut(plots.get(0).title, Chart.LONGEST_TITLE);
    svg.text(left, 27, title, "font-size=\"15\" font-weight=\"bold\"");
    Chart.Frame frame =
        new Chart.Frame(left, 44, charts.size() == 1 ? 400 : charts.size() == 2 ? 280 : 230);
    double right = left + 1.15 * Chart.CHARACTER * title.length();
    for (Chart chart : charts) {
      Series.Point corner = chart.draw(svg, frame);
      right = Math.max(right, corner.x());
      frame = new Chart.Frame(left, corner.y() + 8, frame.height());
    }
    return svg.finish(plots.get(0).title, right, frame.top() - 8);
  }

  /** Each panel shows the curves of the others faintly, so that all can be compared. */
  private static List<List<Series>> split(List<Series> all) {
    List<Series> curves =
        all.stream()
            .filter(
                series -> series.kind() == Series.Kind.JOINED || series.kind() == Series.Kind.LINE)
            .toList();
    if (curves.size() <= MOST_CURVES) {
      return List.of(all);
    }
    int count = (curves.size() + CURVES_IF_SPLIT - 1) / CURVES_IF_SPLIT;
    List<List<Series>> panels = new ArrayList<>();
    for (int panel = 0; panel < count; panel++) {
      List<Series> shown = new ArrayList<>();
      int curve = -1;
      for (Series series : all) {
        curve += series.kind() == Series.Kind.JOINED || series.kind() == Series.Kind.LINE ? 1 : 0;
        if (!series.isListed()
            || series.kind() == Series.Kind.MARKS
            || curve * count / curves.size() == panel) {
          shown.add(series);
        } else if (series.kind() != Series.Kind.FORECAST) {
          shown.add(0, new Series("", series.points(), Series.Kind.SHADOW, 0));
        }
      }
      panels.add(shown);
    }
    return panels;
  }
}
