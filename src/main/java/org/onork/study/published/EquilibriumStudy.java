package org.onork.study.published;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.analysis.Analysis;
import org.onork.analysis.Embedding;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.ode.Problem;
import org.onork.report.Axis;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Series;
import org.onork.report.Series.Kind;
import org.onork.report.Table;
import org.onork.solver.ErrorNorm;
import org.onork.study.measure.Findings;
import org.onork.study.measure.Work;
import org.onork.study.sheet.StabilityPlots;

/** Higham and Hall's μ_θ, and the failed steps that it predicts, on the solver's own driver. */
public final class EquilibriumStudy {
  private static final int ANGLES = 41;
  private static final List<Method> PAIRS =
      Printed.HIGHAM_HALL.stream().map(Printed::method).distinct().toList();
  private static final List<Method> ONO =
      List.of(Methods.RKD53, Methods.RKD51, Methods.RKD6, Methods.RKD61);
  private static final List<Method> ALL = Stream.concat(PAIRS.stream(), ONO.stream()).toList();

  /** The controller aims at this share of the tolerance. The paper leaves it open. */
  private static final double AIM = 0.8;

  private static final double LOW_AIM = 0.5;

  private record Control(ErrorNorm norm, double aim) {}

  private static final List<Control> CONTROLS =
      Stream.of(AIM, LOW_AIM)
          .flatMap(
              aim ->
                  Stream.of(
                      new Control(ErrorNorm.EUCLIDEAN, aim), new Control(ErrorNorm.MAXIMUM, aim)))
          .toList();

  private record Trial(
      EquilibriumExperiment experiment,
      Method method,
      double theta,
      double mu,
      Map<Control, Integer> failures) {
    int failed() {
      return failed(ErrorNorm.EUCLIDEAN, AIM);
    }

    int failed(ErrorNorm norm, double aim) {
      return Work.of(failures, new Control(norm, aim));
    }

    boolean isAsPredicted() {
      return (failed() > 0) == (mu > 1);
    }
  }

  private final Map<Method, Analysis> analyses;
  private final List<Trial> trials;
  private final Claims claims = new Claims();

  private EquilibriumStudy(Work work) {
    analyses = work.map(0.1, ALL, Analysis::of);
    trials =
        work.map(0.7, IntStream.range(0, ANGLES).boxed().toList(), this::trialsAt).values().stream()
            .flatMap(List::stream)
            .toList();
  }

  public static Findings run(Work work) {
    return new EquilibriumStudy(work).report(work);
  }

  private List<Trial> trialsAt(int index) {
    double theta = StabilityPlots.angle(index, ANGLES);
    List<Trial> found = new ArrayList<>();
    for (EquilibriumExperiment experiment : EquilibriumExperiment.values()) {
      Problem problem = experiment.at(theta, StabilityPlots.angle(1, ANGLES));
      analyses.forEach(
          (method, analysis) ->
              analysis
                  .formula()
                  .stabilityRadius(theta)
                  .ifPresent(
                      radius ->
                          found.add(
                              new Trial(
                                  experiment,
                                  method,
                                  theta,
                                  mu(method, theta),
                                  CONTROLS.stream()
                                      .collect(
                                          Collectors.toMap(
                                              control -> control,
                                              control ->
                                                  experiment.failedSteps(
                                                      problem,
                                                      method,
                                                      radius,
                                                      control.norm,
                                                      control.aim)))))));
    }
    return found;
  }

  private double mu(Method method, double theta) {
    return Work.of(analyses, method).embedded().get(0).mu(theta).orElse(Double.NaN);
  }

  private List<Trial> trials(List<Method> methods, Predicate<Trial> condition) {
    return trials.stream()
        .filter(trial -> methods.contains(trial.method) && condition.test(trial))
        .toList();
  }

  private Findings report(Work work) {
    checkClaims();
    NonNormalBlock skewed = new NonNormalBlock(analyses, PAIRS, ANGLES, AIM);
    skewed.check(claims);
    long impossible =
        PAIRS.stream().filter(method -> printed(method, Printed.Figure.C) < leastC(method)).count();
    Page page =
        new Page()
            .heading("The paper beside our figures")
            .table(claims.table())
            .heading("The equilibrium measure")
            .paragraph(
                "Where stability limits the step, μ below 1 means that the step size settles. Above"
                    + " 1 it oscillates, and steps fail.")
            .figure(
                "mu",
                StabilityPlots.mu(
                    "Higham and Hall's μ for their seven pairs",
                    named(PAIRS, a -> a.embedded().get(0))))
            .figure(
                "boundaries",
                StabilityPlots.regions(
                    "Stability boundaries of the seven pairs", named(PAIRS, Analysis::formula)))
            .heading("Table 4")
            .table(Printed.table(Printed.HIGHAM_HALL, analyses))
            .paragraph(
                "By the triangle inequality, C is at least |B − A/Â|, where A and Â are the error"
                    + " norms of the two formulas. Of the "
                    + PAIRS.size()
                    + " printed values of C, "
                    + impossible
                    + " lie below that, so they cannot follow from the paper's own definition.")
            .heading("The experiments");
    for (EquilibriumExperiment experiment : EquilibriumExperiment.values()) {
      page.figure(experiment.label, failures(experiment, PAIRS, ErrorNorm.EUCLIDEAN));
    }
    page.table(counts())
        .heading("The maximum norm")
        .paragraph(
            "Off the real axis the error vector turns from step to step. Its Euclidean norm does"
                + " not notice, but its largest component swings by up to √2, which is more than an"
                + " aim of 0.8 allows for. So steps then fail whatever μ is. The table at the top"
                + " also has a lower aim, which leaves more room.")
        .figure("linear-maximum", failures(EquilibriumExperiment.LINEAR, PAIRS, ErrorNorm.MAXIMUM));
    skewed.writeTo(page);
    PairFamily.writeTo(page, work, 0.2);
    page.heading("Ono's formulas")
        .paragraph(
            "These use our own error estimates, for which no μ has been published. RKN5 and RKN6"
                + " share the values of their limits.")
        .figure(
            "mu-ono",
            StabilityPlots.mu(
                "μ for Ono's formulas, with our estimates", named(ONO, a -> a.embedded().get(0))))
        .figure("linear-ono", failures(EquilibriumExperiment.LINEAR, ONO, ErrorNorm.EUCLIDEAN))
        .heading("Method")
        .paragraph(
            "Each method runs at "
                + ANGLES
                + " angles, and the failed steps between the 20th and the 500th accepted one are"
                + " counted. The error is the Euclidean norm, the tolerance is 1e-3, and after"
                + " every attempt h becomes h (0.8 tolerance / error)^(1/p), unclamped. The first"
                + " step is 0.99 of that at the stability boundary. The factors 0.8 and 0.99 are"
                + " our choice. The counts are chaotic: another rounding changes them.");
    return new Findings("Step-size equilibrium", finding(), page);
  }

  private String finding() {
    List<Trial> theirs = trials(PAIRS, trial -> true);
    long agreeing =
        Printed.HIGHAM_HALL.stream().filter(printed -> printed.agrees(analyses)).count();
    long ofC =
        Printed.HIGHAM_HALL.stream()
            .filter(printed -> printed.figure() == Printed.Figure.C && !printed.agrees(analyses))
            .count();
    return String.format(
        "Where stability limits the step size, Higham and Hall predict that steps are rejected"
            + " exactly if a number μ exceeds 1. That holds in %s of our %s runs. Of the %s figures"
            + " in their Table 4, we reproduce %s, and %s of the others are in its column C. On the"
            + " negative real axis, Ono's formulas have μ = %s.",
        theirs.stream().filter(Trial::isAsPredicted).count(),
        theirs.size(),
        Printed.HIGHAM_HALL.size(),
        agreeing,
        ofC,
        ONO.stream()
            .map(method -> Figures.fixed(mu(method, Math.PI), 2) + " (" + method + ")")
            .collect(Collectors.joining(", ")));
  }

  private void checkClaims() {
    for (EquilibriumExperiment experiment : EquilibriumExperiment.values()) {
      List<Trial> all = trials(PAIRS, trial -> trial.experiment == experiment);
      long predicted = all.stream().filter(Trial::isAsPredicted).count();
      claims.add(
          "On the " + experiment.label + " problem, steps fail where μ exceeds 1, and only there",
          "so in " + predicted + " of " + all.size() + " runs",
          "at least 95%",
          predicted >= 0.95 * all.size());
    }
    double lastUnstable =
        IntStream.rangeClosed(0, 2000)
                .mapToDouble(i -> StabilityPlots.angle(i, 2001))
                .filter(theta -> !(mu(Methods.HHEq3, theta) < 1))
                .max()
                .orElse(Math.PI / 2)
            / (Math.PI / 2);
    claims.add(
        "HHEq3 has μ below 1 from θ = 1.005·π/2 to π",
        "on a grid of 2,001 angles, the last with μ ≥ 1 is "
            + Figures.fixed(lastUnstable, 4)
            + "·π/2",
        "below 1.005·π/2",
        lastUnstable < 1.005 - 1e-9);
    checkNorms(AIM);
    checkNorms(LOW_AIM);
    Map.of(EquilibriumExperiment.LINEAR, Methods.HHEq1, EquilibriumExperiment.KROGH, Methods.HHEq3)
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            entry -> {
              Trial trial =
                  trials(List.of(entry.getValue()), each -> each.experiment == entry.getKey())
                      .get(0);
              claims.add(
                  "At θ = π/2 "
                      + trial.method
                      + " has no failed step on the "
                      + trial.experiment.label
                      + " problem",
                  trial.failed() + " failed, with μ = " + Figures.fixed(trial.mu, 2),
                  "none",
                  trial.failed() == 0);
            });
  }

  private void checkNorms(double aim) {
    List<Trial> all = trials(PAIRS, trial -> true);
    long same =
        all.stream()
            .filter(
                trial ->
                    (trial.failed(ErrorNorm.EUCLIDEAN, aim) > 0)
                        == (trial.failed(ErrorNorm.MAXIMUM, aim) > 0))
            .count();
    long euclidean = all.stream().mapToLong(trial -> trial.failed(ErrorNorm.EUCLIDEAN, aim)).sum();
    long maximum = all.stream().mapToLong(trial -> trial.failed(ErrorNorm.MAXIMUM, aim)).sum();
    claims.add(
        "The maximum norm changes the results little",
        String.format(
            "aiming at %s of the tolerance, %s failed steps in all against %s; whether any step"
                + " fails is the same in %s of %s runs",
            aim, Figures.count(maximum), Figures.count(euclidean), same, all.size()),
        "totals within 25%, and the same in 90% of runs",
        Math.abs(maximum - euclidean) <= 0.25 * euclidean,
        same >= 0.9 * all.size());
  }

  private static double printed(Method method, Printed.Figure figure) {
    return Printed.HIGHAM_HALL.stream()
        .filter(each -> each.method().equals(method) && each.figure() == figure)
        .mapToDouble(each -> Double.parseDouble(each.value()))
        .findFirst()
        .orElseThrow();
  }

  private double leastC(Method method) {
    Analysis analysis = Work.of(analyses, method);
    Embedding embedding = analysis.embedded().get(0);
    return Math.abs(
        embedding.b() - analysis.formula().errorNorm() / embedding.formula().errorNorm());
  }

  private <R> Map<String, R> named(List<Method> methods, Function<Analysis, R> part) {
    Map<String, R> parts = new LinkedHashMap<>();
    methods.forEach(method -> parts.put(method.name(), part.apply(Work.of(analyses, method))));
    return parts;
  }

  private Plot failures(EquilibriumExperiment experiment, List<Method> methods, ErrorNorm norm) {
    Plot plot =
        new Plot(
            "Failed steps on the "
                + experiment.label
                + " problem, in the "
                + (norm == ErrorNorm.MAXIMUM ? "maximum" : "Euclidean")
                + " norm",
            StabilityPlots.ANGLE,
            Axis.linear("failed steps"));
    methods.forEach(
        method ->
            plot.add(
                method.name(),
                Kind.JOINED,
                Series.points(
                    trials(List.of(method), trial -> trial.experiment == experiment),
                    trial -> trial.theta / Math.PI,
                    trial -> trial.failed(norm, AIM))));
    return plot;
  }

  private Table counts() {
    Table table =
        new Table(
            "Method",
            "μ at π",
            "Angles with μ > 1",
            "Failed at π, linear",
            "Failed at π, Krogh",
            "Runs as predicted");
    for (Method method : ALL) {
      List<Trial> own = trials(List.of(method), trial -> true);
      List<Trial> atPi = own.subList(own.size() - 2, own.size());
      table.row(
          method,
          Figures.fixed(mu(method, Math.PI), 3),
          own.stream().filter(trial -> trial.mu > 1).count() / 2,
          atPi.get(0).failed(),
          atPi.get(1).failed(),
          own.stream().filter(Trial::isAsPredicted).count() + " of " + own.size());
    }
    return table;
  }
}
