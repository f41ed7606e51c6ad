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

  /** Whether the step observer has asked for the run to end. */
  private boolean dismissed;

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

  /** Returns whether nobody wants to see the planned step. */
  boolean isQuiet() {
    return observer == null
        && trajectory == null
        && position.run.pieces() == null
        && position.run.problem().events().isEmpty()
        && output.skipsPlannedStep();
  }

  /** Outputs the initial state if it is wanted. */
  void begin() {
    if (!output.begin(position.state())) {
      status = Solution.Status.STOPPED;
    }
  }

  /** Shows a step to all, moves the run to its end, and returns whether something may act there. */
  boolean take(AcceptedStep<T, V> step) {
    events.scanFunctions(step);
    T stoppedAt = output.take(step);
    if (stoppedAt != null) {
      step.cutAt(stoppedAt);
    }
    if (trajectory != null) {
      trajectory.add(step);
    }
    dismissed = stoppedAt == null && observer != null && !observer.observe(step);
    step.handOver();
    boolean moment =
        stoppedAt == null && (step.isCut() || position.clock.reachesStop() || events.settle());
    if (!moment) {
      events.record();
      status = stoppedAt != null || dismissed ? Solution.Status.STOPPED : status;
    }
    return moment;
  }

  /** Lets the events act that are due where the run stands, and returns whether one was a reset. */
  boolean act() {
    State before = position.state();
    Events.Effect effect = events.act(!dismissed);
    boolean wanted =
        (!effect.stops() || output.atStop(before))
            && (!effect.resets() || output.afterReset(position.state()));
    status =
        !wanted
            ? Solution.Status.STOPPED
            : effect.stops() ? Solution.Status.EVENT : dismissed ? Solution.Status.STOPPED : status;
    return effect.resets();
  }

  /** Returns whether an event or an observer has ended the run. */
  boolean hasEnded() {
    return status != Solution.Status.DONE;
  }

  Solution.Status status() {
    return status;
  }

  Result.Kept kept() {
    return new Result.Kept(
        output.kept(), events.occurrences(), trajectory == null ? null : trajectory::at);
  }
}
