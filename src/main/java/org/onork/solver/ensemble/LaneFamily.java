package org.onork.solver.ensemble;

import org.jspecify.annotations.Nullable;
import org.onork.solver.rungekutta.LaneSteps;
import org.onork.solver.rungekutta.kernel.LaneKernel;
import org.onork.solver.step.Stepper;
import org.onork.support.Memo;

/**
 * The lanes for the members of one model, and the decision whether to use them. Lanes cost most of
 * a second to compile, and are slow until then. So they are written only once the members have
 * taken a while alone, and are used only once they have been timed as faster. The results are the
 * same either way.
 */
final class LaneFamily {
  private static final long PATIENCE_NANOS = 700_000_000;

  /**
   * Lanes are used if an attempt in them takes at most this part of the time of a whole step alone.
   */
  private static final double WORTHWHILE = 0.5;

  /** Between two timings, the members run alone for this many times as long as a timing takes. */
  private static final int TIMING_PAUSE = 30;

  private static final Memo<LaneSteps.Shape, LaneFamily> FAMILIES = new Memo<>(16);

  final LaneSteps.Shape shape;
  private @Nullable LaneKernel kernel;
  private volatile boolean fast;
  private long aloneNanos;
  private long aloneAttempts;
  private long nextTiming = PATIENCE_NANOS;

  private LaneFamily(LaneSteps.Shape shape) {
    this.shape = shape;
  }

  static LaneFamily of(LaneSteps.Shape shape) {
    return FAMILIES.get(shape, LaneFamily::new);
  }

  boolean isFast() {
    return fast;
  }

  synchronized LaneSteps newLanes(Stepper<?, ?> member) {
    if (kernel == null) {
      kernel = LaneSteps.kernelFor(member);
    }
    return new LaneSteps(kernel);
  }

  /**
   * Notes the work of members that have run alone, and returns whether it is time for {@link
   * #time}.
   */
  synchronized boolean ranAlone(long nanos, long attempts) {
    aloneNanos += nanos;
    aloneAttempts += attempts;
    boolean due = aloneNanos >= nextTiming;
    nextTiming = due ? Long.MAX_VALUE : nextTiming;
    return due;
  }

  /** Times the lanes on the attempt that a member has planned, which is not delivered. */
  void time(Stepper<?, ?> member) {
    boolean first = kernel == null;
    LaneSteps lanes = newLanes(member);
    for (int lane = 0; lane < LaneSteps.WIDTH; lane++) {
      lanes.assign(lane, member);
      lanes.load(lane, member);
    }
    if (first) {
      lanes.warmUp();
    }
    lanes.run(LaneSteps.WIDTH);
    long start = System.nanoTime();
    lanes.run(LaneSteps.WIDTH);
    judge(System.nanoTime() - start);
  }

  private synchronized void judge(long nanos) {
    fast = nanos < WORTHWHILE * LaneSteps.WIDTH * aloneNanos / aloneAttempts;
    nextTiming =
        fast
            ? Long.MAX_VALUE
            : aloneNanos + Math.max(TIMING_PAUSE * nanos, aloneNanos / TIMING_PAUSE);
  }
}
