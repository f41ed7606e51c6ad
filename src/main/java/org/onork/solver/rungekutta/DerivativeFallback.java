package org.onork.solver.rungekutta;

import org.jspecify.annotations.Nullable;
import org.onork.method.Methods;
import org.onork.solver.callback.Formulas;
import org.onork.solver.step.Relay;
import org.onork.solver.step.Run;

/**
 * Steps with a formula that takes Df. Where Df is not finite but f is, as for √y at 0, a classical
 * pair of at least the same order takes that one step.
 */
final class DerivativeFallback<T extends Number, V> extends Relay<T, V> {
  private final Run<T, V> run;
  private final RungeKuttaStepper<T, V> limiting;

  /** Null for a derivative that was made from typed equations, and so is right. */
  private final @Nullable DerivativeMonitor<T, V> monitor;

  private @Nullable RungeKuttaStepper<T, V> classical;

  DerivativeFallback(Run<T, V> run, RungeKuttaStepper<T, V> limiting) {
    super(limiting);
    this.run = run;
    this.limiting = limiting;
    boolean trusted =
        Formulas.of(run.problem())
            .filter(formulas -> formulas.madeDerivativeOf(run.problem()))
            .isPresent();
    monitor =
        trusted || !limiting.program.startsWithDerivative
            ? null
            : new DerivativeMonitor<>(limiting, run);
  }

  @Override
  public void start(V state, V slope) {
    limiting.start(state, slope);
    active = limiting;
  }

  @Override
  public double attempt() {
    if (active != limiting) {
      return active.attempt();
    }
    double error = limiting.attempt();
    return Double.isNaN(error) && limiting.failedOnDerivative() ? attemptWithout() : error;
  }

  private double attemptWithout() {
    if (classical == null) {
      int order = limiting.method.order();
      classical =
          RungeKutta.stepper(
              run, order <= 5 ? Methods.DP54 : order == 6 ? Methods.Verner65 : Methods.Verner87);
    }
    handTo(classical);
    return active.attempt();
  }

  @Override
  public void accept() {
    if (active == limiting && monitor != null) {
      monitor.observe();
    }
    active.accept();
    if (active != limiting) {
      handTo(limiting);
    }
  }

  @Override
  public void finish() {
    limiting.finish();
  }
}
