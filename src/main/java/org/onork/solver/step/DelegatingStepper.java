package org.onork.solver.step;

import java.util.Optional;

/** A stepper that leaves the steps to one of several others. A subclass decides to which. */
public abstract class DelegatingStepper<T extends Number, V> implements Stepper<T, V> {
  /** The one that made the last attempt, and holds the state. */
  protected Stepper<T, V> active;

  protected DelegatingStepper(Stepper<T, V> first) {
    active = first;
  }

  /** Starts another stepper from the present state, and makes it the active one. */
  protected final void handTo(Stepper<T, V> next) {
    next.start(active.state(), active.slope());
    active = next;
  }

  @Override
  public double propose(double squaredError) {
    return active.propose(squaredError);
  }

  @Override
  public final Interpolant<T, V> interpolant() {
    return active.interpolant();
  }

  @Override
  public final Optional<Interpolant<T, V>> lowOrderInterpolant() {
    return active.lowOrderInterpolant();
  }

  @Override
  public final V state() {
    return active.state();
  }

  @Override
  public final V slope() {
    return active.slope();
  }

  @Override
  public final V nextState() {
    return active.nextState();
  }

  @Override
  public final V nextSlope() {
    return active.nextSlope();
  }

  @Override
  public final StepTraits traits() {
    return active.traits();
  }

  @Override
  public final Breakdown<V> breakdown() {
    return active.breakdown();
  }

  @Override
  public final Stepper<T, V> active() {
    return active.active();
  }
}
