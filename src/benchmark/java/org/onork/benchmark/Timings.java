package org.onork.benchmark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures workloads with JMH. Their forks take turns, so that a noisy minute hits all alike. */
final class Timings {
  private static final int ROUNDS = 5;

  private final Map<String, List<IterationResult>> iterations = new LinkedHashMap<>();
  private final Map<String, Long> evaluations = new HashMap<>();

  Timings(Collection<String> workloads) throws RunnerException {
    for (String name : workloads) {
      iterations.put(name, new ArrayList<>());
      evaluations.put(name, Workload.named(name).run().evaluations());
    }
    for (int round = 1; round <= ROUNDS; round++) {
      System.err.printf("Round %d of %d, with %d workloads%n", round, ROUNDS, iterations.size());
      for (String name : iterations.keySet()) {
        fork(name)
            .getBenchmarkResults()
            .forEach(result -> iterations.get(name).addAll(result.getIterationResults()));
      }
    }
  }

  private static RunResult fork(String name) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(SolveBenchmark.class.getName())
                .param("name", name)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .warmupIterations(6)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(4)
                .measurementTime(TimeValue.milliseconds(200))
                // A heap that is still growing would slow the peers, which allocate more.
                .jvmArgs("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch")
                .addProfiler(GCProfiler.class)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle();
  }

  double nanosPerSolve(String name) {
    return lowerQuartile(
        iterations.get(name).stream().mapToDouble(each -> each.getPrimaryResult().getScore()));
  }

  double nanosPerEvaluation(String name) {
    return nanosPerSolve(name) / evaluations(name);
  }

  double bytesPerSolve(String name) {
    return lowerQuartile(
        iterations.get(name).stream()
            .mapToDouble(each -> each.getSecondaryResults().get("gc.alloc.rate.norm").getScore()));
  }

  long evaluations(String name) {
    return evaluations.get(name);
  }

  /** A neighbour on the same core can double a time for many seconds, and never shortens one. */
  static double lowerQuartile(DoubleStream values) {
    return StatUtils.percentile(values.toArray(), 25);
  }
}
