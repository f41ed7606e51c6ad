package org.onork.study.published;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.report.Axis;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;
import org.onork.report.Table;
import org.onork.solver.Offset;
import org.onork.solver.Solver;
import org.onork.study.measure.AlongTheRun;
import org.onork.study.measure.Curve;
import org.onork.study.measure.Findings;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.StudiedProblem;
import org.onork.study.measure.Work;

/** Ono's Figures 2 and 3: the accumulated error on her Example 1 against h, and its three parts. */
public final class ExampleOneStudy {
  private static final int LEVELS = 12;
  private static final Arithmetic<?> HEX = Arithmetics.HEX14;
  private static final Arithmetic<?> QUAD = Arithmetics.QUAD;
  private static final List<Method> NUMERICAL = List.of(Methods.RKN5, Methods.RKN6);
  private static final List<Method> LIMITING =
      List.of(Methods.RKD53, Methods.RKD51, Methods.RKD6, Methods.RKD61);

  private record Setting(Method method, Arithmetic<?> arithmetic, Arithmetic<?> tunedTo) {}

  private final Map<Setting, List<Apfloat>> errors;
  private final Claims claims = new Claims();

  private ExampleOneStudy(Work work) {
    List<Setting> runs = new ArrayList<>();
    for (Method method : NUMERICAL) {
      runs.addAll(
          List.of(
              new Setting(method, HEX, HEX),
              new Setting(method, Arithmetics.DOUBLE, Arithmetics.DOUBLE),
              new Setting(method, QUAD, HEX),
              new Setting(method, QUAD, QUAD)));
    }
    LIMITING.forEach(
        method ->
            runs.addAll(
                List.of(
                    new Setting(method, QUAD, QUAD),
                    new Setting(method, Arithmetics.DOUBLE, Arithmetics.DOUBLE))));
    errors = work.map(1, runs, ExampleOneStudy::relativeErrors);
  }

  public static Findings run(Work work) {
    return new ExampleOneStudy(work).report();
  }

  private static List<Apfloat> relativeErrors(Setting run) {
    Model model = Models.named("ono1");
    Apfloat exact = Work.of(model.exactAt(1, ReferenceSolution.WIDE), 0);
    InitialValueProblem<?, ?> problem = model.problem(run.arithmetic);
    Solver solver =
        Solver.of(run.method)
            .withOffset(
                run.tunedTo.equals(run.arithmetic)
                    ? Offset.PAPER
                    : Offset.of(run.tunedTo.paperOffset()));
    return IntStream.rangeClosed(1, LEVELS)
        .mapToObj(
            k ->
                solver
                    .withSteps(1L << k)
                    .solve(problem)
                    .finalState(ReferenceSolution.WIDE)[0]
                    .subtract(exact)
                    .divide(exact))
        .toList();
  }

  private Curve total(Method method, Arithmetic<?> arithmetic, Arithmetic<?> tunedTo) {
    return curve(i -> Work.of(errors, new Setting(method, arithmetic, tunedTo)).get(i));
  }

  private Curve between(Setting run, Setting other) {
    return curve(i -> Work.of(errors, run).get(i).subtract(Work.of(errors, other).get(i)));
  }

  private static Curve curve(IntFunction<Apfloat> error) {
    return Curve.of(
        IntStream.range(0, LEVELS).boxed().toList(),
        i -> Math.scalb(0.5, -i),
        i -> error.apply(i).doubleValue());
  }

  /** The three parts of a formula's error on the paper's machine. */
  private record Parts(Curve truncation, Curve difference, Curve rounding) {
    /** The k of the first h = 2^−k from which on rounding is the largest part. */
    int crossover() {
      int level = LEVELS;
      while (level > 0
          && Math.abs(rounding.error(level - 1))
              > Math.max(
                  Math.abs(truncation.error(level - 1)), Math.abs(difference.error(level - 1)))) {
        level--;
      }
      return level + 1;
    }

    double differenceOverTruncation(int k) {
      return Math.abs(difference.error(k - 1) / truncation.error(k - 1));
    }
  }

  private Parts parts(Method method) {
    Setting unrounded = new Setting(method, QUAD, HEX);
    return new Parts(
        total(method.limit(), QUAD, QUAD),
        between(unrounded, new Setting(method.limit(), QUAD, QUAD)),
        between(new Setting(method, HEX, HEX), unrounded));
  }

  private static double slope(Curve curve, int fromK) {
    return curve.where(point -> point.x() <= Math.scalb(1.0, -fromK)).slope();
  }

  private Findings report() {
    Parts five = parts(Methods.RKN5);
    Parts six = parts(Methods.RKN6);
    checkFive(five);
    checkSix(six);
    Page page =
        new Page()
            .heading("The paper beside our figures")
            .table(claims.table())
            .paragraph(
                "The statements are those of the paper's text. Slopes are least-squares fits from h"
                    + " = 2^-6 down, and for rounding from 2^-9 down.");
    for (Method method : NUMERICAL) {
      page.heading("Figure " + (method.order() - 3) + ": " + method)
          .figure(method.name(), totals(method))
          .figure(method + "-parts", partsPlot(method, parts(method)))
          .table(table(method, parts(method)));
    }
    page.heading("The limiting formulas").figure("limiting", limiting());
    Table orders = new Table("Formula", "Stated order", "Fitted slope in quad");
    LIMITING.forEach(
        method ->
            orders.row(
                method, method.order(), Figures.fixed(slope(total(method, QUAD, QUAD), 6), 2)));
    page.table(orders);
    StudiedProblem subject = StudiedProblem.symbolic("Example 1", Models.named("ono1"));
    ReferenceSolution exact =
        ReferenceSolution.absolute(
            Work.of(Models.named("ono1").exactAt(1, ReferenceSolution.WIDE), 0));
    new AlongTheRun(
            subject,
            List.of(
                Methods.RK4, Methods.RKD53, Methods.RKN5, Methods.RKD6, Methods.RKN6, Methods.DP54),
            Arithmetics.DOUBLE,
            exact,
            240)
        .writeErrors(page);
    page.heading("Method")
        .verbatim(Models.named("ono1").text())
        .paragraph(
            "Errors are relative, at t = 1. hex14 is the paper's double precision: 14 hexadecimal"
                + " digits, chopped, with δ = 2^-25. E_F is the error of the limiting formula in"
                + " quad, with the exact Df. E_N is the formula with differences minus that, also"
                + " in quad, with hex14's δ. E_r is the run in hex14 minus that one.");
    String finding =
        String.format(
            "This study solves Ono's Example 1, a single nonlinear equation, with ever smaller"
                + " fixed steps. RKN5 and RKN6 replace derivatives by differences, yet in quad"
                + " their measured orders are still %s and %s. In the arithmetic of the paper's"
                + " machine, rounding becomes the largest error at h = 2^-%s for RKN5 and at h ="
                + " 2^-%s for RKN6. At larger steps, the error that RKN6's differences add is up to"
                + " %s times its truncation error. %s",
            Figures.fixed(slope(total(Methods.RKN5, QUAD, QUAD), 6), 2),
            Figures.fixed(slope(total(Methods.RKN6, QUAD, QUAD), 6), 2),
            five.crossover(),
            six.crossover(),
            Figures.rough(six.differenceOverTruncation(six.crossover() - 1)),
            claims.tally());
    return new Findings("Example 1: error against the step", finding, page);
  }

  private void checkFive(Parts parts) {
    claims.slope("RKN5's truncation error is of order 5", slope(parts.truncation, 6), 5);
    claims.add(
        "For RKN5 truncation dominates above h = 2^-8, and rounding below",
        "rounding is the largest part from 2^-" + parts.crossover() + " on",
        "from 2^-8 or 2^-9",
        parts.crossover() == 8 || parts.crossover() == 9);
    claims.slope("Its rounding error grows as 1/h", slope(parts.rounding, 9), -1);
    claims.slope("Its difference adds an error E_N of order h³", slope(parts.difference, 6), 3);
    double share =
        IntStream.range(0, LEVELS)
            .mapToDouble(
                i ->
                    Math.abs(parts.difference.error(i))
                        / Math.max(
                            Math.abs(parts.truncation.error(i)), Math.abs(parts.rounding.error(i))))
            .max()
            .orElseThrow();
    claims.add(
        "That E_N never matters",
        "at most " + Figures.rough(share) + " of the largest other part",
        "below 0.1",
        share < 0.1);
    double constant = parts.truncation.error(LEVELS - 1) * Math.scalb(1.0, 5 * LEVELS);
    double alpha = Methods.RKN5.tableau().node(2).doubleValue();
    Map.of(Arithmetics.HEX14, "4.4e-7", Arithmetics.HEX6, "1.1e-4").entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(
            printed -> {
              Arithmetic<?> machine = printed.getKey();
              double bound =
                  StrictMath.pow(Math.abs((5 * alpha - 2) / (60 * alpha)), 1.5)
                      * StrictMath.pow(machine.radix(), -machine.digits() / 4.0);
              claims.add(
                  "In "
                      + machine
                      + " RKN5 is numerically of order 5 if E_6 = E_F/h^5 exceeds "
                      + printed.getValue(),
                  "the bound is "
                      + Figures.of(bound, 3)
                      + ", and E_6 here "
                      + Figures.of(constant, 3),
                  "the bound agrees, and E_6 exceeds it",
                  Claims.agrees(bound, printed.getValue()),
                  constant > bound);
            });
  }

  private void checkSix(Parts parts) {
    claims.slope("RKN6's truncation error is of order 6", slope(parts.truncation, 6), 6);
    claims.slope("Its differences add an error E_N of order h²", slope(parts.difference, 6), 2);
    double first = parts.differenceOverTruncation(6);
    double second = parts.differenceOverTruncation(7);
    claims.add(
        "That E_N is slightly above E_F at h = 2^-6 and 2^-7",
        Figures.rough(first) + " and " + Figures.rough(second) + " times E_F",
        "each between 1 and 10",
        first > 1 && first < 10,
        second > 1 && second < 10);
  }

  private static Plot plot(String title) {
    return new Plot(title, Axis.log2("step h"), Axis.log("relative error at t = 1"));
  }

  /** A line of the given slope, a little below a curve, over three octaves from h = 2^−k. */
  private static void guide(Plot plot, String label, Curve curve, int k, int slope, double factor) {
    Point point = curve.sizes().get(k - 1);
    plot.guide(label, new Point(point.x(), point.y() * factor), point.x() / 8, slope);
  }

  private Plot totals(Method method) {
    Plot plot =
        plot("Example 1 with " + method + ", in three arithmetics")
            .add("hex14, the paper's machine", Kind.JOINED, total(method, HEX, HEX).sizes())
            .add(
                "IEEE double",
                Kind.JOINED,
                total(method, Arithmetics.DOUBLE, Arithmetics.DOUBLE).sizes())
            .add("quad, with hex14's δ", Kind.JOINED, total(method, QUAD, HEX).sizes())
            .add("quad, with its own δ", Kind.JOINED, total(method, QUAD, QUAD).sizes())
            .add(
                method.limit() + ", exact Df, quad",
                Kind.LINE,
                total(method.limit(), QUAD, QUAD).sizes());
    guide(plot, "slope " + method.order(), total(method, QUAD, QUAD), 2, method.order(), 0.03);
    guide(plot, "slope −1", total(method, HEX, HEX), 9, -1, 60);
    return plot;
  }

  private Plot partsPlot(Method method, Parts parts) {
    Plot plot =
        plot("The parts of " + method + "'s error in hex14")
            .add("E_F, truncation", Kind.JOINED, parts.truncation.sizes())
            .add("E_N, difference", Kind.JOINED, parts.difference.sizes())
            .add("E_r, rounding", Kind.JOINED, parts.rounding.sizes())
            .add("total", Kind.LINE, total(method, HEX, HEX).sizes());
    // Each guide goes where its curve has room beside it.
    boolean five = method.equals(Methods.RKN5);
    guide(plot, "slope " + method.order(), parts.truncation, five ? 1 : 8, method.order(), 0.05);
    guide(plot, "slope " + (five ? 3 : 2), parts.difference, five ? 6 : 9, five ? 3 : 2, 0.2);
    guide(plot, "slope −1", parts.rounding, 9, -1, 200);
    return plot;
  }

  private Plot limiting() {
    Plot plot = plot("Example 1 with the exact Df");
    LIMITING.forEach(
        method ->
            plot.add(method + ", quad", Kind.JOINED, total(method, QUAD, QUAD).sizes())
                .add(
                    method + ", double",
                    Kind.TWIN,
                    total(method, Arithmetics.DOUBLE, Arithmetics.DOUBLE).sizes()));
    guide(plot, "slope 6", total(Methods.RKD61, QUAD, QUAD), 2, 6, 0.03);
    return plot;
  }

  private Table table(Method method, Parts parts) {
    Table table = new Table("h", "hex14", "double", "quad, hex14's δ", "quad", "E_F", "E_N", "E_r");
    List<Curve> columns =
        List.of(
            total(method, HEX, HEX),
            total(method, Arithmetics.DOUBLE, Arithmetics.DOUBLE),
            total(method, QUAD, HEX),
            total(method, QUAD, QUAD),
            parts.truncation,
            parts.difference,
            parts.rounding);
    IntStream.range(0, LEVELS)
        .forEach(
            i ->
                table.row(
                    Table.cells(
                        List.of("2^-" + (i + 1)),
                        columns,
                        curve -> Figures.rough(curve.error(i)))));
    return table;
  }
}
