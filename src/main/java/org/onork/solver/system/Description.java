package org.onork.solver.system;

import org.jspecify.annotations.Nullable;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;

/**
 * What is known of a right-hand side besides its values. A plain Java function is a black box, for
 * which all three parts are null.
 *
 * @param symbolic the equations from which f was made
 * @param dropIn the integrator of another library that has assembled f
 * @param sensitivityBase the problem to which f adds variational equations; its components come
 *     first in the state
 */
public record Description(
    @Nullable SymbolicEquations symbolic,
    @Nullable DropInEquations dropIn,
    @Nullable InitialValueProblem<?, ?> sensitivityBase) {
  public static final Description BLACK_BOX = new Description(null, null, null);

  public static Description symbolic(SymbolicEquations equations) {
    return new Description(equations, null, null);
  }

  public static Description dropIn(DropInEquations equations) {
    return new Description(null, equations, null);
  }

  public static Description variational(InitialValueProblem<?, ?> base) {
    return new Description(null, null, base);
  }

  /** Describes the right-hand side of a problem. */
  public static Description of(InitialValueProblem<?, ?> problem) {
    return ofCallback(
        problem instanceof Problem inDouble
            ? inDouble.equations()
            : ((GenericProblem<?>) problem).equations());
  }

  /** Describes a right-hand side or a directional derivative. */
  public static Description ofCallback(@Nullable Object callback) {
    return callback instanceof SelfDescribing described ? described.description() : BLACK_BOX;
  }

  /** The number of leading components that are under error control, out of so many. */
  public int controlled(int dimension) {
    return dropIn == null ? dimension : dropIn.controlled();
  }

  public boolean isSymbolic() {
    return symbolic != null;
  }

  /** Returns the model behind f, or behind the problem to which f adds sensitivities. */
  public @Nullable SymbolicEquations model() {
    return sensitivityBase == null ? symbolic : of(sensitivityBase).symbolic;
  }
}
