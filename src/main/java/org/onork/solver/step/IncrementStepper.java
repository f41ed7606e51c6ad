package org.onork.solver.step;

import org.onork.number.Arithmetic;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Vectors;

/**
 * A stepper that finds the change of the state over a step. This class adds it, and keeps both
 * ends.
 */
public abstract class IncrementStepper<T extends Number, V> implements Stepper<T, V> {
  protected final RunContext<T, V> run;
  protected final OdeSystem<T, V> system;
  protected final Vectors<T, V> vectors;
  protected final Arithmetic<T> a;
  protected final Clock<T> clock;
  protected final ErrorScale<T, V> scale;
  protected final boolean adaptive;

  private V state;
  private V slope;
  private V nextState;
  private V nextSlope;

  /** With compensated summation, what rounding has dropped from the state and from the next one. */
  private V carry;

  private V nextCarry;

  /** Where the last attempt met a value that is not finite. */
  private V culprit;

  protected IncrementStepper(RunContext<T, V> run) {
    this.run = run;
    system = run.system();
    vectors = run.vectors();
    a = run.arithmetic();
    clock = run.clock();
    scale = new ErrorScale<>(run);
    adaptive = run.settings().isAdaptive();
    state = run.system().initialState();
    slope = vectors.zeros();
    nextState = vectors.zeros();
    nextSlope = vectors.zeros();
    carry = vectors.zeros();
    nextCarry = vectors.zeros();
    culprit = nextState;
  }

  /** Drops all that was learnt from earlier steps. */
  protected abstract void forget();

  /** As {@link #attempt}, but it may throw where the arithmetic has no NaN. */
  protected abstract double tryStep();

  /** Called when the step has been accepted, before its ends change places. */
  protected abstract void keep();

  @Override
  public final void start(V from, V slopeThere) {
    vectors.assign(from, state);
    vectors.assign(slopeThere, slope);
    if (run.settings().compensated()) {
      carry = vectors.zeros();
    }
    forget();
  }

  @Override
  public final double attempt() {
    culprit = nextState;
    try {
      return tryStep();
    } catch (ArithmeticException e) {
      system.takeAsNaN(e);
      culprit = nextSlope;
      return Double.NaN;
    }
  }

  /** Evaluates f, and returns whether it is finite. */
  protected final boolean evaluate(T time, V point, V result) {
    system.evaluate(time, point, result);
    culprit = result;
    return vectors.firstNotFinite(result) < 0;
  }

  /** Sets the next state, and returns whether it is finite. */
  protected final boolean move(V increment) {
    if (run.settings().compensated()) {
      vectors.add(increment, carry, nextCarry);
      vectors.add(state, nextCarry, nextState);
      V taken = vectors.zeros();
      vectors.subtract(nextState, state, taken);
      vectors.subtract(nextCarry, taken, nextCarry);
    } else {
      vectors.add(state, increment, nextState);
    }
    culprit = nextState;
    return vectors.firstNotFinite(nextState) < 0;
  }

  /** Evaluates f at the next state, and returns whether it is finite. */
  protected final boolean arrive() {
    return evaluate(clock.nextTime(), nextState, nextSlope);
  }

  @Override
  public final void accept() {
    keep();
    V spare = state;
    state = nextState;
    nextState = spare;
    spare = slope;
    slope = nextSlope;
    nextSlope = spare;
    spare = carry;
    carry = nextCarry;
    nextCarry = spare;
  }

  @Override
  public final V state() {
    return state;
  }

  @Override
  public final V slope() {
    return slope;
  }

  @Override
  public final V nextState() {
    return nextState;
  }

  @Override
  public final V nextSlope() {
    return nextSlope;
  }

  @Override
  public Breakdown<V> breakdown() {
    return new Breakdown<>(culprit, null);
  }
}
