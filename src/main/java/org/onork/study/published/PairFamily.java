package org.onork.study.published;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.onork.analysis.Analysis;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.method.Tableau;
import org.onork.number.Exact;
import org.onork.report.Axis;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;
import org.onork.report.Table;
import org.onork.study.measure.Work;
import org.onork.support.BadInput;

/** Where the pairs of Higham and Hall lie in Dormand and Prince's family, which they searched. */
final class PairFamily {
  private static final int SAMPLES = 400;

  /** Higham and Hall's pairs come after Dormand and Prince's own. */
  private static final List<Method> MEMBERS =
      List.of(
          Methods.DP54, Methods.DP54S, Methods.DP54C, Methods.HHEq1, Methods.HHEq2, Methods.HHEq3);

  private PairFamily() {}

  static void writeTo(Page page, Work work, double share) {
    List<Point> others =
        work
            .map(share, IntStream.range(0, SAMPLES).boxed().toList(), PairFamily::sample)
            .values()
            .stream()
            .flatMap(Optional::stream)
            .toList();
    Plot plot =
        new Plot(
                "Error and equilibrium in Dormand and Prince's family",
                Axis.log("principal error norm"),
                Axis.linear("μ at π").between(0, 2.5))
            .add(
                "random members",
                Kind.MARKS,
                others.stream().filter(point -> point.x() < 0.02 && point.y() < 2.5).toList());
    Table table =
        new Table(
            "Pair",
            "c3",
            "c4",
            "c5",
            "Last embedded weight",
            "Derived from these",
            "Members better in both");
    for (Method pair : MEMBERS) {
      Tableau tableau = pair.tableau();
      Exact last = tableau.estimates().get(0).weights().get(6).negate();
      Point place = place(pair);
      plot.add(pair.name(), Kind.MARKS, List.of(place));
      table.row(
          pair,
          tableau.node(2),
          tableau.node(3),
          tableau.node(4),
          last,
          Methods.dormandPrince(tableau.node(2), tableau.node(3), tableau.node(4), last)
                  .tableau()
                  .equals(tableau)
              ? "exactly"
              : "differs",
          others.stream().filter(other -> other.x() < place.x() && other.y() < place.y()).count()
              + " of "
              + others.size());
    }
    page.heading("The family that they searched")
        .paragraph(
            "Three nodes and one embedded weight settle a pair of this family. The plot sets its"
                + " error against μ on the real axis, for the six pairs and for members with random"
                + " nodes. Higham and Hall also asked for a small μ at other angles, which this"
                + " plot does not show.")
        .figure("family", plot)
        .table(table);
  }

  /** The embedded weight only scales the estimate, and so changes neither figure. */
  private static Optional<Point> sample(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    try {
      return Optional.of(
          place(
              Methods.dormandPrince(
                  Exact.of(random.nextInt(10, 45), 100),
                  Exact.of(random.nextInt(45, 100), 100),
                  Exact.of(random.nextInt(45, 100), 100),
                  Exact.of(1, 40))));
    } catch (BadInput degenerate) {
      return Optional.empty();
    }
  }

  private static Point place(Method pair) {
    Analysis analysis = Analysis.of(pair);
    return new Point(
        analysis.formula().errorNorm(), analysis.embedded().get(0).mu(Math.PI).orElse(Double.NaN));
  }
}
