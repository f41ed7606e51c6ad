package org.onork.solver.taylor;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onork.solver.step.Relay;
import org.onork.solver.step.Run;
import org.onork.solver.step.Stepper;

/**
 * Taylor's method. Where f is finite but has no series, as √y at 0, another method takes that one
 * step.
 */
public final class SeriesFallback<T extends Number, V> extends Relay<T, V> {
  private final TaylorStepper<T, V> taylor;
  private final Supplier<Stepper<T, V>> maker;
  private @Nullable Stepper<T, V> other;

  private SeriesFallback(TaylorStepper<T, V> taylor, Supplier<Stepper<T, V>> maker) {
    super(taylor);
    this.taylor = taylor;
    this.maker = maker;
  }

  /** The degree is held at the given order, unless that is 0. */
  public static <T extends Number, V> Stepper<T, V> taylor(
      Run<T, V> run, int order, Supplier<Stepper<T, V>> other) {
    return new SeriesFallback<>(new TaylorStepper<>(run, order), other);
  }

  @Override
  public void start(V state, V slope) {
    taylor.start(state, slope);
    active = taylor;
  }

  @Override
  public double attempt() {
    double error = active.attempt();
    if (active != taylor || !taylor.lacksSeries) {
      return error;
    }
    other = other == null ? maker.get() : other;
    handTo(other);
    return active.attempt();
  }

  @Override
  public void accept() {
    active.accept();
    if (active != taylor) {
      handTo(taylor);
    }
  }
}
