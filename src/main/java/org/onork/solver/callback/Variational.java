package org.onork.solver.callback;

import java.util.Optional;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;

/**
 * A right-hand side that adds sensitivities to a problem in Java, from that problem's derivative.
 */
public interface Variational<T extends Number, V> {
  /** The problem whose components lead the state. */
  InitialValueProblem<T, V> base();

  @SuppressWarnings("unchecked") // The two problems have the same arithmetic.
  static <T extends Number, V> Optional<InitialValueProblem<T, V>> baseOf(
      InitialValueProblem<T, V> problem) {
    Object equations =
        problem instanceof Problem inDouble
            ? inDouble.equations()
            : ((GenericProblem<?>) problem).equations();
    return equations instanceof Variational<?, ?> larger
        ? Optional.of((InitialValueProblem<T, V>) larger.base())
        : Optional.empty();
  }
}
