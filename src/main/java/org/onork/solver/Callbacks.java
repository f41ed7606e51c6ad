package org.onork.solver;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Event;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;

/** A problem's callbacks as one run calls them: counted, and with a Jacobian reduced to Df. */
abstract class Callbacks<T extends Number, V> {
  final InitialValueProblem<T, V> problem;
  final Vectors<T, V> vectors;
  long evaluations;
  long derivatives;

  /** What stood in for NaN most recently, in an arithmetic that has none. */
  @Nullable ArithmeticException undefined;

  /** Whether that came from the derivative. */
  boolean derivativeUndefined;

  Callbacks(InitialValueProblem<T, V> problem, Vectors<T, V> vectors) {
    this.problem = problem;
    this.vectors = vectors;
  }

  static Callbacks<?, ?> of(InitialValueProblem<?, ?> problem) {
    return problem instanceof Problem inDouble
        ? new DoubleCallbacks(inDouble)
        : new GenericCallbacks<>((GenericProblem<?>) problem);
  }

  abstract void evaluate(T time, V point, V result);

  abstract void differentiate(T time, V point, V direction, V result);

  abstract T eventValue(Event<T, V> event, T time, V point);

  abstract void change(BiConsumer<T, V> reset, T time, V point);

  /** The form of the stepper that suits these callbacks. */
  abstract Stepper<T, V> newStepper(Settings settings);

  /** The length of the interval. */
  final double span() {
    return Math.abs(problem.arithmetic().subtract(problem.end(), problem.start()).doubleValue());
  }

  Optional<String> warning() {
    return Optional.empty();
  }

  /** Runs a computation, and returns whether its result is finite. */
  final boolean yieldsFinite(V result, Runnable computation) {
    try {
      computation.run();
    } catch (ArithmeticException e) {
      takeAsNaN(e);
      return false;
    }
    return vectors.firstNotFinite(result) < 0;
  }

  /** Where there is a real NaN, an exception is the user's own business. */
  final void takeAsNaN(ArithmeticException e) {
    if (vectors.arithmetic().hasNaN()) {
      throw e;
    }
    undefined = e;
  }
}
