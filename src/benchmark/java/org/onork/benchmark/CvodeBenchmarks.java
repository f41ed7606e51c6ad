package org.onork.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.ode.Problem;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Table;
import org.onork.solver.Solver;

/** Radau beside SUNDIALS's CVODE, in turns and at equal achieved error. */
final class CvodeBenchmarks {
  private static final String LINE =
      """
      n = 500; a = (n + 1)^2/50; t = 0..10
      u[i]' = 1 + u[i]^2*v[i] - 4*u[i] + a*(u[i-1] - 2*u[i] + u[i+1]) for i = 1..n
      v[i]' = 3*u[i] - u[i]^2*v[i] + a*(v[i-1] - 2*v[i] + v[i+1]) for i = 1..n
      u[0] = 1; u[n+1] = 1; v[0] = 3; v[n+1] = 3
      u[i](0) = 1 + sin(2*pi*i/(n + 1)) for i = 1..n; v[i](0) = 3 for i = 1..n
      """;

  private static final String SQUARE =
      """
      n = 64; a = 0.1*n^2; t = 0..11.5
      u[i,j]' = 1 + u[i,j]^2*v[i,j] - 4.4*u[i,j] + a*(u[max(i-1,1),j] + u[min(i+1,n),j] \
      + u[i,max(j-1,1)] + u[i,min(j+1,n)] - 4*u[i,j]) for i = 1..n, j = 1..n
      v[i,j]' = 3.4*u[i,j] - u[i,j]^2*v[i,j] + a*(v[max(i-1,1),j] + v[min(i+1,n),j] \
      + v[i,max(j-1,1)] + v[i,min(j+1,n)] - 4*v[i,j]) for i = 1..n, j = 1..n
      u[i,j](0) = 22*((j - 0.5)/n)*(1 - (j - 0.5)/n)^1.5 for i = 1..n, j = 1..n
      v[i,j](0) = 27*((i - 0.5)/n)*(1 - (i - 0.5)/n)^1.5 for i = 1..n, j = 1..n
      """;

  /** A problem, the largest relative error that is wanted, and the linear solvers for CVODE. */
  private record Case(
      String name, Model model, double error, List<String> linearSolvers, int runs) {}

  private CvodeBenchmarks() {}

  static void addTo(Page page, String executable, Predicate<String> wanted) throws IOException {
    Table table =
        new Table("Problem", "Error", "Ours", "CVODE", "Its best setting", "Our time over CVODE's");
    try (NativePeer peer = new NativePeer(executable)) {
      Stream.of(
              new Case("hires", Models.named("hires"), 1e-8, List.of("dense"), 13),
              new Case("line", Model.parse(LINE), 1e-5, List.of("band", "klu"), 13),
              new Case("square", Model.parse(SQUARE), 1e-5, List.of("klu", "gmres"), 5))
          .filter(each -> wanted.test(each.name))
          .forEach(each -> race(each, peer, table));
    }
    page.heading("cvode").table(table);
  }

  private static void race(Case race, NativePeer peer, Table table) {
    Problem problem = race.model.problem();
    Solver radau = Solver.of(Methods.Radau);
    double[] exact = radau.withTolerance(race.error / 1e4).solve(problem).finalState();
    Map<String, EqualError.Contestant> contestants = new LinkedHashMap<>();
    contestants.put(
        "ours",
        tolerance -> {
          double[][] end = new double[1][];
          double seconds =
              WorkLine.seconds(
                  () -> end[0] = radau.withTolerance(tolerance).solve(problem).finalState(), 0.1);
          return DoubleStream.concat(DoubleStream.of(seconds), Arrays.stream(end[0])).toArray();
        });
    for (String linear : race.linearSolvers) {
      for (double share :
          "hires".equals(race.name) ? new double[] {1e-4, 1e-2} : new double[] {1}) {
        contestants.put(
            linear + ", absolute tolerance " + share + " of the relative",
            tolerance ->
                inOurOrder(
                    peer.ask(race.name, linear, tolerance, share * tolerance, 0.1),
                    !"hires".equals(race.name)));
      }
    }
    WorkLine.seconds(() -> radau.withTolerance(race.error).solve(problem), 4);
    Map<String, Double> seconds =
        EqualError.seconds(
            contestants,
            race.error,
            race.runs,
            result ->
                IntStream.range(0, exact.length)
                    .mapToDouble(i -> Math.abs(result[1 + i] / exact[i] - 1))
                    .max()
                    .orElseThrow());
    double ours = seconds.remove("ours");
    Map.Entry<String, Double> best =
        Collections.min(seconds.entrySet(), Map.Entry.comparingByValue());
    table.row(
        race.name + ", " + Figures.count(exact.length) + " unknowns",
        Figures.rough(race.error),
        Figures.duration(ours),
        Figures.duration(best.getValue()),
        best.getKey(),
        Figures.of(ours / best.getValue(), 2));
  }

  /** Drops the counts of steps and factorings. CVODE keeps u and v of each point side by side. */
  private static double[] inOurOrder(double[] answer, boolean interleaved) {
    int half = (answer.length - 3) / 2;
    return DoubleStream.concat(
            DoubleStream.of(answer[0]),
            IntStream.range(0, 2 * half)
                .mapToDouble(i -> answer[3 + (interleaved ? 2 * (i % half) + i / half : i)]))
        .toArray();
  }
}
