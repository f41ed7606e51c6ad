package org.onork.study.published;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.onork.analysis.Analysis;
import org.onork.method.Methods;
import org.onork.number.Exact;
import org.onork.report.Axis;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;

/** Ono's second five-stage case, in which the last two nodes merge, set against her first. */
final class SecondCase {
  private static final int POINTS = 200;

  private final Map<String, List<Point>> norms = new LinkedHashMap<>();

  SecondCase() {
    norms.put("α₃ = 2/5", along(alpha2 -> Exact.of(2, 5)));
    norms.put(
        "40α₂α₃ − 15(α₂ + α₃) + 6 = 0",
        along(
            alpha2 ->
                Exact.of(15)
                    .multiply(alpha2)
                    .subtract(Exact.of(6))
                    .divide(Exact.of(40).multiply(alpha2).subtract(Exact.of(15)))));
  }

  /** The values of α₂ are odd multiples of 1/400, of which none is degenerate. */
  private static List<Point> along(UnaryOperator<Exact> alpha3) {
    return IntStream.range(0, POINTS)
        .mapToObj(k -> Exact.of(2L * k + 1, 2 * POINTS))
        .filter(
            alpha2 ->
                alpha3.apply(alpha2).signum() > 0 && alpha3.apply(alpha2).compareTo(Exact.ONE) < 0)
        .map(
            alpha2 ->
                new Point(
                    alpha2.doubleValue(),
                    Analysis.of(Methods.fiveStageMergedAtEnd(alpha2, alpha3.apply(alpha2)))
                        .formula()
                        .errorNorm()))
        .toList();
  }

  void check(Claims claims) {
    double second =
        norms.values().stream().flatMap(List::stream).mapToDouble(Point::y).min().orElseThrow();
    double first = Analysis.of(Methods.RKD53).formula().errorNorm();
    claims.add(
        "Of the two five-stage cases, the first has the smaller error",
        "the least error norm in the second is "
            + Figures.of(second, 3)
            + ", and RKD53 has "
            + Figures.of(first, 3),
        "RKD53's is smaller",
        first < second);
  }

  void writeTo(Page page) {
    Plot plot =
        new Plot(
            "Principal error norm in the second five-stage case",
            Axis.linear("α₂").between(0, 1),
            Axis.log("error norm"));
    norms.forEach(
        (label, points) ->
            plot.add(label, Kind.LINE, points.stream().filter(point -> point.y() < 0.1).toList()));
    double first = Analysis.of(Methods.RKD53).formula().errorNorm();
    page.heading("The second five-stage case")
        .paragraph(
            "Here the last two nodes merge at 1. The paper gives two conditions on the other nodes,"
                + " either of which leaves α₂ free. The coefficients are derived from the order"
                + " conditions.")
        .figure(
            "second-case",
            plot.add(
                "RKD53, of the first case",
                Kind.LINE,
                List.of(new Point(0, first), new Point(1, first))));
  }
}
