package org.onork.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Solution;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Table;
import org.onork.solver.Solver;

/** Our compiled models beside heyoka, in turns and at equal achieved error. */
final class HeyokaBenchmarks {
  private static final int RUNS = 15;
  private static final double TURN_SECONDS = 0.1;

  /** A problem, the largest error that is wanted, our methods, and heyoka's modes. */
  private record Case(
      String name,
      double error,
      Arithmetic<?> arithmetic,
      List<Method> methods,
      List<String> modes) {}

  private HeyokaBenchmarks() {}

  static void addTo(Page page, String executable, Predicate<String> wanted) throws IOException {
    Table table =
        new Table(
            "Problem",
            "Error",
            "Our method",
            "Ours",
            "heyoka",
            "Its mode",
            "Our time over heyoka's");
    try (NativePeer peer = new NativePeer(executable)) {
      Stream.of(
              new Case(
                  "ono2",
                  1e-30,
                  Arithmetics.DOUBLE_DOUBLE,
                  List.of(Methods.Taylor),
                  List.of("real128")),
              new Case(
                  "ono2",
                  1e-13,
                  Arithmetics.DOUBLE,
                  List.of(Methods.RKD10, Methods.Taylor),
                  List.of("plain")),
              new Case(
                  "pleiades",
                  1e-10,
                  Arithmetics.DOUBLE,
                  List.of(Methods.RKD10, Methods.Taylor),
                  List.of("plain", "compact")))
          .filter(each -> wanted.test(each.name + " " + each.arithmetic))
          .forEach(each -> race(each, peer, table));
    }
    page.heading("heyoka").table(table);
  }

  private static void race(Case race, NativePeer peer, Table table) {
    Model model = Models.named(race.name);
    double[] exact =
        parts(0, Solver.of(Methods.Taylor).solve(model.problem(Arithmetics.digits(45))));
    Map<String, EqualError.Contestant> contestants = new LinkedHashMap<>();
    InitialValueProblem<?, ?> problem = model.problem(race.arithmetic);
    for (Method method : race.methods) {
      contestants.put(
          method.name(),
          tolerance -> {
            Solver solver = Solver.of(method).withTolerance(tolerance);
            // Another tolerance may mean another degree of the series, and so code that is still
            // cold.
            WorkLine.seconds(() -> solver.solve(problem), 4 * TURN_SECONDS);
            return parts(
                WorkLine.seconds(() -> solver.solve(problem), TURN_SECONDS), solver.solve(problem));
          });
      WorkLine.seconds(() -> Solver.of(method).withTolerance(race.error).solve(problem), 2);
    }
    race.modes.forEach(
        mode ->
            contestants.put(mode, tolerance -> peer.ask(race.name, mode, tolerance, TURN_SECONDS)));
    Map<String, Double> seconds =
        EqualError.seconds(
            contestants,
            race.error,
            RUNS,
            result ->
                IntStream.range(0, exact.length / 2)
                    .mapToDouble(
                        i ->
                            Math.abs(
                                (result[2 * i + 1] - exact[2 * i + 1])
                                    + (result[2 * i + 2] - exact[2 * i + 2])))
                    .max()
                    .orElseThrow());
    String best = Collections.min(race.modes, Comparator.comparing(seconds::get));
    for (Method method : race.methods) {
      double ours = seconds.get(method.name());
      table.row(
          race.name + " in " + race.arithmetic,
          Figures.brief(race.error),
          method,
          Figures.duration(ours),
          Figures.duration(seconds.get(best)),
          best,
          Figures.of(ours / seconds.get(best), 2));
    }
  }

  /** Returns a time, and then the high and the low part of each final value. */
  private static double[] parts(double seconds, Solution solution) {
    return DoubleStream.concat(
            DoubleStream.of(seconds),
            Arrays.stream(solution.last().values(Arithmetics.digits(45)))
                .map(Arithmetics.DOUBLE_DOUBLE::of)
                .flatMapToDouble(value -> DoubleStream.of(value.hi(), value.lo())))
        .toArray();
  }
}
