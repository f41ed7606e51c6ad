package org.onork.solver.guard;

import static org.onork.solver.guard.GuardTuning.FLAT;
import static org.onork.solver.guard.GuardTuning.STEPS_IN_A_STRETCH;

import org.onork.solver.step.Clock;

/**
 * Keeps the steps from running away where a black-box f is flat. An error estimate of zero says
 * nothing of what lies ahead, so it is no reason to outgrow the steps that f has needed before.
 *
 * <p>{@code BlackBoxTest.stepsDoNotRunAwayOverAFlatStretch} fails without this guard.
 */
final class FlatStretches implements Guard {
  private final Clock<?> clock;

  /** The largest step whose error showed that f was changing. */
  private double needed;

  /** The lengths of the present flat stretch, and of the longest one. */
  private double length;

  private double longest;

  FlatStretches(Clock<?> clock) {
    this.clock = clock;
  }

  @Override
  public double passed(double squaredError, double proposed) {
    double taken = clock.size();
    if (squaredError > FLAT) {
      needed = taken > needed ? taken : needed;
      length = 0;
      return proposed;
    }
    length += taken;
    longest = Math.max(longest, length);
    return needed == 0
        ? proposed
        : Math.min(proposed, Math.max(taken, Math.max(needed, longest / STEPS_IN_A_STRETCH)));
  }
}
