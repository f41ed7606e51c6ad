package org.onork.solver.event;

import java.util.Optional;
import org.onork.ode.IntegrationException;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Surfaces;

/** Recognizes surfaces that are crossed so often that the run gets nowhere. */
final class Chatter<T extends Number> {
  /** The rate of crossings is judged over this many. */
  private static final int BATCH = 1000;

  /**
   * Each margin may be tried a few times at one moment, and this many tries are allowed besides.
   */
  private static final int SPARE_TRIES = 64;

  private final RunContext<T, ?> run;
  private final Surfaces<T> surfaces;
  private T last;
  private int lastBoundary = Surfaces.NO_BOUNDARY;
  private int atOneMoment;
  private long crossings;
  private double remainingAtBatch;
  private double lastBatch;

  Chatter(RunContext<T, ?> run, Surfaces<T> surfaces) {
    this.run = run;
    this.surfaces = surfaces;
    last = run.clock().time();
    remainingAtBatch = run.clock().span;
  }

  /** Notes a crossing. It fails if they get nowhere, or come faster than the budget can meet. */
  void count(int boundary, T time, boolean byState) {
    atOneMoment = run.clock().resolves(distanceFromLast(time)) ? 0 : atOneMoment + 1;
    last = time;
    lastBoundary = boundary;
    if (atOneMoment > SPARE_TRIES
        && atOneMoment > SPARE_TRIES + 4 * (surfaces.inTime().size() + surfaces.onPath().size())) {
      throw failure(boundary);
    }
    if (byState && ++crossings % BATCH == 0) {
      double batch = remainingAtBatch - run.clock().remaining();
      boolean faster = batch < lastBatch;
      remainingAtBatch = run.clock().remaining();
      lastBatch = batch;
      if (faster && batch / BATCH * run.settings().maxSteps() < remainingAtBatch) {
        throw failure(boundary);
      }
    }
  }

  private double distanceFromLast(T time) {
    return Math.abs(run.arithmetic().subtract(time, last).doubleValue());
  }

  Halt failure(int boundary) {
    return new Halt(
        IntegrationException.Reason.CHATTERING,
        "The switch " + surfaces.describe(boundary) + " chatters",
        "It changes its branch back and forth, faster than steps can follow. Smooth it, for example"
            + " with tanh(x/w) in place of sign(x), or stop the run earlier.");
  }

  /** Returns the text of the surface that was crossed last, if that was within this distance. */
  Optional<String> recent(double distance) {
    return lastBoundary != Surfaces.NO_BOUNDARY && distanceFromLast(run.clock().time()) < distance
        ? Optional.of(surfaces.describe(lastBoundary))
        : Optional.empty();
  }
}
