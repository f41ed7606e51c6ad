package org.onork.commons;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.solvers.UnivariateSolver;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.exception.NotFiniteNumberException;
import org.apache.commons.math3.exception.NumberIsTooSmallException;
import org.apache.commons.math3.exception.util.DummyLocalizable;
import org.apache.commons.math3.exception.util.Localizable;
import org.apache.commons.math3.ode.AbstractIntegrator;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.util.MathUtils;
import org.jspecify.annotations.Nullable;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Step;
import org.onork.solver.Solver;
import org.onork.solver.run.WarningLog;
import org.onork.solver.system.DropInEquations;
import org.onork.support.WrongLength;

/**
 * Steps with a solver, and leaves events and step handlers to Commons Math's own {@code
 * acceptStep}, so that they behave as its users know them. A reset ends the solver's run and starts
 * another.
 */
final class DropIn extends AbstractIntegrator {
  private final Solver solver;
  private final UnaryOperator<Problem> withDerivative;

  private final List<WatchedHandler> handlers = new ArrayList<>();

  private final WarningLog log = new WarningLog();

  /** The step of the run that is under way, if one is. */
  private DropInEquations.@Nullable Attempt attempt;

  private long steps;

  DropIn(Solver solver, UnaryOperator<Problem> withDerivative) {
    super(solver.method().name());
    this.solver = solver;
    this.withDerivative = withDerivative;
  }

  @Override
  public void addEventHandler(
      EventHandler handler,
      double maxCheckInterval,
      double convergence,
      int maxIterationCount,
      UnivariateSolver finder) {
    WatchedHandler watched = new WatchedHandler(handler, convergence);
    super.addEventHandler(watched, maxCheckInterval, convergence, maxIterationCount, finder);
    handlers.add(watched);
  }

  @Override
  public Collection<EventHandler> getEventHandlers() {
    return handlers.stream().map(watched -> watched.handler).toList();
  }

  @Override
  public double getCurrentStepStart() {
    return attempt == null ? stepStart : attempt.start();
  }

  @Override
  public double getCurrentSignedStepsize() {
    return attempt == null ? stepSize : attempt.step();
  }

  @Override
  public void clearEventHandlers() {
    super.clearEventHandlers();
    handlers.clear();
  }

  @Override
  public void integrate(ExpandableStatefulODE equations, double end) {
    if (solver.method().needsDerivative() && equations.getSecondaryMappers().length > 0) {
      throw new MathIllegalStateException(
          text(
              "The derivative does not cover secondary equations. Use a method that needs none,"
                  + " such as RKN6."));
    }
    double[] state = equations.getCompleteState();
    MathUtils.checkFinite(state);
    MathUtils.checkFinite(new double[] {equations.getTime(), Math.signum(end)});
    setEquations(equations);
    initIntegration(equations.getTime(), state, end);
    stepStart = equations.getTime();
    isLastStep = false;
    steps = 0;
    Complete running = new Complete(equations.getPrimaryMapper().getDimension());
    try {
      Problem bare = Problem.of(running, stepStart, state, end);
      run(equations.getSecondaryMappers().length > 0 ? bare : withDerivative.apply(bare), state);
      equations.setTime(stepStart);
      equations.setCompleteState(state);
    } catch (IntegrationException failure) {
      throw translate(failure);
    } catch (WrongLength refusal) {
      throw new DimensionMismatchException(refusal.given, refusal.needed);
    } finally {
      attempt = null;
      stepStart = Double.NaN;
      stepSize = Double.NaN;
    }
  }

  /** Leaves the final state in the array, and its time in {@code stepStart}. */
  private void run(Problem problem, double[] state) {
    if (stepHandlers.isEmpty() && getEventHandlers().isEmpty()) {
      System.arraycopy(log.pass(solver.solve(problem)).finalState(), 0, state, 0, state.length);
      stepStart = problem.end();
      return;
    }
    double span = Math.abs(problem.end() - problem.start());
    Solver afterReset =
        solver.steps().isPresent() && span > 0 && !problem.isEndless()
            ? solver.withStepSize(span / solver.steps().getAsLong())
            : solver;
    Solver current = solver;

    for (long resets = 0; !isLastStep && stepStart != problem.end(); resets++) {
      if (resets > solver.maxSteps()
          || (resets > 0 && steps >= solver.maxSteps() && solver.steps().isEmpty())) {
        throw new MaxCountExceededException(
            text(
                "The budget of "
                    + solver.maxSteps()
                    + " steps was spent at t = "
                    + stepStart
                    + ". Raise it with withMaxSteps."),
            solver.maxSteps());
      }

      MathUtils.checkFinite(state);
      Problem rest = problem.withStart(stepStart, state);
      // At a reset f may jump, and give the moment itself to either side.
      log.pass(
          current.solve(
              resets == 0 ? rest : rest.withBreakpoints(stepStart),
              step -> accept(step, state, problem.end())));
      if (!isLastStep && handlers.stream().anyMatch(WatchedHandler::isAccumulating)) {
        throw new MathIllegalStateException(
            text(
                "Events accumulate at t = "
                    + stepStart
                    + ": they follow each other faster than their threshold can tell them apart."
                    + " Stop the run earlier, or let the reset hold the state."));
      }

      current = afterReset;
    }
  }

  private boolean accept(Step step, double[] state, double end) {
    steps++;
    stepStart = step.start().time();
    stepSize = step.end().time() - stepStart;
    System.arraycopy(step.end().values(), 0, state, 0, state.length);
    resetOccurred = false;
    StepView view = new StepView(step, getExpandable());
    stepStart = acceptStep(view, state, new double[state.length], end);
    if (stepStart == end && !isLastStep) {
      // A reset on the end leaves no further step, and handlers count on being told of the last.
      isLastStep = true;
      stepHandlers.forEach(handler -> handler.handleStep(view.restingAt(state), true));
    }
    if (isLastStep && !stepHandlers.isEmpty()) {
      // Nothing overwrites their last interpolator, so a handler may keep it without a copy.
      view.finalizeStep();
    }
    return !isLastStep && !resetOccurred;
  }

  /** The primary and the secondary equations together. */
  private final class Complete implements Problem.Equations, DropInEquations {
    private final int primary;

    Complete(int primary) {
      this.primary = primary;
    }

    @Override
    public void evaluate(double t, double[] y, double[] dy) {
      computeDerivatives(t, y, dy);
    }

    @Override
    public double[] probe(double time, double[] state) {
      double[] slope = new double[state.length];
      getExpandable().computeDerivatives(time, state, slope);
      return slope;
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

  private RuntimeException translate(IntegrationException failure) {
    Localizable message = text(String.valueOf(failure.getMessage()));
    RuntimeException theirs =
        switch (failure.reason()) {
          case BUDGET_SPENT, STIFF -> new MaxCountExceededException(message, solver.maxSteps());
          case STEP_TOO_SMALL ->
              new NumberIsTooSmallException(message, 0, Math.ulp(failure.time()), true);
          case NOT_FINITE -> new NotFiniteNumberException(message, Double.NaN);
          case EVENTS_ACCUMULATE, CHATTERING, UNCONFIRMED, NO_CONVERGENCE, INTERRUPTED ->
              new MathIllegalStateException(message);
        };
    theirs.initCause(failure);
    return theirs;
  }

  /** Their messages are patterns for MessageFormat. */
  private static Localizable text(String message) {
    return new DummyLocalizable(message.replace("'", "''").replace("{", "'{'"));
  }
}
