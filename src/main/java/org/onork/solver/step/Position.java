package org.onork.solver.step;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.ode.State;
import org.onork.solver.system.DoubleSystem;

/**
 * Where a run stands: its time, its state and its count of steps. The state is the stepper's,
 * except at the start and after a jump, until the stepper has been started there.
 */
public final class Position<T extends Number, V> {
  public final RunContext<T, V> run;
  public final Stepper<T, V> stepper;
  public final Clock<T> clock;
  private @Nullable V jumpedTo;
  private boolean started;
  private boolean keptHistory;
  private long steps;
  private long rejected;

  /** The count of steps at which the budget is spent. */
  private long lastStep;

  /** Storage for f at a start. */
  private final V slope;

  public Position(RunContext<T, V> run, Stepper<T, V> stepper) {
    this.run = run;
    this.stepper = stepper;
    clock = run.clock();
    slope = run.vectors().zeros();
    renewBudget();
    jumpedTo = run.system().initialState();
  }

  public long steps() {
    return steps;
  }

  public long rejected() {
    return rejected;
  }

  public void countStep() {
    steps++;
  }

  public void countRejection() {
    rejected++;
  }

  /** The state, which the caller must not change. */
  public V vector() {
    return jumpedTo == null ? stepper.state() : jumpedTo;
  }

  /** Returns the size of a component's slope at the last step, or 0 if that is not known. */
  public double speed(int component) {
    double speed = started ? Math.abs(run.vectors().approximate(stepper.slope(), component)) : 0;
    return Double.isFinite(speed) ? speed : 0;
  }

  public State state() {
    return run.vectors().toState(clock.time(), vector());
  }

  /** Goes to another point; {@link #start} must follow before the next step. */
  public void jump(T time, V state) {
    clock.moveTo(time);
    jumpedTo = run.vectors().copy(state);
  }

  /** Starts the stepper here, and returns whether it could: f must be finite. */
  public boolean start() {
    boolean finite = evaluate();
    startStepper();
    return finite;
  }

  /**
   * Goes on after a pause, in which f may have changed, and returns whether f is finite. A
   * multistep method keeps its history if the state and the slope are as they were.
   */
  public boolean resume() {
    boolean finite = evaluate();
    keptHistory =
        run.settings().traits().multistep()
            && run.settings().isAdaptive()
            && Objects.deepEquals(slope, stepper.slope())
            && Objects.deepEquals(vector(), stepper.state());
    if (keptHistory) {
      jumpedTo = null;
    } else {
      startStepper();
    }
    return finite;
  }

  /** Returns whether the steps so far are of no use to the stepper after the last pause. */
  public boolean hasLostHistory() {
    return run.settings().traits().multistep() && !keptHistory;
  }

  private boolean evaluate() {
    return run.system() instanceof DoubleSystem plain
        ? plain.evaluateIfFinite(clock.now(), (double[]) vector(), (double[]) slope)
        : run.system().evaluateIfFinite(clock.time(), vector(), slope);
  }

  private void startStepper() {
    stepper.start(vector(), slope);
    jumpedTo = null;
    started = true;
  }

  /** Gives the run its whole budget of steps again, from here on. */
  public void renewBudget() {
    lastStep = steps + Math.min(run.settings().maxSteps(), Long.MAX_VALUE - steps);
  }

  /** Returns the count of steps at which the budget is spent. */
  public long lastStep() {
    return lastStep;
  }

  public boolean hasSpentBudget() {
    return steps >= lastStep;
  }

  /** Goes to the end of the attempt that has passed. */
  public void accept() {
    stepper.accept();
    clock.advance();
  }
}
