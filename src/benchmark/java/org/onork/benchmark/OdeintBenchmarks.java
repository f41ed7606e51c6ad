package org.onork.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Table;

/** Our DP54 beside the same pair in Boost.odeint, in turns, for each evaluation of f. */
final class OdeintBenchmarks {
  private static final int ROUNDS = 31;
  private static final double TURN_SECONDS = 0.1;

  private OdeintBenchmarks() {}

  static void addTo(Page page, String executable) throws IOException {
    Table table = new Table("System", "Ours", "Boost.odeint", "Our time over Boost's");
    try (NativePeer peer = new NativePeer(executable)) {
      for (String system : List.of("rigid", "pleiades", "lorenz1000")) {
        Workload ours = Workload.named("adaptive/DP54/" + system);
        long evaluations = ours.run().evaluations();
        WorkLine.seconds(ours::run, ROUNDS * TURN_SECONDS);
        double[][] times = new double[2][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
          times[0][round] = WorkLine.seconds(ours::run, TURN_SECONDS) / evaluations;
          times[1][round] = peer.ask(system, TURN_SECONDS)[0];
        }
        double own = Timings.lowerQuartile(Arrays.stream(times[0]));
        double other = Timings.lowerQuartile(Arrays.stream(times[1]));
        table.row(
            system,
            Figures.rough(1e9 * own) + " ns",
            Figures.rough(1e9 * other) + " ns",
            Figures.of(own / other, 3));
      }
    }
    page.heading("odeint").table(table);
  }
}
