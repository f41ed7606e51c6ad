package org.onork.benchmark;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetics;
import org.onork.ode.Problem;
import org.onork.ode.Statistics;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Table;
import org.onork.solver.Solver;

/** The work and the time of Radau, and what Auto loses beside the better method. */
final class StiffBenchmarks {
  private StiffBenchmarks() {}

  static void addTo(Page page) {
    Table standard = new Table("For a relative 1e-8", "Evaluations", "Time");
    for (String name : List.of("robertson", "vanderpol-stiff", "oregonator", "hires")) {
      Problem problem = Models.named(name).problem();
      double[] exact =
          Solver.of(Methods.Radau)
              .withTolerance(1e-16)
              .solve(Models.named(name).problem(Arithmetics.DOUBLE_DOUBLE))
              .finalState();
      Solver radau = Solver.of(Methods.Radau);
      Solver fitted =
          radau.withTolerance(
              Turns.toleranceFor(
                  1e-8,
                  tolerance -> {
                    double[] end = radau.withTolerance(tolerance).solve(problem).finalState();
                    return IntStream.range(0, end.length)
                        .mapToDouble(i -> Math.abs(end[i] / exact[i] - 1))
                        .max()
                        .orElseThrow();
                  }));
      Statistics work = fitted.solve(problem).statistics();
      standard.row(
          name,
          Figures.count(work.evaluations() + problem.dimension() * work.jacobians()),
          Figures.duration(Turns.seconds(() -> fitted.solve(problem))[0]));
    }
    Table oscillator =
        new Table("Van der Pol's μ", "Auto", "RKD10", "Radau", "Auto over the better");
    for (int mu : new int[] {1, 3, 10, 30, 100, 300, 1000}) {
      Problem problem =
          Model.parse(
                  "x'' = mu*(1 - x^2)*x' - x; x(0) = 2; x'(0) = 0; t = 0..20 + 3*mu; mu = " + mu)
              .problem();
      double[] times =
          Turns.seconds(
              Stream.of(Methods.Auto, Methods.RKD10, Methods.Radau)
                  .<Runnable>map(
                      method -> () -> Solver.of(method).withMaxSteps(100_000_000).solve(problem))
                  .toArray(Runnable[]::new));
      oscillator.row(
          mu,
          Figures.duration(times[0]),
          Figures.duration(times[1]),
          Figures.duration(times[2]),
          Figures.rough(times[0] / Math.min(times[1], times[2])));
    }
    double[] heat = Turns.seconds(heat(10_000), heat(100_000));
    page.heading("stiff")
        .table(standard)
        .table(oscillator)
        .paragraph(
            "The heat equation takes "
                + Figures.duration(heat[0])
                + " on 10,000 points, and "
                + Figures.rough(heat[1] / heat[0])
                + " times that on 100,000.");
  }

  private static Runnable heat(int points) {
    Problem problem = Models.named("heat").withConstant("n", points).problem();
    return () -> Solver.of(Methods.Auto).withTolerance(1e-6).solve(problem);
  }
}
