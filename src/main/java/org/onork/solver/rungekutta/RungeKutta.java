package org.onork.solver.rungekutta;

import org.apache.commons.numbers.core.DD;
import org.onork.method.Method;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.DoubleDoubleSystem;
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
    if (run.system() instanceof DoubleSystem) {
      return (RungeKuttaStepper<T, V>)
          new DoubleStepper((RunContext<Double, double[]>) run, method);
    }
    return (RungeKuttaStepper<T, V>)
        (run.system() instanceof DoubleDoubleSystem
            ? new DoubleDoubleStepper((RunContext<DD, double[][]>) run, method)
            : new GenericStepper<>((RunContext<T, T[]>) run, method));
  }
}
