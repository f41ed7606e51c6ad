package org.onork.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.solver.Solver;
import org.onork.support.BadInput;
import picocli.CommandLine.Option;

/** The options that choose the times of the rows. */
public final class RowOptions {
  @Option(names = "--every", paramLabel = "DT", description = "Print rows at this spacing.")
  @Nullable String every;

  @Option(names = "--at", paramLabel = "T1,T2", description = "Print rows only at these times.")
  List<String> at = new ArrayList<>();

  public boolean areGiven() {
    return every != null || !at.isEmpty();
  }

  /** Returns the solver with these rows, or unchanged if none were asked for. */
  public Solver addTo(Solver solver, Numbers numbers) {
    if (every != null && !at.isEmpty()) {
      throw new BadInput("Give --every or --at, not both.");
    }
    if (every != null) {
      return solver.withOutputEvery(numbers.of("--every", every));
    }
    return at.isEmpty() ? solver : solver.withOutputAt(numbers.list("--at", String.join(",", at)));
  }
}
