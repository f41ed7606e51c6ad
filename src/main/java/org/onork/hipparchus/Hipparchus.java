package org.onork.hipparchus;

import java.util.Objects;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.onork.model.Model;
import org.onork.ode.Problem;
import org.onork.solver.Solver;
import org.onork.support.BadInput;

/**
 * Lets a solver stand in for a Hipparchus integrator, as in Orekit's {@code NumericalPropagator}.
 *
 * <pre>{@code
 * ODEIntegrator integrator = Hipparchus.integrator(Solver.of(Methods.Adams).withTolerance(1e-12));
 * NumericalPropagator propagator = new NumericalPropagator(integrator);
 * }</pre>
 */
@SuppressWarnings("exports") // Only a program that has Hipparchus itself can call this class.
public final class Hipparchus {
  private Hipparchus() {}

  /**
   * Returns an integrator that steps with this solver. Like their own, it is not safe for several
   * threads, and controls the error of the primary equations alone. A failure arrives as their
   * {@code MathIllegalStateException}, with ours as its cause.
   *
   * @throws IllegalArgumentException if the method needs a derivative
   */
  public static ODEIntegrator integrator(Solver solver) {
    if (solver.method().needsDerivative()) {
      throw new BadInput(
          solver.method()
              + " needs the derivative of f. Call integrator(solver, jacobian), or use RKN6 or"
              + " RKN8, which need none.");
    }
    return new Integrator(solver, null);
  }

  /**
   * Returns an integrator for any method, given the Jacobian of the primary equations that it will
   * get.
   */
  public static ODEIntegrator integrator(Solver solver, Problem.Jacobian jacobian) {
    return new Integrator(solver, Objects.requireNonNull(jacobian, "jacobian"));
  }

  /**
   * Traces their equations into a model, as {@link Model#trace} does a lambda. The fields of the
   * equations become the model's constants.
   *
   * @throws IllegalArgumentException if the state has the wrong length, or the code cannot be
   *     traced
   */
  public static Model model(
      OrdinaryDifferentialEquation equations, double start, double[] initialState, double end) {
    if (initialState.length != equations.getDimension()) {
      throw new BadInput(
          "There are "
              + equations.getDimension()
              + " equations, but "
              + initialState.length
              + " values were given.");
    }
    // Their integrators call this before the first evaluation, and some equations count on it.
    equations.init(start, initialState.clone(), end);
    return Model.trace(
        (t, y, dy) -> System.arraycopy(equations.computeDerivatives(t, y), 0, dy, 0, dy.length),
        start,
        initialState,
        end);
  }
}
