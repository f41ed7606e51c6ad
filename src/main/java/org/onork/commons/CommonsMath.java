package org.onork.commons;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.ode.AbstractIntegrator;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.onork.model.Model;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.solver.Solver;
import org.onork.support.BadInput;

/**
 * Lets a solver stand in for a Commons Math integrator, and their integrators run our problems.
 *
 * <pre>{@code
 * FirstOrderIntegrator integrator = CommonsMath.integrator(Solver.of(Methods.RKN8));
 * integrator.integrate(equations, 0, y, 10, y);
 * }</pre>
 */
public final class CommonsMath {
  private CommonsMath() {}

  /**
   * Returns a {@link FirstOrderIntegrator} that steps with this solver. Like their own, it is not
   * safe for several threads. A failure arrives as one of their exceptions, with the {@link
   * IntegrationException} as its cause.
   *
   * @throws IllegalArgumentException if the method needs a derivative
   */
  public static AbstractIntegrator integrator(Solver solver) {
    if (solver.method().needsDerivative()) {
      throw new BadInput(
          solver.method()
              + " needs the derivative of f. Call integrator(solver, jacobian) or"
              + " matrixFreeIntegrator(solver, derivative), or use RKN6 or RKN8, which need none.");
    }
    return new DropIn(solver, UnaryOperator.identity());
  }

  /** Returns an integrator for any method, given the Jacobian of the equations it will get. */
  public static AbstractIntegrator integrator(Solver solver, Problem.Jacobian jacobian) {
    Objects.requireNonNull(jacobian, "jacobian");
    return new DropIn(solver, problem -> problem.withJacobian(jacobian));
  }

  /** Returns an integrator for any method, given the directional derivative of the equations. */
  public static AbstractIntegrator matrixFreeIntegrator(
      Solver solver, Problem.DirectionalDerivative derivative) {
    Objects.requireNonNull(derivative, "derivative");
    return new DropIn(solver, problem -> problem.withDirectionalDerivative(derivative));
  }

  /**
   * Returns their equations as a problem.
   *
   * @throws IllegalArgumentException if the state has the wrong length, or is not finite
   */
  public static Problem problem(
      FirstOrderDifferentialEquations equations, double start, double[] state, double end) {
    if (state.length != equations.getDimension()) {
      throw new BadInput(
          "There are "
              + equations.getDimension()
              + " equations, but "
              + state.length
              + " values were given.");
    }
    return Problem.of(equations::computeDerivatives, start, state, end);
  }

  /** Returns a problem's right-hand side as their equations. */
  public static FirstOrderDifferentialEquations equations(Problem problem) {
    return new Equations(problem.dimension(), problem.equations());
  }

  /**
   * Runs one of their integrators on a problem, for comparison. Where theirs would loop on a NaN,
   * this fails; and unless the integrator has a cap, it is held to ten million evaluations. The
   * solution has the final state and the counts of steps and evaluations; they do not tell their
   * rejections.
   *
   * @throws IllegalArgumentException if the problem has events, which theirs take as handlers
   * @throws IntegrationException if the run fails
   */
  public static Solution solve(FirstOrderIntegrator integrator, Problem problem) {
    if (!problem.events().isEmpty()) {
      throw new BadInput(
          "A Commons Math integrator cannot take the problem's events, such as resets and stops. In"
              + " Java, give them to it as handlers.");
    }
    return new PeerRun(integrator, problem).solve();
  }

  /**
   * Traces their equations into a model, as {@link Model#trace} does a lambda. The fields of the
   * equations become the model's constants.
   *
   * @throws IllegalArgumentException if the state has the wrong length, or the code cannot be
   *     traced
   */
  public static Model model(
      FirstOrderDifferentialEquations equations, double start, double[] initialState, double end) {
    if (initialState.length != equations.getDimension()) {
      throw new BadInput(
          "There are "
              + equations.getDimension()
              + " equations, but "
              + initialState.length
              + " values were given.");
    }
    return Model.trace(equations::computeDerivatives, start, initialState, end);
  }
}
