package org.onork.solver.run;

import org.jspecify.annotations.Nullable;
import org.onork.ode.Observer;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Step;
import org.onork.solver.event.Events;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Position;
import org.onork.solver.step.RunContext;

/** Everything that looks at a run between its steps: events, output, dense output and observers. */
final class Observation<T extends Number, V> {
  final Events<T, V> events;
  private final Position<T, V> position;
  private final Output<T, V> output;
  private final @Nullable Observer<Step> observer;
  private final @Nullable Trajectory<T, V> trajectory;
  private Solution.Status status = Solution.Status.DONE;

  Observation(
      Position<T, V> position,
      @Nullable Observer<Step> observer,
      @Nullable Observer<State> stream) {
    this.position = position;
    this.observer = observer;
    RunContext<T, V> run = position.run;
    events = new Events<>(position);
    output = new Output<>(run, stream);
    trajectory = run.settings().dense() ? new Trajectory<>(run.vectors(), position.state()) : null;
  }

  boolean keepsSteps() {
    return observer != null;
  }

  /**
   * Outputs the initial state if it is wanted, lets the events at the start act, and returns
   * whether the run may go on.
   */
  boolean begin() {
    if (!output.begin(position.state())) {
      status = Solution.Status.STOPPED;
    } else {
      act(events.scanStart(), false);
    }
    return status == Solution.Status.DONE;
  }

  /** Shows a step that has passed to all, and moves the run to where they leave it. */
  Events.Verdict take(AcceptedStep<T, V> step) {
    Events.Verdict verdict = events.scan(step);
    T stoppedAt = output.take(step, verdict == Events.Verdict.STOP);
    if (stoppedAt != null) {
      step.cutAt(stoppedAt);
    }
    if (trajectory != null) {
      trajectory.add(step);
    }
    boolean stopped =
        stoppedAt != null
            || (observer != null && !observer.observe(step) && verdict != Events.Verdict.STOP);
    if (stopped) {
      events.abandonAfter(step.endTime());
    }
    step.handOver();
    return act(verdict, stopped);
  }

  private Events.Verdict act(Events.Verdict verdict, boolean stopped) {
    events.record();
    if (stopped
        || (verdict != Events.Verdict.GO_ON
            && events.applyResets()
            && !output.afterReset(position.state()))) {
      status = Solution.Status.STOPPED;
      return Events.Verdict.STOP;
    }
    if (verdict == Events.Verdict.STOP) {
      status = Solution.Status.EVENT;
    }
    return verdict;
  }

  Solution.Status status() {
    return status;
  }

  Result.Kept kept() {
    return new Result.Kept(
        output.kept(), events.occurrences(), trajectory == null ? null : trajectory::at);
  }
}
