package org.onork.solver.step;

import org.jspecify.annotations.Nullable;

/**
 * Steps with a method that takes derivatives of f. Where these are not finite but f is, as for √y
 * at 0, a method without them takes that one step.
 */
public abstract class Fallback<T extends Number, V> extends DelegatingStepper<T, V> {
  private Stepper<T, V> usual;
  private @Nullable Stepper<T, V> substitute;

  protected Fallback(Stepper<T, V> usual) {
    super(usual);
    this.usual = usual;
  }

  /** Whether the usual method's attempt, which gave NaN, failed on the derivatives alone. */
  protected abstract boolean failedOnDerivatives();

  protected abstract Stepper<T, V> newSubstitute();

  /** Leaves all steps after the present one to a substitute. */
  protected final void keepSubstitute() {
    usual = newSubstitute();
  }

  @Override
  public final void start(V state, V slope) {
    usual.start(state, slope);
    active = usual;
  }

  @Override
  public final double attempt() {
    double error = active.attempt();
    if (!Double.isNaN(error) || active != usual || !failedOnDerivatives()) {
      return error;
    }
    substitute = substitute == null ? newSubstitute() : substitute;
    handTo(substitute);
    return active.attempt();
  }

  @Override
  public void accept() {
    active.accept();
    if (active != usual) {
      handTo(usual);
    }
  }

  @Override
  public final void finish() {
    usual.finish();
  }
}
