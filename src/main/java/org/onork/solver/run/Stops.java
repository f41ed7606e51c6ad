package org.onork.solver.run;

import org.jspecify.annotations.Nullable;
import org.onork.ode.IntegrationException;
import org.onork.solver.step.Clock;
import org.onork.solver.step.DoubleClock;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Breakpoints;
import org.onork.solver.system.Halt;

/**
 * Decides where steps must end: at the next breakpoint or scheduled event, at the caller's target,
 * at the horizon of an endless run, or at the end.
 */
final class Stops<T extends Number> {
  /** The first horizon lies this far away, or this part of the start's size. */
  private static final double FIRST_HORIZON = 1e-6;

  private static final double GROWTH = 16;

  private final Clock<T> clock;
  private final Breakpoints<T> breakpoints;
  private final boolean hasBreakpoints;

  /** The caller's target. In double it is kept as a primitive, which is NaN while there is none. */
  private @Nullable T target;

  private double plainTarget = Double.NaN;

  Stops(RunContext<T, ?> run, Breakpoints<T> breakpoints) {
    clock = run.clock();
    this.breakpoints = breakpoints;
    hasBreakpoints = !run.problem().breakpoints().isEmpty();
    if (clock.endless) {
      // A horizon would add a step to a fixed grid.
      clock.moveHorizon(
          run.settings().isAdaptive()
              ? FIRST_HORIZON * Math.max(1, Math.abs(clock.now()))
              : Clock.FARTHEST);
    }
  }

  /** Sets the time at which the run is to pause; null for none. */
  void aimAt(@Nullable T time, double distance) {
    target = time;
    plainTarget = Double.NaN;
    makeRoom(distance);
  }

  /** Does the same in double. */
  void aimAtDouble(double time) {
    target = null;
    plainTarget = time;
    makeRoom(Math.abs(time - clock.now()));
  }

  private void makeRoom(double distance) {
    if (clock.endless && clock.remaining() < 2 * distance) {
      clock.moveHorizon(GROWTH * (clock.span + distance));
    }
  }

  boolean isAtTarget() {
    return target != null ? !clock.isBefore(clock.time(), target) : clock.now() == plainTarget;
  }

  boolean isAtPause() {
    return isAtTarget() || clock.remaining() == 0;
  }

  boolean isAtEnd() {
    return !clock.endless && clock.remaining() == 0;
  }

  /** Puts the clock's stop at the next place where a step must end. */
  @SuppressWarnings("unchecked") // Only a run in double has a plain target.
  void moveOn(@Nullable Observation<T, ?> observation) {
    if (clock.endless && clock.remaining() == 0) {
      if (clock.span == Clock.FARTHEST) {
        throw new Halt(
            IntegrationException.Reason.BUDGET_SPENT,
            "The endless run has not stopped",
            "Check that the condition of its stop can come true.");
      }
      clock.moveHorizon(GROWTH * clock.span);
    }
    boolean aimsPlainly = !Double.isNaN(plainTarget);
    if (aimsPlainly && observation == null && !hasBreakpoints) {
      ((DoubleClock) clock).stopAtDouble(plainTarget);
      return;
    }
    T stop = earlier(breakpoints.enter(clock.time()), clock.end());
    stop =
        aimsPlainly
            ? earlier(stop, (T) Double.valueOf(plainTarget))
            : target == null ? stop : earlier(stop, target);
    clock.stopAt(observation == null ? stop : observation.events.nextStop(stop));
  }

  private T earlier(T time, T other) {
    return clock.isBefore(other, time) ? other : time;
  }
}
