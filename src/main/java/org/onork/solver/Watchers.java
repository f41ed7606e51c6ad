package org.onork.solver;

import org.jspecify.annotations.Nullable;
import org.onork.ode.Observer;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Step;

/** Everything that looks at a run between its steps: events, output, dense output and observers. */
final class Watchers<T extends Number, V> {
  private final Stepper<T, V> stepper;
  private final int order;
  private final Events<T, V> events;
  private final Output<T, V> output;
  private final @Nullable Observer<Step> observer;
  private final @Nullable Trajectory<T, V> trajectory;
  private Solution.Status status = Solution.Status.DONE;

  Watchers(
      Stepper<T, V> stepper,
      Settings settings,
      @Nullable Observer<Step> observer,
      @Nullable Observer<State> stream) {
    this.stepper = stepper;
    this.observer = observer;
    order = settings.method.order();
    events = new Events<>(stepper, settings.maxSteps);
    output = new Output<>(stepper.callbacks.problem, settings.sampling, stream);
    trajectory = settings.dense ? new Trajectory<>(stepper.arithmetic, stepper.state()) : null;
  }

  /** Outputs the initial state if it is wanted, and returns whether the run may go on. */
  boolean begin() {
    if (!output.begin(stepper.state())) {
      status = Solution.Status.STOPPED;
    }
    return status == Solution.Status.DONE;
  }

  /** Called where the run starts, and again after each reset, once f is known there. */
  void start() {
    events.start();
  }

  /** Shows the step that has just passed to all, and moves the stepper to where they leave it. */
  Driver.Next take(int rejections) {
    AcceptedStep<T, V> step = new AcceptedStep<>(stepper, order, rejections, observer != null);
    Events.Verdict verdict = events.scan(step);
    if (trajectory != null) {
      trajectory.add(step.interpolant(), step.endTime());
    }
    T stoppedAt = output.take(step, verdict == Events.Verdict.STOP);
    if (stoppedAt != null) {
      step.cutAt(stoppedAt);
    }
    events.record(step.endTime());
    boolean stopped = stoppedAt != null || (observer != null && !observer.observe(step));
    step.handOver();
    if (stopped || verdict == Events.Verdict.STOP) {
      status =
          verdict == Events.Verdict.STOP && stoppedAt == null
              ? Solution.Status.EVENT
              : Solution.Status.STOPPED;
      return Driver.Next.FINISH;
    }
    return verdict == Events.Verdict.RESET ? reset() : Driver.Next.GO_ON;
  }

  private Driver.Next reset() {
    events.applyResets();
    if (!output.afterReset(stepper.state())) {
      status = Solution.Status.STOPPED;
      return Driver.Next.FINISH;
    }
    return Driver.Next.RESTART;
  }

  Solution.Status status() {
    return status;
  }

  Result.Kept kept() {
    return new Result.Kept(
        output.kept(), events.occurrences(), trajectory == null ? null : trajectory::at);
  }
}
