package org.onork.study.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.onork.study.measure.Cost;
import org.onork.study.measure.Sweep;
import org.onork.study.measure.Work;

/** Times runs fairly: all are warm first, and they take turns, so that noise falls on all alike. */
final class Stopwatch {
  private static final long WARM_UP_NANOS = 250_000_000;
  private static final long BATCH_NANOS = 1_000_000;
  private static final long BUDGET_NANOS = 3_000_000_000L;
  private static final int LEAST_ROUNDS = 2;
  private static final int MOST_ROUNDS = 9;

  /** A run of more seconds than this warms itself, and is not repeated. */
  private static final double LONG = 0.25;

  /** Two times that differ by less than this part are never told apart. */
  private static final double LEAST_SPREAD = 0.05;

  /**
   * The outcome.
   *
   * @param seconds the least time of each run
   * @param spread by what part of itself the time of a run varies, which three in four stay within
   */
  record Times(Map<Sweep.Run, Double> seconds, double spread) {}

  private Stopwatch() {}

  static Times time(List<Sweep> sweeps, Work work, double share) {
    Map<Sweep.Run, List<Double>> taken = new HashMap<>();
    for (Sweep sweep : sweeps) {
      List<Sweep.Run> brief = sweep.runs().stream().filter(run -> run.seconds() < LONG).toList();
      if (!brief.isEmpty()) {
        secondsEach(brief.get(brief.size() / 2), WARM_UP_NANOS);
      }
      sweep.runs().forEach(run -> taken.put(run, new ArrayList<>(List.of(run.seconds()))));
      work.advance(share / 2 / sweeps.size());
    }
    long start = System.nanoTime();
    for (int round = 0;
        round < MOST_ROUNDS && (round < LEAST_ROUNDS || System.nanoTime() - start < BUDGET_NANOS);
        round++) {
      for (Sweep sweep : sweeps) {
        sweep.runs().stream()
            .filter(run -> Collections.min(Work.of(taken, run)) < LONG || run.evaluations() < 1000)
            .forEach(run -> Work.of(taken, run).add(secondsEach(run, BATCH_NANOS)));
        work.advance(round == 0 ? share / 2 / sweeps.size() : 0);
      }
    }
    // A coarse clock may have seen nothing of a short first run.
    taken.values().forEach(times -> times.removeIf(time -> time == 0));
    taken.values().forEach(Collections::sort);
    double[] spreads =
        taken.values().stream()
            .filter(times -> times.size() > 2)
            .mapToDouble(times -> times.get((times.size() - 1) / 2) / times.get(0) - 1)
            .sorted()
            .toArray();
    Map<Sweep.Run, Double> least = new HashMap<>();
    taken.forEach((run, times) -> least.put(run, times.get(0)));
    return new Times(
        least, Math.max(LEAST_SPREAD, spreads.length == 0 ? 0 : spreads[3 * spreads.length / 4]));
  }

  private static double secondsEach(Sweep.Run run, long nanos) {
    long start = Cost.nanos();
    long repeats = 0;
    long elapsed;
    do {
      // Reading this clock takes a system call, so it is read less and less often.
      for (long more = 1 + repeats / 2; more > 0; more--) {
        Objects.requireNonNull(run.solve().get());
        repeats++;
      }
      elapsed = Cost.nanos() - start;
    } while (elapsed < nanos);
    return elapsed / 1e9 / repeats;
  }
}
