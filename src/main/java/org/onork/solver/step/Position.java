package org.onork.solver.step;

import org.jspecify.annotations.Nullable;
import org.onork.ode.State;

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
  private long steps;
  private long rejected;

  public Position(RunContext<T, V> run, Stepper<T, V> stepper) {
    this.run = run;
    this.stepper = stepper;
    clock = run.clock();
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
    V state = vector();
    V slope = run.vectors().zeros();
    boolean finite = run.system().evaluateIfFinite(clock.time(), state, slope);
    stepper.start(state, slope);
    jumpedTo = null;
    started = true;
    return finite;
  }

  /** Goes to the end of the attempt that has passed. */
  public void accept() {
    stepper.accept();
    clock.advance();
  }
}
