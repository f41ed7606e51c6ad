package org.onork.study.published;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.nonstiff.AdamsMoultonIntegrator;
import org.onork.commons.CommonsMath;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.report.Axis;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;
import org.onork.report.Table;
import org.onork.solver.Solver;
import org.onork.study.measure.AlongTheRun;
import org.onork.study.measure.CommonsIntegrator;
import org.onork.study.measure.Curve;
import org.onork.study.measure.Findings;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.StudiedProblem;
import org.onork.study.measure.Sweep;
import org.onork.study.measure.Work;

/** Ono's Figure 4: the error on Euler's rigid body at t = 60 against the number of evaluations. */
public final class ExampleTwoStudy {
  private static final int END = 60;
  private static final String COST = "evaluations of f and Df";
  private static final String ADAMS = "Adams-Bashforth-Moulton, 6 steps";
  private static final List<Method> FORMULAS =
      List.of(Methods.RKD53, Methods.RKD51, Methods.RKD6, Methods.RKN5, Methods.RKN6);
  private static final String EXTRAPOLATION = "Extrapolation, order ";

  /** The paper's statements are weighed at these numbers of steps of its formulas. */
  private static final List<Integer> STEPS_WEIGHED = List.of(480, 960, 1920);

  private final StudiedProblem subject = StudiedProblem.symbolic("Example 2", Models.named("ono2"));
  private final ReferenceSolution exact =
      ReferenceSolution.absolute(
          Elliptic.snCnDn(
              ReferenceSolution.WIDE,
              ReferenceSolution.WIDE.of(END),
              ReferenceSolution.WIDE.parse("0.51")));
  private final Map<Method, Curve> inDouble;
  private final Map<Method, Curve> inQuad;
  private final Map<String, Curve> rivals = new LinkedHashMap<>();
  private final String remarks;
  private final Map<String, Curve> adaptive;

  private ExampleTwoStudy(Work work) {
    inDouble =
        work.map(0.1, FORMULAS, method -> fixed(Solver.of(method), Arithmetics.DOUBLE, 120, 8));
    inQuad = work.map(0.7, FORMULAS, method -> fixed(Solver.of(method), Arithmetics.QUAD, 120, 9));
    for (int order : List.of(8, 10)) {
      rivals.put(
          EXTRAPOLATION + order,
          fixed(Solver.of(Methods.Extrapolation).withOrder(order), Arithmetics.DOUBLE, 30, 8));
    }
    Curve adams =
        curve(
            IntStream.range(0, 7)
                .mapToObj(
                    k -> {
                      double h = END / (double) (600 << k);
                      return CommonsMath.solve(
                          new AdamsMoultonIntegrator(6, h, h, 1e3, 1e3),
                          (Problem) subject.in(Arithmetics.DOUBLE));
                    }));
    rivals.put(ADAMS, adams);
    Sweep.Plan plan = new Sweep.Plan(subject, Arithmetics.DOUBLE, exact, 1e-14, 45, 1_000_000);
    List<Sweep> sweeps =
        new ArrayList<>(
            work.map(
                    0.1,
                    Stream.concat(
                            FORMULAS.stream(),
                            Stream.of(
                                Methods.DP54,
                                Methods.RKD8,
                                Methods.RKN8,
                                Methods.RKD10,
                                Methods.RKN10,
                                Methods.Verner87,
                                Methods.Extrapolation,
                                Methods.Adams))
                        .toList(),
                    plan::of)
                .values());
    sweeps.addAll(
        work.map(
                0.1,
                List.of(
                    CommonsIntegrator.BULIRSCH_STOER,
                    CommonsIntegrator.ADAMS_MOULTON,
                    CommonsIntegrator.DORMAND_PRINCE_853),
                plan::of)
            .values());
    remarks =
        sweeps.stream().flatMap(sweep -> sweep.remark().stream()).collect(Collectors.joining(" "));
    adaptive = Sweep.curves(sweeps, Sweep::curve);
  }

  public static Findings run(Work work) {
    return new ExampleTwoStudy(work).report();
  }

  private Curve fixed(Solver solver, Arithmetic<?> arithmetic, long fewestSteps, int doublings) {
    return curve(
        IntStream.range(0, doublings)
            .mapToObj(k -> solver.withSteps(fewestSteps << k).solve(subject.in(arithmetic))));
  }

  private Curve curve(Stream<Solution> solutions) {
    return Curve.of(
        solutions.toList(), Sweep::evaluations, solution -> exact.error(solution.last()));
  }

  private Findings report() {
    Claims claims = new Claims();
    double[] five =
        weigh(
            claims,
            Methods.RKN5,
            "the six-step Adams-Bashforth-Moulton method",
            Work.of(rivals, ADAMS));
    weigh(
        claims,
        Methods.RKN6,
        "polynomial extrapolation (here of order 8)",
        Work.of(rivals, EXTRAPOLATION + 8));
    for (Method method : List.of(Methods.RKN5, Methods.RKN6)) {
      claims.slope(
          method + " is numerically of order " + method.order(),
          Work.of(inQuad, method).where(point -> point.x() > 20_000).slope(),
          -method.order());
    }
    Page page =
        new Page()
            .heading("The paper beside our figures")
            .table(claims.table())
            .heading("Figure 4: fixed steps")
            .figure("double", doublePlot())
            .figure("quad", quadPlot())
            .heading("Adaptive steps");
    addAdaptivePlots(page);
    page.paragraph(
            "The formulas of orders 8 and 10 are not from the paper. The idea is Ono's, and their"
                + " parameters come from our own search; she may have reached order 8 first. "
                + cheaperThanOrderTen()
                + remarks)
        .heading("Evaluations for an error, in double")
        .paragraph(
            "With adaptive steps each figure is read from a line through all runs whose error"
                + " is within a factor of 100.")
        .table(costs());
    new AlongTheRun(
            subject,
            List.of(
                Methods.RKD53,
                Methods.RKN5,
                Methods.RKD6,
                Methods.RKN6,
                Methods.DP54,
                Methods.RKD8,
                Methods.RKD10),
            Arithmetics.DOUBLE,
            exact,
            3360)
        .writeErrors(page);
    page.heading("Method")
        .verbatim(Models.named("ono2").text())
        .paragraph(
            "The error is the largest in any component at t = 60. The exact values are sn, cn"
                + " and dn with parameter 0.51, computed by the arithmetic-geometric mean at 80"
                + " digits. A Df counts as one evaluation, so a step of RKD6 costs 6, as one of"
                + " RKN6 does. Here a Df takes about twice the operations of f.")
        .paragraph(
            "BulirschStoer and AdamsMoulton are Commons Math's adaptive integrators, and"
                + " Extrapolation and Adams are ours. The"
                + " fixed-step Adams method is its AdamsMoultonIntegrator with the step pinned,"
                + " as predictor and corrector, and its starter's evaluations are counted."
                + " With fixed steps Extrapolation takes 2, 4, 6, ... substeps,"
                + " at a fixed order; the paper's text does not settle the order, so two are"
                + " shown.");
    return new Findings("Example 2: error against work", finding(five, claims), page);
  }

  private String finding(double[] five, Claims claims) {
    return String.format(
        "This study counts the evaluations that each method needs on Ono's Example 2, the rotation"
            + " of a rigid body. With adaptive steps and for an error of 1e-10, Ono's RKD6 needs %s"
            + " and her RKN6 %s. At order 8, RKD8 needs %s and RKN8 %s. At order 10, RKD10 needs %s"
            + " and RKN10 %s. The classical pair Verner87 needs %s, and DormandPrince853 %s."
            + " Commons Math's Adams-Moulton needs %s at its best setting, and its Bulirsch-Stoer"
            + " %s. Our own Adams needs %s, and our Extrapolation %s. With fixed steps, the paper"
            + " finds RKN5 as accurate as a six-step Adams method, but here its error is at least"
            + " %s times as large. %s",
        cost("RKD6"),
        cost("RKN6"),
        cost("RKD8"),
        cost("RKN8"),
        cost("RKD10"),
        cost("RKN10"),
        cost("Verner87"),
        cost(CommonsIntegrator.DORMAND_PRINCE_853.label()),
        cost(CommonsIntegrator.ADAMS_MOULTON.label()),
        cost(CommonsIntegrator.BULIRSCH_STOER.label()),
        cost("Adams"),
        cost("Extrapolation"),
        Figures.rough(Arrays.stream(five).min().orElseThrow()),
        claims.tally());
  }

  private String cheaperThanOrderTen() {
    ToDoubleFunction<String> evaluations = name -> Work.of(adaptive, name).fittedCostOf(1e-10);
    List<String> cheaper =
        adaptive.keySet().stream()
            .filter(name -> evaluations.applyAsDouble(name) < evaluations.applyAsDouble("RKD10"))
            .toList();
    return "For an error of 1e-10, fewer evaluations than RKD10's are needed by "
        + (cheaper.isEmpty() ? "no other method" : String.join(" and ", cheaper))
        + ". ";
  }

  private void addAdaptivePlots(Page page) {
    page.figure(
            "adaptive",
            adaptivePlot(
                "the formulas of the paper",
                List.of("RKD53", "RKD51", "RKD6", "RKN5", "RKN6", "DP54")))
        .figure(
            "order-8",
            adaptivePlot(
                "orders 8 and 10",
                List.of("RKD8", "RKN8", "RKD10", "RKN10", "Verner87", "DormandPrince853")))
        .figure(
            "variable-order",
            adaptivePlot(
                "variable orders",
                List.of(
                    "RKD10", "RKN10", "Adams", "Extrapolation", "AdamsMoulton", "BulirschStoer")));
  }

  /** Returns the method's errors over its rival's, at equal costs. */
  private double[] weigh(Claims claims, Method method, String rivalName, Curve rival) {
    Curve own = Work.of(inDouble, method);
    List<Integer> costs = STEPS_WEIGHED.stream().map(steps -> steps * method.order()).toList();
    double[] ratios =
        costs.stream().mapToDouble(cost -> own.errorAt(cost) / rival.errorAt(cost)).toArray();
    claims.add(
        method + " is about as accurate as " + rivalName,
        costs.stream()
            .map(
                cost ->
                    Figures.rough(own.errorAt(cost))
                        + " against "
                        + Figures.rough(rival.errorAt(cost))
                        + " at "
                        + Figures.count(cost)
                        + " evaluations")
            .collect(Collectors.joining("; ")),
        "within a factor of 10 at each",
        Arrays.stream(ratios).mapToObj(ratio -> ratio >= 0.1 && ratio <= 10).toList());
    return ratios;
  }

  private String cost(String name) {
    return Figures.count(Work.of(adaptive, name).fittedCostOf(1e-10));
  }

  private Plot adaptivePlot(String what, List<String> names) {
    Map<String, Curve> curves = new LinkedHashMap<>();
    names.forEach(name -> curves.put(name, Work.of(adaptive, name)));
    return Sweep.plot("Example 2 with adaptive steps in double: " + what, COST, curves);
  }

  private Plot doublePlot() {
    Map<String, Curve> curves = new LinkedHashMap<>();
    inDouble.forEach((method, curve) -> curves.put(method.name(), curve));
    curves.putAll(rivals);
    Plot plot = Sweep.plot("Example 2 with fixed steps, in double", COST, curves);
    for (CommonsIntegrator peer :
        List.of(CommonsIntegrator.BULIRSCH_STOER, CommonsIntegrator.ADAMS_MOULTON)) {
      plot.add(peer.label() + ", adaptive", Kind.LINE, Work.of(adaptive, peer.label()).sizes());
    }
    return plot.guide("slope −5", new Point(1e4, 1e-4), 6e4, -5);
  }

  private Plot quadPlot() {
    Plot plot =
        new Plot(
            "Example 2 with fixed steps, in quad", Axis.log(COST), Axis.log("error at the end"));
    inQuad.forEach(
        (method, curve) ->
            plot.add(
                method.name(), method.usesDifferences() ? Kind.LINE : Kind.JOINED, curve.sizes()));
    return plot.guide("slope −5", new Point(2e4, 1e-6), 1.5e5, -5)
        .guide("slope −6", new Point(5e3, 3e-11), 5e4, -6);
  }

  private Table costs() {
    List<Double> accuracies = List.of(1e-4, 1e-6, 1e-8, 1e-10, 1e-12);
    Table table =
        new Table(
            Table.cells(
                List.of("Method", "Steps"), accuracies, accuracy -> Figures.of(accuracy, 1)));
    BiConsumer<List<String>, DoubleUnaryOperator> add =
        (names, cost) ->
            table.row(
                Table.cells(
                    names, accuracies, accuracy -> Figures.count(cost.applyAsDouble(accuracy))));
    inDouble.forEach((method, curve) -> add.accept(List.of(method.name(), "fixed"), curve::costOf));
    rivals.forEach((name, curve) -> add.accept(List.of(name, "fixed"), curve::costOf));
    adaptive.forEach((name, curve) -> add.accept(List.of(name, "adaptive"), curve::fittedCostOf));
    return table;
  }
}
