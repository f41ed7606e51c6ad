package org.onork.study.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.onork.study.measure.Sweep;
import org.onork.study.measure.Work;

/** Times runs fairly: all are warm first, and they take turns, so that noise falls on all alike. */
final class Stopwatch {
  private static final long WARM_UP_NANOS = 250_000_000;
  private static final long BATCH_NANOS = 1_000_000;
  private static final long BUDGET_NANOS = 3_000_000_000L;
  private static final int MOST_ROUNDS = 9;

  private Stopwatch() {}

  /** The least time of each run, in seconds. */
  static Map<Sweep.Run, Double> time(List<Sweep> sweeps, Work work, double share) {
    for (Sweep sweep : sweeps) {
      if (!sweep.runs().isEmpty()) {
        secondsEach(sweep.runs().get(sweep.runs().size() / 2), WARM_UP_NANOS);
      }
      work.advance(share / 2 / sweeps.size());
    }
    Map<Sweep.Run, Double> least = new HashMap<>();
    long start = System.nanoTime();
    for (int round = 0;
        round < MOST_ROUNDS && (round == 0 || System.nanoTime() - start < BUDGET_NANOS);
        round++) {
      for (Sweep sweep : sweeps) {
        sweep.runs().forEach(run -> least.merge(run, secondsEach(run, BATCH_NANOS), Math::min));
        work.advance(round == 0 ? share / 2 / sweeps.size() : 0);
      }
    }
    return least;
  }

  private static double secondsEach(Sweep.Run run, long nanos) {
    long start = System.nanoTime();
    long repeats = 0;
    do {
      Objects.requireNonNull(run.solve().get());
      repeats++;
    } while (System.nanoTime() - start < nanos);
    return (System.nanoTime() - start) / 1e9 / repeats;
  }
}
