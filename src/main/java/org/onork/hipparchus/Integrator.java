package org.onork.hipparchus;

import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.AbstractIntegrator;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.State;
import org.onork.ode.Step;
import org.onork.solver.Solver;
import org.onork.solver.run.WarningLog;
import org.onork.solver.system.DropInEquations;

/**
 * Steps with a solver, and leaves events and step handlers to Hipparchus's own {@code acceptStep}.
 * A reset ends the solver's run and starts another.
 */
final class Integrator extends AbstractIntegrator {
  private final Solver solver;
  private final Problem.@Nullable Jacobian jacobian;
  private final WarningLog log = new WarningLog();
  private long steps;

  /** The step of the run that is under way, if one is. */
  private DropInEquations.@Nullable Attempt attempt;

  /** Set while no handler keeps the start of the step up to date. */
  private @Nullable EquationsMapper unwatched;

  Integrator(Solver solver, Problem.@Nullable Jacobian jacobian) {
    super(solver.method().name());
    this.solver = solver;
    this.jacobian = jacobian;
  }

  @Override
  public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState initial, double end) {
    boolean secondary = equations.getMapper().getNumberOfEquations() > 1;
    if (secondary && solver.method().needsDerivative()) {
      throw failure(
          null,
          "The Jacobian does not cover secondary equations. Use a method that needs none, such as"
              + " RKN8.");
    }
    sanityChecks(initial, end);
    setStepStart(initIntegration(equations, initial, end));
    setIsLastStep(false);
    steps = 0;
    try {
      Problem bare =
          Problem.of(
              new Complete(initial.getPrimaryStateDimension()),
              initial.getTime(),
              initial.getCompleteState(),
              end);
      return run(
          jacobian == null || secondary ? bare : bare.withJacobian(jacobian),
          equations.getMapper());
    } catch (IntegrationException e) {
      throw failure(e, String.valueOf(e.getMessage()));
    } finally {
      attempt = null;
      unwatched = null;
      setStepStart(null);
      setStepSize(Double.NaN);
    }
  }

  @Override
  public ODEStateAndDerivative getStepStart() {
    ODEStateAndDerivative known = super.getStepStart();
    return attempt == null || unwatched == null || attempt.start() == known.getTime()
        ? known
        : unwatched.mapStateAndDerivative(attempt.start(), attempt.state(), attempt.slope());
  }

  @Override
  public double getCurrentSignedStepsize() {
    return attempt == null ? super.getCurrentSignedStepsize() : attempt.step();
  }

  private ODEStateAndDerivative run(Problem problem, EquationsMapper mapper) {
    if (getStepHandlers().isEmpty()
        && getEventDetectors().isEmpty()
        && getStepEndHandlers().isEmpty()) {
      unwatched = mapper;
      double[] last = log.pass(solver.solve(problem)).finalState();
      return mapper.mapStateAndDerivative(
          problem.end(), last, computeDerivatives(problem.end(), last));
    }
    double span = Math.abs(problem.end() - problem.start());
    Solver afterReset =
        solver.steps().isPresent() && !problem.isEndless()
            ? solver.withStepSize(span / solver.steps().getAsLong())
            : solver;
    for (Solver current = solver;
        !isLastStep() && getStepStart().getTime() != problem.end();
        current = afterReset) {
      if (steps > solver.maxSteps() && solver.steps().isEmpty()) {
        throw failure(
            null,
            "The budget of "
                + solver.maxSteps()
                + " steps was spent at t = "
                + getStepStart().getTime()
                + ". Raise it with withMaxSteps.");
      }
      Problem rest = problem.withStart(getStepStart().getTime(), getStepStart().getCompleteState());
      // At a reset f may jump, and give the moment itself to either side.
      log.pass(
          current.solve(
              steps == 0 ? rest : rest.withBreakpoints(rest.start()),
              step -> accept(step, mapper, problem.end())));
    }
    if (!isLastStep()) {
      // A reset on the end leaves no further step, and handlers count on being told of the last.
      getStepHandlers().forEach(handler -> handler.finish(getStepStart()));
    }
    return getStepStart();
  }

  private boolean accept(Step step, EquationsMapper mapper, double end) {
    steps++;
    State last = step.end();
    setStepSize(last.time() - step.start().time());
    Interpolator interpolator =
        new Interpolator(
            step,
            getStepStart(),
            mapper.mapStateAndDerivative(
                last.time(), last.values(), step.slopeAt(last.time()).values()),
            mapper);
    if (!getStepHandlers().isEmpty()) {
      interpolator.makeLasting();
    }
    setStepStart(acceptStep(interpolator, end));
    return !isLastStep() && !resetOccurred();
  }

  private static MathIllegalStateException failure(@Nullable Throwable cause, String message) {
    return new MathIllegalStateException(cause, LocalizedCoreFormats.SIMPLE_MESSAGE, message);
  }

  private final class Complete implements Problem.Equations, DropInEquations {
    private final int primary;

    Complete(int primary) {
      this.primary = primary;
    }

    @Override
    public void evaluate(double t, double[] y, double[] dy) {
      System.arraycopy(computeDerivatives(t, y), 0, dy, 0, dy.length);
    }

    @Override
    public double[] probe(double time, double[] state) {
      return getEquations().computeDerivatives(time, state);
    }

    @Override
    public int controlled() {
      return primary;
    }

    @Override
    public void follow(DropInEquations.Attempt next) {
      attempt = next;
    }
  }
}
