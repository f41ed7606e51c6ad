package org.onork.solver;

import java.util.Arrays;
import java.util.List;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.solver.run.SteppedRun;

/**
 * A run in progress, which its caller advances. Whatever f and the events read may change between
 * calls, so this is the way to write a control loop. It is not safe for several threads.
 *
 * <pre>{@code
 * double[] u = {0};
 * Integration run = solver.start(Problem.of((t, y, dy) -> dy[0] = u[0] - y[0], 0, new double[] {0}, 10));
 * for (int k = 1; k <= 100; k++) {
 *   u[0] = 2 * (1 - run.state().value(0));
 *   run.advanceTo(k / 10.0);
 * }
 * }</pre>
 *
 * <p>The size of adaptive steps is kept from call to call, except that Adams must start afresh
 * whenever f has changed. Each call has the solver's whole budget of steps. A traced model keeps
 * the values that its code read when it was traced, so give changing inputs to a plain problem.
 */
public final class Integration {
  private final SteppedRun<?, ?> run;

  Integration(SteppedRun<?, ?> run) {
    this.run = run;
  }

  /**
   * Advances exactly to a time, and returns the state there, after any reset at that time. If an
   * event stops the run earlier, it returns the state at that event.
   *
   * @throws IllegalArgumentException if the time lies behind the run, or beyond the problem's end
   * @throws IllegalStateException if the run has finished before this time
   * @throws org.onork.ode.IntegrationException if the run fails
   */
  public State advanceTo(double time) {
    run.advanceTo(time);
    return run.state();
  }

  /** Advances as {@link #advanceTo(double)} does, to a time that may have more digits. */
  public State advanceTo(Number time) {
    run.advanceTo(time);
    return run.state();
  }

  /**
   * Takes one step of the solver's own choice, and returns the state at its end.
   *
   * @throws IllegalStateException if the run has finished
   */
  public State step() {
    run.step();
    return run.state();
  }

  /**
   * Replaces the state at the present time. No event acts on that jump.
   *
   * @throws IllegalArgumentException if the state has another length, or is not finite
   * @throws IllegalStateException if the run has finished
   */
  public void setState(double... values) {
    setState(Arrays.stream(values).boxed().toList());
  }

  /**
   * Replaces the state as {@link #setState(double...)} does, with values that may have more digits.
   */
  public void setState(List<? extends Number> values) {
    run.replace(values);
  }

  /** Returns the present time and state. */
  public State state() {
    return run.state();
  }

  /** Returns whether the run has reached its end, has been stopped by an event, or has failed. */
  public boolean isFinished() {
    return run.isFinished();
  }

  /**
   * Returns the run so far, with its output, events, work and warnings. Until the run has finished,
   * the status is {@code STOPPED}.
   */
  public Solution solution() {
    return run.solution();
  }
}
