package org.onork.solver.taylor;

import java.util.function.Supplier;
import org.onork.solver.step.Fallback;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Stepper;

/** Taylor's method, for which another stands in where f has no series. */
public final class SeriesFallback<T extends Number, V> extends Fallback<T, V> {
  private final TaylorStepper<T, V> taylor;
  private final Supplier<Stepper<T, V>> maker;

  private SeriesFallback(TaylorStepper<T, V> taylor, Supplier<Stepper<T, V>> maker) {
    super(taylor);
    this.taylor = taylor;
    this.maker = maker;
  }

  /** The degree is held at the given order, unless that is 0. */
  public static <T extends Number, V> Stepper<T, V> taylor(
      RunContext<T, V> run, int order, Supplier<Stepper<T, V>> other) {
    return new SeriesFallback<>(new TaylorStepper<>(run, order), other);
  }

  @Override
  protected boolean failedOnDerivatives() {
    return taylor.lacksSeries;
  }

  @Override
  protected Stepper<T, V> newSubstitute() {
    return maker.get();
  }
}
