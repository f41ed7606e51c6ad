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

/**
 * How the cost of a model grows with its size and its conditions, and what its order and its
 * precision cost.
 */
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

  /** Times the reading of large models, which happens once, and the traced f beside its lambda. */
  static void addLargeModels(Page page) {
    Table table = new Table("Work", "Size", "Time", "Time for each");
    for (int size : new int[] {10_000, 100_000}) {
      double seconds =
          Turns.seconds(() -> Model.trace(lorenz96(size), 0, new double[size], 1).problem())[0];
      table.row(
          "tracing Lorenz-96 and compiling it",
          Figures.count(size) + " equations",
          Figures.duration(seconds),
          Figures.duration(seconds / size));
    }
    for (int size : new int[] {10_000, 100_000}) {
      Map<String, List<Double>> lists =
          Map.of(
              "ts",
              IntStream.range(0, size).mapToObj(i -> i / 4.0).toList(),
              "us",
              IntStream.range(0, size).mapToObj(i -> (double) (i * 7 % 11)).toList());
      String text = "y' = interp(t, ts, us) - y; y(0) = 0; t = 0..ts[length(ts)]";
      double seconds =
          Turns.seconds(() -> Solver.of(Methods.Auto).solve(Model.parse(text, lists).problem()))[0];
      table.row(
          "reading a table and solving across it",
          Figures.count(size) + " rows",
          Figures.duration(seconds),
          Figures.duration(seconds / size));
    }
    int size = 1000;
    double[] start = IntStream.range(0, size).mapToDouble(i -> 8 + Math.sin(i)).toArray();
    Problem plain = Problem.of(lorenz96(size), 0, start, 1);
    Problem traced = Model.trace(lorenz96(size), 0, start, 1).problem();
    Solver solver = Solver.of(Methods.RK4).withSteps(200);
    double[] times = Turns.seconds(() -> solver.solve(plain), () -> solver.solve(traced));
    for (int k = 0; k < times.length; k++) {
      table.row(
          "200 steps of RK4, " + (k == 0 ? "from the lambda" : "traced"),
          Figures.count(size) + " equations",
          Figures.duration(times[k]),
          Figures.duration(times[k] / size));
    }
    page.heading("large-models").table(table);
  }

  private static Model.Equations lorenz96(int n) {
    return (t, y, dy) -> {
      dy[0] = (y[1] - y[n - 2]) * y[n - 1] - y[0] + 8;
      dy[1] = (y[2] - y[n - 1]) * y[0] - y[1] + 8;
      for (int i = 2; i < n - 1; i++) {
        dy[i] = (y[i + 1] - y[i - 2]) * y[i - 1] - y[i] + 8;
      }
      dy[n - 1] = (y[0] - y[n - 3]) * y[n - 2] - y[n - 1] + 8;
    };
  }
}
