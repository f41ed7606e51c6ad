package org.onork.solver.rungekutta;

import org.onork.method.Method;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.DoubleSystem;

/** The kind of method that has a tableau. */
public final class RungeKutta {
  private RungeKutta() {}

  public static <T extends Number, V> Stepper<T, V> of(RunContext<T, V> run, Method method) {
    RungeKuttaStepper<T, V> stepper = stepper(run, method);
    return stepper.program.takesDerivative ? new DerivativeFallback<>(run, stepper) : stepper;
  }

  @SuppressWarnings("unchecked") // The class of the system settles T and V.
  static <T extends Number, V> RungeKuttaStepper<T, V> stepper(
      RunContext<T, V> run, Method method) {
    return (RungeKuttaStepper<T, V>)
        (run.system() instanceof DoubleSystem
            ? new DoubleStepper((RunContext<Double, double[]>) run, method)
            : new GenericStepper<>((RunContext<T, T[]>) run, method));
  }
}
