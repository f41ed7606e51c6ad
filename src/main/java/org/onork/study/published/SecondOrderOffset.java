package org.onork.study.published;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.onork.method.Methods;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.State;
import org.onork.report.Axis;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;
import org.onork.report.Table;
import org.onork.solver.Offset;
import org.onork.solver.Solver;
import org.onork.solver.rungekutta.program.DifferenceScheme;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.References;
import org.onork.study.measure.StudiedProblem;
import org.onork.study.measure.Work;

/** The study of the offset for RKN8, whose differences are of second order. */
final class SecondOrderOffset {
  private static final List<Arithmetic<?>> PRECISIONS =
      List.of(Arithmetics.DOUBLE, Arithmetics.DOUBLE_DOUBLE, Arithmetics.QUAD);
  private static final List<Integer> STEPS = List.of(31, 32, 33, 34);

  /** δ goes this many half decades to each side of ours. */
  private static final int REACH = 6;

  private final StudiedProblem subject =
      StudiedProblem.symbolic("ono2", Models.named("ono2").withEnd("8"));
  private final ReferenceSolution reference = References.of(subject, 1e-12);
  private final List<State> limits =
      STEPS.stream()
          .map(
              steps ->
                  Solver.of(Methods.RKD8)
                      .withSteps(steps)
                      .solve(subject.in(Arithmetics.digits(50)))
                      .last())
          .toList();

  void writeTo(Page page, Work work, double share) {
    Plot plot =
        new Plot(
            "RKN8 on Example 2: added error against δ",
            Axis.log("offset δ"),
            Axis.log("added error"));
    Table table =
        new Table("Precision", "Our δ", "Best δ", "Added error, ours", "Added error, best");
    List<Point> chosen = new ArrayList<>();
    work.map(share, PRECISIONS, this::measure)
        .forEach(
            (arithmetic, points) -> {
              Point best = Collections.min(points, Comparator.comparingDouble(Point::y));
              Point ours = points.get(REACH);
              plot.add(arithmetic.name(), Kind.JOINED, points);
              chosen.add(ours);
              table.row(
                  arithmetic,
                  Figures.rough(ours.x()),
                  Figures.rough(best.x()),
                  Figures.rough(ours.y()),
                  Figures.rough(best.y()));
            });
    page.heading("Differences of second order")
        .paragraph(
            "RKN8 is not from the paper. Its differences take two values of f each, so their best δ"
                + " goes as the cube root of the unit roundoff, and not as the square root. The"
                + " runs have 31 to 34 steps.")
        .figure("RKN8-ono2", plot.add("our δ", Kind.MARKS, chosen))
        .table(table);
  }

  private List<Point> measure(Arithmetic<?> arithmetic) {
    double ours = DifferenceScheme.SECOND_ORDER.constantOffset(arithmetic).doubleValue();
    return IntStream.rangeClosed(-REACH, REACH)
        .mapToObj(
            k -> {
              double offset = ours * StrictMath.pow(10, k / 2.0);
              Solver solver = Solver.of(Methods.RKN8).withOffset(Offset.of(offset));
              double squares =
                  IntStream.range(0, STEPS.size())
                      .mapToDouble(
                          i ->
                              reference.between(
                                  solver
                                      .withSteps(STEPS.get(i))
                                      .solve(subject.in(arithmetic))
                                      .last(),
                                  limits.get(i)))
                      .map(error -> error * error)
                      .sum();
              return new Point(offset, Math.sqrt(squares / STEPS.size()));
            })
        .toList();
  }
}
