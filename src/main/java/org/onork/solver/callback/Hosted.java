package org.onork.solver.callback;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;

/** A right-hand side that another library's integrator has assembled, and whose rules it keeps. */
public interface Hosted {
  static Optional<Hosted> of(InitialValueProblem<?, ?> problem) {
    return problem instanceof Problem inDouble && inDouble.equations() instanceof Hosted host
        ? Optional.of(host)
        : Optional.empty();
  }

  /** The number of leading components that are under error control. */
  int controlled();

  /** Is told, before a run, where to read the start and the signed size of the present step. */
  default void follow(DoubleSupplier start, DoubleSupplier step) {}
}
