package org.onork.commons;

import java.util.List;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.exception.NumberIsTooSmallException;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.jspecify.annotations.Nullable;
import org.onork.ode.IntegrationException;
import org.onork.ode.IntegrationException.Reason;
import org.onork.ode.Occurrence;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Statistics;

/** One run of a Commons Math integrator on our problem, made to end as our own runs do. */
final class PeerRun implements StepHandler {
  private static final int DEFAULT_CAP = 10_000_000;

  /** So many evaluations in a row at a NaN mean that the integrator will not recover. */
  private static final int HOPELESS = 1000;

  private final FirstOrderIntegrator integrator;
  private final Problem problem;
  private State last;
  private long steps;
  private long evaluations;
  private int undefinedInARow;

  PeerRun(FirstOrderIntegrator integrator, Problem problem) {
    this.integrator = integrator;
    this.problem = problem;
    last = State.of(problem.start(), problem.initialState());
  }

  Solution solve() {
    List<StepHandler> handlers = List.copyOf(integrator.getStepHandlers());
    integrator.addStepHandler(this);
    try {
      if (problem.start().doubleValue() != problem.end().doubleValue()) {
        double[] state = problem.initialState();
        reach(
            integrator.integrate(
                new Equations(state.length, this::evaluate),
                problem.start(),
                state,
                problem.end(),
                state),
            state);
      }
      return outcome(Solution.Status.DONE);
    } catch (MaxCountExceededException e) {
      throw failure(Reason.BUDGET_SPENT, "reached its cap on evaluations", e);
    } catch (NumberIsTooSmallException | MathIllegalStateException e) {
      throw failure(Reason.STEP_TOO_SMALL, "gave up (" + e.getMessage() + ")", e);
    } finally {
      integrator.clearStepHandlers();
      handlers.forEach(integrator::addStepHandler);
    }
  }

  private void evaluate(double t, double[] y, double[] dy) {
    if (++evaluations > DEFAULT_CAP && integrator.getMaxEvaluations() == Integer.MAX_VALUE) {
      throw new MaxCountExceededException(DEFAULT_CAP);
    }
    problem.equations().evaluate(t, y, dy);
    undefinedInARow = Double.isNaN(t + y[0] + dy[0]) ? undefinedInARow + 1 : 0;
    if (undefinedInARow > HOPELESS) {
      throw failure(Reason.NOT_FINITE, "met a value that is not finite", null);
    }
  }

  @Override
  public void init(double start, double[] state, double end) {}

  @Override
  public void handleStep(StepInterpolator step, boolean isLast) {
    steps++;
    reach(step.getInterpolatedTime(), step.getInterpolatedState());
    if (Thread.currentThread().isInterrupted()) {
      throw failure(Reason.INTERRUPTED, "was interrupted", null);
    }
  }

  private void reach(double time, double[] state) {
    for (double value : state) {
      if (!Double.isFinite(value + time)) {
        throw failure(Reason.NOT_FINITE, "met a value that is not finite", null);
      }
    }
    last = State.of(time, state);
  }

  private IntegrationException failure(Reason reason, String what, @Nullable Throwable cause) {
    return new IntegrationException(
        reason,
        integrator.getName() + " " + what + " after t = " + last.time() + ".",
        outcome(Solution.Status.FAILED),
        cause);
  }

  private Solution outcome(Solution.Status status) {
    return new PeerSolution(status, last, steps, evaluations);
  }

  private record PeerSolution(Status status, State last, long steps, long evaluations)
      implements Solution, Statistics {
    @Override
    public List<State> states() {
      return List.of();
    }

    @Override
    public State at(Number time) {
      throw new IllegalStateException(
          "A peer's solution has no dense output. Give the integrator a ContinuousOutputModel.");
    }

    @Override
    public List<Occurrence> events() {
      return List.of();
    }

    @Override
    public Statistics statistics() {
      return this;
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public long rejected() {
      return 0;
    }

    @Override
    public long derivatives() {
      return 0;
    }
  }
}
