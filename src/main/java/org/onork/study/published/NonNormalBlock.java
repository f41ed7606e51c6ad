package org.onork.study.published;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.onork.analysis.Analysis;
import org.onork.method.Method;
import org.onork.ode.Problem;
import org.onork.report.Axis;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;
import org.onork.solver.ErrorNorm;
import org.onork.study.measure.Work;
import org.onork.study.sheet.StabilityPlots;

/**
 * Higham and Hall's variation of their linear problem: the same eigenvalues, in a block that is not
 * normal.
 */
final class NonNormalBlock {
  private final Plot plot =
      new Plot(
          "Failed steps on the linear problem, with a block that is not normal",
          StabilityPlots.ANGLE,
          Axis.linear("failed steps"));
  private int runs;
  private int asPredicted;

  NonNormalBlock(Map<Method, Analysis> analyses, List<Method> pairs, int angles, double aim) {
    List<Double> thetas =
        IntStream.range(0, angles).mapToObj(i -> StabilityPlots.angle(i, angles)).toList();
    List<Problem> problems =
        thetas.stream().map(theta -> EquilibriumExperiment.linear(theta, 10)).toList();
    for (Method pair : pairs) {
      Analysis analysis = Work.of(analyses, pair);
      List<Point> points = new ArrayList<>();
      for (int i = 0; i < angles; i++) {
        double theta = thetas.get(i);
        OptionalDouble radius = analysis.formula().stabilityRadius(theta);
        if (radius.isPresent()) {
          int failed =
              EquilibriumExperiment.LINEAR.failedSteps(
                  problems.get(i), pair, radius.getAsDouble(), ErrorNorm.EUCLIDEAN, aim);
          points.add(new Point(theta / Math.PI, failed));
          runs++;
          asPredicted +=
              (failed > 0) == (analysis.embedded().get(0).mu(theta).orElse(Double.NaN) > 1) ? 1 : 0;
        }
      }
      plot.add(pair.name(), Kind.JOINED, points);
    }
  }

  void check(Claims claims) {
    claims.add(
        "A dominant block that is not normal changes the results markedly",
        "μ then predicts " + asPredicted + " of " + runs + " runs",
        "fewer than 75%",
        asPredicted < 0.75 * runs);
  }

  void writeTo(Page page) {
    page.heading("A block that is not normal")
        .paragraph(
            "One entry off the diagonal is multiplied by 10, and the other divided by 10. The error"
                + " vector then changes its length as it turns, so steps fail off the real axis"
                + " whatever μ is.")
        .figure("not-normal", plot);
  }
}
