package org.onork.solver.rungekutta;

import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.solver.step.Fallback;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Stepper;

/**
 * A formula that takes Df, for which a classical pair of a similar order stands in. Under Auto it
 * does so for good once Df is found wrong.
 */
final class DerivativeFallback<T extends Number, V> extends Fallback<T, V> {
  private final RunContext<T, V> run;
  private final RungeKuttaStepper<T, V> limiting;

  /** Null for a derivative that was made from symbolic equations, and so is right. */
  private final @Nullable DerivativeMonitor<T, V> monitor;

  DerivativeFallback(RunContext<T, V> run, RungeKuttaStepper<T, V> limiting) {
    super(limiting);
    this.run = run;
    this.limiting = limiting;

    monitor =
        run.system().hasExactDerivative() || !limiting.program.startsWithDerivative
            ? null
            : new DerivativeMonitor<>(
                limiting,
                run,
                mayChange() ? "so Auto goes on without it" : "which costs steps and accuracy");
  }

  @Override
  protected boolean failedOnDerivatives() {
    return active == limiting && limiting.failedOnDerivative();
  }

  @Override
  protected Stepper<T, V> newSubstitute() {
    return RungeKutta.stepper(run, classicalPair());
  }

  private Method classicalPair() {
    int order = limiting.method.order();
    return order <= 5 ? Methods.DP54 : order == 6 ? Methods.Verner65 : Methods.Verner87;
  }

  private boolean mayChange() {
    return run.settings().traits().automatic() && run.settings().isAdaptive();
  }

  @Override
  public void accept() {
    if (active == limiting
        && monitor != null
        && (run.audit().hasFoundFault() || monitor.findsFault())
        && mayChange()) {
      keepSubstitute();
      run.use(classicalPair(), run.clock().nextTime());
    }
    super.accept();
  }
}
