package org.onork.study.published;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onork.analysis.Analysis;
import org.onork.analysis.Formula;
import org.onork.analysis.RootedTree;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.method.Tableau;
import org.onork.number.Exact;
import org.onork.report.Axis;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Raster;
import org.onork.report.Series;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;
import org.onork.study.measure.Findings;
import org.onork.study.measure.Work;
import org.onork.support.BadInput;

/** Ono's Figure 1 and the statements around it: how the error depends on the inner nodes. */
public final class FamiliesStudy {
  private static final int CELLS = 50;

  /** Nodes that satisfy none of the relations under which an error term vanishes. */
  private static final List<Exact> GENERIC =
      List.of(Exact.of(3, 13), Exact.of(12, 17), Exact.of(7, 23), Exact.of(19, 29));

  private record Member(int order, Exact alpha3, Exact alpha4) {
    Method method() {
      return order == 5 ? Methods.fiveStage(alpha3, alpha4) : Methods.sixStage(alpha3, alpha4);
    }

    /** Only the step's own stages are analysed, which halves the work. */
    Formula formula() {
      Tableau full = method().tableau();
      Tableau step =
          new Tableau(full.stages().subList(0, order), full.weights().subList(0, order), List.of());
      return Analysis.of(Method.of("member", order, step)).formula();
    }

    double errorNorm() {
      try {
        return formula().errorNorm();
      } catch (BadInput degenerate) {
        return Double.NaN;
      }
    }
  }

  /** The three curves of Figure 1, at one α₃. */
  private record Balanced(double alpha3, double rootMeanSquare, double largest, double weight) {
    static Balanced of(Method method) {
      Formula formula = Analysis.of(method).formula();
      double largest =
          formula.errorTerms().values().stream()
              .mapToDouble(term -> Math.abs(term.doubleValue()))
              .max()
              .orElseThrow();
      return new Balanced(
          method.tableau().node(2).doubleValue(),
          formula.errorNorm() / Math.sqrt(formula.errorTerms().size()),
          largest,
          Math.abs(method.tableau().weights().get(1).doubleValue()));
    }
  }

  private final Claims claims = new Claims();

  public static Findings run(Work work) {
    return new FamiliesStudy().report(work);
  }

  private Findings report(Work work) {
    List<Balanced> curve =
        List.copyOf(
            work.map(
                    0.1,
                    IntStream.rangeClosed(10, 66).boxed().toList(),
                    k ->
                        Balanced.of(
                            Methods.sixStage(
                                Exact.of(k, 200),
                                Exact.of(
                                    Math.round(1e12 * balancing(k / 200.0)), 1_000_000_000_000L))))
                .values());
    Balanced chosen = Balanced.of(Methods.RKD61);
    checkChoice(curve, chosen);
    checkClasses();
    checkIntervals();
    SecondCase second = new SecondCase();
    second.check(claims);
    double five = checkFactor(Methods.RKD51, Methods.RKD53, 1.2);
    double six = checkFactor(Methods.RKD61, Methods.RKD6, 1.5);
    Page page =
        new Page()
            .heading("The paper beside our figures")
            .table(claims.table())
            .heading("Figure 1: six stages, along m2 = m5")
            .paragraph(
                "A formula with differences needs m2 = m5, so that the leading errors of its two"
                    + " differences cancel. That leaves α₃ free.")
            .figure(
                "balanced",
                new Plot(
                        "The 48 error coefficients of order 7, along m2 = m5",
                        Axis.linear("α₃"),
                        Axis.log("size"))
                    .add(
                        "root mean square",
                        Kind.LINE,
                        Series.points(curve, Balanced::alpha3, Balanced::rootMeanSquare))
                    .add(
                        "largest",
                        Kind.LINE,
                        Series.points(curve, Balanced::alpha3, Balanced::largest))
                    .add(
                        "weight |m2|",
                        Kind.LINE,
                        Series.points(curve, Balanced::alpha3, Balanced::weight))
                    .add(
                        "RKN6, α₃ = (5 − √10)/10",
                        Kind.MARKS,
                        DoubleStream.of(chosen.rootMeanSquare, chosen.largest, chosen.weight)
                            .mapToObj(y -> new Point(chosen.alpha3, y))
                            .toList()))
            .heading("The error norm over the plane");
    plane(page, work, Methods.RKD53, Methods.RKD51);
    plane(page, work, Methods.RKD6, Methods.RKD61);
    second.writeTo(page);
    page.heading("Method")
        .paragraph(
            "Every member is derived and analysed in exact arithmetic. On m2 = m5, α₄ is a root of"
                + " a quadratic, rounded to 12 places. A white cell is a degenerate choice. The"
                + " statements are those of the paper's text.");
    return new Findings(
        "The two families",
        "Ono's formulas of each order form a family with two free nodes, and this study maps their"
            + " error norms. The members that suit differences, on which RKN5 and RKN6 are built,"
            + " have "
            + Figures.fixed(five, 2)
            + " and "
            + Figures.fixed(six, 2)
            + " times the error norms of RKD53 and RKD6. The paper says at most 1.2 and 1.5. "
            + claims.tally(),
        page);
  }

  /** The α₄ with m2 = m5, on the branch through Ono's choice. */
  private static double balancing(double a) {
    double square = 10 * a * a - 10 * a + 2;
    double linear = -10 * a * a + 12 * a - 3;
    double constant = 2 * a * a - 3 * a + 1;
    return 2 * constant / (-linear + Math.sqrt(linear * linear - 4 * square * constant));
  }

  private void checkChoice(List<Balanced> curve, Balanced chosen) {
    double mean =
        chosen.rootMeanSquare
            / curve.stream()
                .mapToDouble(Balanced::rootMeanSquare)
                .filter(Double::isFinite)
                .min()
                .orElseThrow();
    double largest =
        chosen.largest
            / curve.stream()
                .mapToDouble(Balanced::largest)
                .filter(Double::isFinite)
                .min()
                .orElseThrow();
    claims.add(
        "Along m2 = m5, α₃ = (5 − √10)/10 is a good choice",
        String.format(
            "root mean square %s, largest %s and |m2| %s; the first two are %s and %s times their"
                + " least",
            Figures.of(chosen.rootMeanSquare, 5),
            Figures.of(chosen.largest, 5),
            Figures.of(chosen.weight, 5),
            Figures.fixed(mean, 2),
            Figures.fixed(largest, 2)),
        "both within 1.25",
        mean <= 1.25,
        largest <= 1.25);
  }

  private void checkClasses() {
    Exact a = GENERIC.get(0);
    Exact onCurve =
        Exact.of(7)
            .multiply(a)
            .subtract(Exact.of(4))
            .divide(Exact.of(14).multiply(a).subtract(Exact.of(7)));
    count(
        "12 of the 48 error coefficients vanish at α₄ = 4/7",
        12,
        new Member(6, a, Exact.of(4, 7)).formula().errorTermsZero());
    count(
        "10 vanish at α₃ = 3/7",
        10,
        new Member(6, Exact.of(3, 7), GENERIC.get(1)).formula().errorTermsZero());
    count(
        "13 vanish where 14α₃α₄ − 7(α₃ + α₄) + 4 = 0",
        13,
        new Member(6, a, onCurve).formula().errorTermsZero());
    List<Map<RootedTree, Exact>> terms =
        IntStream.range(0, 3)
            .mapToObj(i -> new Member(6, GENERIC.get(i), GENERIC.get(i + 1)).formula().errorTerms())
            .toList();
    count(
        "10 do not depend on the nodes",
        10,
        RootedTree.ofOrder(7).stream()
            .filter(tree -> terms.stream().map(each -> each.get(tree)).distinct().count() == 1)
            .count());
    count("So RKD6 has 22 that vanish", 22, Analysis.of(Methods.RKD6).formula().errorTermsZero());
  }

  private void count(String published, long expected, long computed) {
    claims.add(published, String.valueOf(computed), "equal", computed == expected);
  }

  private void checkIntervals() {
    Map.of(Methods.RKD53, "-3.22", Methods.RKD6, "-3.55").entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(
            printed -> {
              Formula named = Analysis.of(printed.getKey()).formula();
              boolean shared =
                  new Member(named.order(), GENERIC.get(0), GENERIC.get(1))
                      .formula()
                      .stabilityPolynomial()
                      .equals(named.stabilityPolynomial());
              claims.add(
                  "The formulas of order "
                      + named.order()
                      + " are stable on the real axis from "
                      + printed.getValue()
                      + " to 0",
                  Figures.fixed(named.realInterval(), 4) + (shared ? ", whatever the nodes" : ""),
                  "agrees, and for another member too",
                  Claims.agrees(named.realInterval(), printed.getValue()),
                  shared);
            });
  }

  private double checkFactor(Method limit, Method best, double most) {
    double factor =
        Analysis.of(limit).formula().errorNorm() / Analysis.of(best).formula().errorNorm();
    claims.add(
        String.format(
            "The error of %s, the limit of RKN%s, is at most %s times that of %s",
            limit, limit.order(), most, best),
        Figures.fixed(factor, 2) + " in the 2-norm",
        "at most " + most,
        factor <= most);
    return factor;
  }

  private static void plane(Page page, Work work, Method rational, Method limit) {
    List<Member> grid =
        IntStream.range(0, CELLS * CELLS)
            .mapToObj(
                k ->
                    new Member(
                        rational.order(),
                        Exact.of(2L * (k / CELLS) + 1, 2 * CELLS),
                        Exact.of(2L * (k % CELLS) + 1, 2 * CELLS)))
            .toList();
    Map<Member, Double> norms = work.map(0.45, grid, Member::errorNorm);
    Member best =
        Collections.min(grid, Comparator.comparingDouble(member -> Work.of(norms, member)));
    double least = Work.of(norms, best);
    double[][] rows = new double[CELLS][CELLS];
    IntStream.range(0, grid.size())
        .forEach(k -> rows[k % CELLS][k / CELLS] = Work.of(norms, grid.get(k)));
    Plot plot =
        new Plot(
                "Principal error norm of the family of order " + rational.order(),
                Axis.linear("α₃").between(0, 1),
                Axis.linear("α₄").between(0, 1))
            .isometric()
            .map(new Raster(rows, Axis.log("error norm").between(least, 40 * least)));
    for (Method method : List.of(rational, limit)) {
      plot.add(
          method + (method.equals(limit) ? " and RKN" + limit.order() : ""),
          Kind.MARKS,
          List.of(
              new Point(
                  method.tableau().node(2).doubleValue(), method.tableau().node(3).doubleValue())));
    }
    page.figure("order-" + rational.order(), plot)
        .paragraph(
            String.format(
                "The least norm on the grid is %s, at α₃ = %s and α₄ = %s. %s has %s. Norms above"
                    + " the scale take its last colour. On the grey diagonal α₃ = α₄, and the"
                    + " family has no formula there.",
                Figures.of(least, 3),
                Figures.fixed(best.alpha3.doubleValue(), 2),
                Figures.fixed(best.alpha4.doubleValue(), 2),
                rational,
                Figures.of(Analysis.of(rational).formula().errorNorm(), 3)));
  }
}
