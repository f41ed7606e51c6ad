package org.onork.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetics;
import org.onork.ode.Solution;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Table;
import org.onork.solver.Solver;
import org.onork.study.ParameterSweep;

/** Sweeps of one model on one thread, beside heyoka's batch mode, at equal achieved error. */
final class EnsembleBenchmarks {
  private static final int MEMBERS = 10_000;

  /** The error is measured on one member in so many. */
  private static final int SAMPLED = 100;

  private static final double ERROR = 1e-10;
  private static final int RUNS = 15;
  private static final double TURN_SECONDS = 0.2;
  private static final List<String> WIDTHS = List.of("batch4", "batch8", "batch16");

  private EnsembleBenchmarks() {}

  static void addTo(Page page, String executable) throws IOException {
    Table table =
        new Table(
            "Ensemble",
            "Ours, in lanes",
            "Ours, one by one",
            "heyoka",
            "Its mode",
            "Our time over heyoka's");
    Model lorenz = Models.named("lorenz").withEnd("2");
    Model kepler = Models.named("kepler");
    try (NativePeer peer = new NativePeer(executable)) {
      race("lorenz", k -> lorenz.withConstant("rho", 27 + 2.0 * k / MEMBERS), peer, table);
      race("kepler", k -> kepler.withConstant("ecc", 0.4 + 0.2 * k / MEMBERS), peer, table);
    }
    page.heading("ensembles").table(table);
  }

  private static void race(String name, IntFunction<Model> member, NativePeer peer, Table table) {
    double[] exact =
        sample(
            0,
            k ->
                Solver.of(Methods.Taylor)
                    .solve(member.apply(k).problem(Arithmetics.DOUBLE_DOUBLE)));
    Map<String, EqualError.Contestant> contestants = new LinkedHashMap<>();
    contestants.put(
        "lanes",
        ours(
            member,
            solver ->
                ParameterSweep.of(solver)
                    .withThreads(1)
                    .<Integer>run(
                        () -> IntStream.range(0, MEMBERS).iterator(),
                        k -> member.apply(k).problem(),
                        result -> result.solution().isPresent())));
    contestants.put(
        "alone",
        ours(
            member,
            solver ->
                IntStream.range(0, MEMBERS).forEach(k -> solver.solve(member.apply(k).problem()))));
    for (int round = 0; round < 4 * RUNS / 3; round++) {
      contestants.values().forEach(contestant -> contestant.apply(ERROR));
    }
    WIDTHS.forEach(
        mode -> contestants.put(mode, tolerance -> peer.ask(name, mode, tolerance, TURN_SECONDS)));
    Map<String, Double> seconds =
        EqualError.seconds(
            contestants,
            ERROR,
            RUNS,
            result ->
                IntStream.range(1, exact.length)
                    .mapToDouble(i -> Math.abs(result[i] - exact[i]))
                    .max()
                    .orElseThrow());
    String best = Collections.min(WIDTHS, Comparator.comparing(seconds::get));
    table.row(
        name,
        Figures.duration(seconds.get("lanes") / MEMBERS),
        Figures.duration(seconds.get("alone") / MEMBERS),
        Figures.duration(seconds.get(best) / MEMBERS),
        best,
        Figures.of(seconds.get("lanes") / seconds.get(best), 2));
  }

  private static EqualError.Contestant ours(IntFunction<Model> member, Consumer<Solver> all) {
    return tolerance -> {
      Solver solver = Solver.of(Methods.RKD10).withTolerance(tolerance);
      return sample(
          WorkLine.seconds(() -> all.accept(solver), TURN_SECONDS),
          k -> solver.solve(member.apply(k).problem()));
    };
  }

  /** Returns a time, and then the final states of the sampled members. */
  private static double[] sample(double seconds, IntFunction<Solution> solve) {
    return DoubleStream.concat(
            DoubleStream.of(seconds),
            IntStream.range(0, MEMBERS / SAMPLED)
                .mapToObj(k -> solve.apply(SAMPLED * k).finalState())
                .flatMapToDouble(Arrays::stream))
        .toArray();
  }
}
