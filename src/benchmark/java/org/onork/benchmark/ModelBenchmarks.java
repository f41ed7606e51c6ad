package org.onork.benchmark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Table;
import org.onork.solver.Solver;

/** How the cost of a model grows with its conditions, and what order 10 gains in time. */
final class ModelBenchmarks {
  private ModelBenchmarks() {}

  static void addConditions(Page page) {
    Map<String, String> slopes = new LinkedHashMap<>();
    for (int terms : new int[] {100, 1000}) {
      slopes.put(
          "a sum of " + Figures.count(terms) + " kinks",
          "sum(abs(t - i/" + terms + ") for i = 1.." + terms + ")");
    }
    for (int depth : new int[] {40, 390}) {
      slopes.put(
          "if, nested " + depth + " deep",
          IntStream.range(0, depth)
                  .mapToObj(i -> "if(x < " + (i + 1) + "/" + depth + ", " + i + ", ")
                  .collect(Collectors.joining())
              + "0"
              + ")".repeat(depth));
    }
    Table table = new Table("Right-hand side", "Steps", "Time", "Time for a step");
    Solver solver = Solver.of(Methods.Auto);
    slopes.forEach(
        (name, slope) -> {
          Problem problem =
              Model.parse("y' = " + slope + "; x' = 1; x(0) = 0; y(0) = 0; t = 0..1").problem();
          long steps = solver.solve(problem).statistics().steps();
          double seconds = Turns.seconds(() -> solver.solve(problem))[0];
          table.row(
              name,
              Figures.count(steps),
              Figures.duration(seconds),
              Figures.duration(seconds / steps));
        });
    page.heading("conditions").table(table);
  }

  static void addOrderTen(Page page) {
    Table table = new Table("For an error of 1e-12", "RKD8", "RKD10", "RKD10 over RKD8");
    for (String name : List.of("ono2", "kepler")) {
      Problem problem = Models.named(name).problem();
      double[] exact =
          Solver.of(Methods.Taylor)
              .solve(Models.named(name).problem(Arithmetics.QUAD))
              .finalState();
      double[] times =
          Turns.seconds(
              Stream.of(Methods.RKD8, Methods.RKD10)
                  .map(Solver::of)
                  .map(
                      solver ->
                          solver.withTolerance(
                              Turns.toleranceFor(
                                  1e-12,
                                  tolerance -> {
                                    double[] end =
                                        solver.withTolerance(tolerance).solve(problem).finalState();
                                    return IntStream.range(0, end.length)
                                        .mapToDouble(i -> Math.abs(end[i] - exact[i]))
                                        .max()
                                        .orElseThrow();
                                  })))
                  .<Runnable>map(solver -> () -> solver.solve(problem))
                  .toArray(Runnable[]::new));
      table.row(
          name,
          Figures.duration(times[0]),
          Figures.duration(times[1]),
          Figures.of(times[1] / times[0], 2));
    }
    page.heading("order-ten").table(table);
  }

  static void addDoubleDouble(Page page) {
    Table table =
        new Table("A fixed step of RKD6", "In double, ns", "In double-double, ns", "Ratio");
    int steps = 20_000;
    Solver solver = Solver.of(Methods.RKD6).withSteps(steps);
    for (String name : List.of("ono2", "lorenz")) {
      Problem plain = Models.named(name).problem();
      InitialValueProblem<?, ?> wide = Models.named(name).problem(Arithmetics.DOUBLE_DOUBLE);
      double[] times = Turns.seconds(() -> solver.solve(plain), () -> solver.solve(wide));
      table.row(
          name,
          Figures.count(1e9 * times[0] / steps),
          Figures.count(1e9 * times[1] / steps),
          Figures.of(times[1] / times[0], 2));
    }
    page.heading("double-double").table(table);
  }
}
