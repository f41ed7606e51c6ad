package org.onork.solver.rungekutta;

import org.onork.method.Method;
import org.onork.solver.callback.DoubleCallbacks;
import org.onork.solver.step.Run;
import org.onork.solver.step.Stepper;

/** The kind of method that has a tableau. */
public final class RungeKutta {
  private RungeKutta() {}

  public static <T extends Number, V> Stepper<T, V> of(Run<T, V> run, Method method) {
    RungeKuttaStepper<T, V> stepper = stepper(run, method);
    return stepper.program.takesDerivative ? new DerivativeFallback<>(run, stepper) : stepper;
  }

  @SuppressWarnings("unchecked") // The class of the callbacks settles T and V.
  static <T extends Number, V> RungeKuttaStepper<T, V> stepper(Run<T, V> run, Method method) {
    return (RungeKuttaStepper<T, V>)
        (run.callbacks() instanceof DoubleCallbacks
            ? new DoubleStepper((Run<Double, double[]>) run, method)
            : new GenericStepper<>((Run<T, T[]>) run, method));
  }
}
