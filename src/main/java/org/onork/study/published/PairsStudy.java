package org.onork.study.published;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.onork.analysis.Analysis;
import org.onork.analysis.Embedding;
import org.onork.analysis.Formula;
import org.onork.analysis.RootedTree;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Models;
import org.onork.number.Arithmetics;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Table;
import org.onork.study.measure.Findings;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.References;
import org.onork.study.measure.StudiedProblem;
import org.onork.study.measure.Sweep;
import org.onork.study.measure.Work;
import org.onork.study.sheet.DataSheet;

/**
 * Every method's figures in one table, Peter Stone's sheets recomputed, and work against precision.
 */
public final class PairsStudy {
  private static final double ACCURACY = 1e-7;

  /** Cayley's counts of rooted trees, from order 1. */
  private static final List<Integer> TREES = List.of(1, 1, 2, 4, 9, 20, 48, 115, 286, 719);

  private static final List<Method> HIGH_ORDERS =
      List.of(Methods.RKD8, Methods.RKN8, Methods.RKD10, Methods.RKN10);
  private static final List<Method> VARIABLE_ORDERS = List.of(Methods.Adams, Methods.Extrapolation);

  private final List<Method> adaptive = Methods.all().stream().filter(Method::isAdaptive).toList();
  private final Map<Method, Analysis> analyses;

  /** By the name of the problem. */
  private final Map<String, Map<Method, Sweep>> sweeps;

  private PairsStudy(Work work) {
    analyses = work.map(0.2, Methods.all(), Analysis::of);
    sweeps =
        work.map(
            0.8,
            Models.names(),
            name ->
                sweep(name, Stream.concat(adaptive.stream(), VARIABLE_ORDERS.stream()).toList()));
  }

  public static Findings run(Work work) {
    return new PairsStudy(work).report();
  }

  private static Map<Method, Sweep> sweep(String problem, List<Method> methods) {
    StudiedProblem subject = StudiedProblem.symbolic(problem, Models.named(problem));
    ReferenceSolution reference = References.of(subject, 1e-17);
    Sweep.Plan plan = new Sweep.Plan(subject, Arithmetics.DOUBLE, reference, 1e-15, 37, 1_000_000);
    return new Work(done -> {}, false).map(1, methods, plan::of);
  }

  private Findings report() {
    List<Method> ranked =
        adaptive.stream().sorted(Comparator.comparingDouble(this::relativeCost)).toList();
    List<Printed> differing =
        Printed.STONE.stream().filter(printed -> !printed.agrees(analyses)).toList();
    Page page =
        new Page()
            .heading("Peter Stone's sheets")
            .table(Printed.table(Printed.STONE, analyses))
            .paragraph(
                "These are the pairs of Papakostas and Papageorgiou (PP54) and of Bogacki and"
                    + " Shampine (BS54). "
                    + differing.stream().map(this::difference).collect(Collectors.joining(" ")))
            .heading("Every method")
            .table(overview())
            .paragraph(
                "Stages are those of the step itself, and the least is Butcher's for a classical"
                    + " method of that order. The RKN methods are analysed as their limits. B, C"
                    + " and μ are of the first estimate; for Ono's formulas that estimate is ours.")
            .heading("Trees and conditions")
            .table(trees())
            .heading("Work against precision")
            .paragraph(
                "The table has the evaluations for an error of "
                    + Figures.of(ACCURACY, 1)
                    + " with adaptive steps in double, and their geometric mean against DP54's. A"
                    + " Df counts as one evaluation. The error is the largest at the end, relative"
                    + " to the size of each component, against a closed form or a run in"
                    + " double-double.")
            .table(costs(ranked))
            .paragraph(
                "Each figure is read from a line through the runs whose error is within a factor of"
                    + " 100. The next table sets the formulas of orders 8 and 10 against Verner87,"
                    + " and beside them our Adams and our Extrapolation, which is Bulirsch and"
                    + " Stoer's method. The least error is the median of the five tightest runs.")
            .table(highOrders())
            .paragraph(
                VARIABLE_ORDERS.stream().map(this::whereCheaper).collect(Collectors.joining(" "))
                    + " The idea of the limiting formulas is Ono's. The parameters for orders 8 and"
                    + " 10 come from our own search, and she may have reached order 8 first.");
    // The first plot stands for the study, and Ono's two examples have studies of their own.
    sweeps.keySet().stream()
        .sorted(Comparator.comparing(name -> name.startsWith("ono")))
        .forEach(name -> draw(page, name));
    String finding =
        String.format(
            "This study runs the Runge-Kutta formulas with adaptive steps on %s built-in problems."
                + " On average, %s needs the fewest evaluations for an error of %s, namely %s times"
                + " as many as DP54. The same ratio is %s for RKN10, %s for Verner87, %s for RKD6"
                + " and %s for RKN6. The study also recomputes %s figures that Peter Stone has"
                + " published for two pairs, and %s of them agree to every printed digit.",
            sweeps.size(),
            ranked.get(0),
            Figures.of(ACCURACY, 1),
            share(ranked.get(0)),
            share(Methods.RKN10),
            share(Methods.Verner87),
            share(Methods.RKD6),
            share(Methods.RKN6),
            Printed.STONE.size(),
            Printed.STONE.size() - differing.size());
    return new Findings("All methods side by side", finding, page);
  }

  private String difference(Printed printed) {
    double share = Math.abs(printed.computed(analyses) / Double.parseDouble(printed.value()) - 1);
    return String.format(
        "For %s, '%s' differs by %s of its value.",
        printed.method(), printed.figure().label, Figures.of(share, 1));
  }

  private static double cost(Map<Method, Sweep> sweeps, Method method) {
    return Work.of(sweeps, method).curve().fittedCostOf(ACCURACY);
  }

  private String whereCheaper(Method rival) {
    BiFunction<Map<Method, Sweep>, Method, Double> work =
        (each, method) -> Work.of(each, method).curve().fittedCostOf(1e-10);
    List<String> problems =
        sweeps.keySet().stream()
            .filter(
                name ->
                    work.apply(Work.of(sweeps, name), rival)
                        < work.apply(Work.of(sweeps, name), Methods.RKD10))
            .toList();
    return "For an error of 1e-10, "
        + rival
        + " needs fewer evaluations than RKD10 on "
        + (problems.isEmpty() ? "none of the problems" : String.join(", ", problems))
        + ".";
  }

  private Table highOrders() {
    Table table =
        new Table(Table.cells(List.of("Figure", "Geometric mean"), sweeps.keySet(), name -> name));
    for (Method method : Stream.concat(HIGH_ORDERS.stream(), VARIABLE_ORDERS.stream()).toList()) {
      for (double accuracy : new double[] {ACCURACY, 1e-10, 1e-12}) {
        row(
            table,
            method + " over Verner87, evaluations for " + Figures.brief(accuracy),
            each ->
                Work.of(each, method).curve().fittedCostOf(accuracy)
                    / Work.of(each, Methods.Verner87).curve().fittedCostOf(accuracy));
      }
    }
    for (Method method :
        Stream.concat(HIGH_ORDERS.stream(), Stream.of(Methods.Verner87)).toList()) {
      row(
          table,
          method + ", least error",
          each ->
              Work.of(each, method).runs().stream()
                  .skip(Work.of(each, method).runs().size() - 5L)
                  .mapToDouble(Sweep.Run::error)
                  .sorted()
                  .toArray()[2]);
    }
    return table;
  }

  /** An accuracy that a problem amplifies out of reach has a dash, and is left out of the mean. */
  private void row(Table table, String label, ToDoubleFunction<Map<Method, Sweep>> figure) {
    double mean =
        StrictMath.exp(
            sweeps.values().stream()
                .mapToDouble(figure)
                .map(StrictMath::log)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    table.row(
        Table.cells(
            List.of(label, Figures.rough(mean)),
            sweeps.values(),
            each -> Figures.rough(figure.applyAsDouble(each))));
  }

  /** The geometric mean, over the problems, of the cost against DP54's. */
  private double relativeCost(Method method) {
    DoubleStream ratios =
        sweeps.values().stream().mapToDouble(each -> cost(each, method) / cost(each, Methods.DP54));
    return StrictMath.exp(ratios.map(StrictMath::log).average().orElseThrow());
  }

  private String share(Method method) {
    return Figures.fixed(relativeCost(method), 2);
  }

  private Table costs(List<Method> ranked) {
    Table table =
        new Table(Table.cells(List.of("Method", "Against DP54"), sweeps.keySet(), name -> name));
    for (Method method : ranked) {
      table.row(
          Table.cells(
              List.of(method.name(), share(method)),
              sweeps.values(),
              each -> Figures.count(cost(each, method))));
    }
    return table;
  }

  /** All the curves are too many for one plot, so DP54 links two. */
  private void draw(Page page, String problem) {
    Predicate<Method> fifthOrderPair =
        method -> method.order() == 5 && !method.limit().needsDerivative();
    page.figure(
            problem,
            plot(
                problem,
                "limiting formulas, and methods of higher order",
                fifthOrderPair.negate().or(Methods.DP54::equals)))
        .figure(problem + "-fifth", plot(problem, "the pairs of order 5", fifthOrderPair));
  }

  private Plot plot(String problem, String title, Predicate<Method> shown) {
    Map<Method, Sweep> all = Work.of(sweeps, problem);
    List<Sweep> chosen =
        Stream.concat(adaptive.stream(), VARIABLE_ORDERS.stream())
            .filter(shown)
            .map(method -> Work.of(all, method))
            .toList();
    return Sweep.plot(
        problem + ": " + title, "evaluations of f and Df", Sweep.curves(chosen, Sweep::curve));
  }

  private Table overview() {
    Table table =
        new Table(
            "Method",
            "Order",
            "Stages",
            "Least",
            "Error norm",
            "Zero terms",
            "Real interval",
            "Imaginary",
            "Largest a",
            "B",
            "C",
            "μ at π");
    analyses.forEach((method, analysis) -> table.row(row(method, analysis)));
    return table;
  }

  private static Object[] row(Method method, Analysis analysis) {
    Formula formula = analysis.formula();
    return new Object[] {
      method,
      formula.order(),
      method.tableau().stepStages(),
      analysis.leastStages().isPresent() ? analysis.leastStages().getAsInt() : "unknown",
      Figures.of(formula.errorNorm(), 3),
      formula.errorTermsZero() + " of " + formula.errorTerms().size(),
      Figures.fixed(formula.realInterval(), 3),
      DataSheet.intervals(formula, 3),
      Figures.of(analysis.linkingMax(), 3),
      ofEstimate(analysis, Embedding::b),
      ofEstimate(analysis, Embedding::c),
      ofEstimate(analysis, estimate -> estimate.mu(Math.PI).orElseThrow())
    };
  }

  private static String ofEstimate(Analysis analysis, ToDoubleFunction<Embedding> figure) {
    return Figures.of(
        analysis.embedded().stream().mapToDouble(figure).findFirst().orElse(Double.NaN), 3);
  }

  private static Table trees() {
    Table table =
        new Table(
            "Order",
            "Trees, published",
            "Trees, computed",
            "Conditions up to this order",
            "Verdict");
    int conditions = 0;
    for (int order = 1; order <= TREES.size(); order++) {
      int count = RootedTree.ofOrder(order).size();
      conditions += count;
      table.row(
          order,
          TREES.get(order - 1),
          count,
          conditions,
          count == TREES.get(order - 1) ? "agrees" : "differs");
    }
    return table;
  }
}
