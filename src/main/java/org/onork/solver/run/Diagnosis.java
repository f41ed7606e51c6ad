package org.onork.solver.run;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onork.ode.IntegrationException.Reason;
import org.onork.ode.State;
import org.onork.ode.Warning;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.Halt;

/** Finds out, after a step has failed for good, what to tell the user. */
final class Diagnosis {
  private static final int MOST_SHOWN = 6;

  private Diagnosis() {}

  static <T extends Number, V> Halt notFiniteAtStart(Position<T, V> position) {
    RunContext<T, V> run = position.run;
    State state = position.state();
    String why =
        run.system()
            .symbolic()
            .flatMap(symbolic -> symbolic.whyUndefined(state.time(), state.values()))
            .map(sentence -> sentence + " ")
            .orElse("");
    // An exception does not tell its component, so the state that caused it is shown too.
    String values =
        IntStream.range(0, Math.min(state.dimension(), MOST_SHOWN))
            .mapToObj(
                i ->
                    run.problem().name(i)
                        + " = "
                        + run.arithmetic().format(run.vectors().get(position.vector(), i)))
            .collect(
                Collectors.joining(
                    ", ", " It is ", state.dimension() > MOST_SHOWN ? ", and so on." : "."));
    return new Halt(
        Reason.NOT_FINITE,
        "The right-hand side" + culprit(run, position.stepper.slope()),
        why + "Check that the state lies where the equations are defined." + values);
  }

  /**
   * The failure of an adaptive run in which no step passes; {@code endless} if too many were tried.
   */
  static Halt noStepPasses(
      Position<?, ?> position, double lastError, double minStep, boolean endless) {
    String obstacle = position.stepper.breakdown().obstacle();
    if (obstacle != null) {
      return new Halt(
          Reason.NO_CONVERGENCE,
          obstacle + " however short the step",
          "The solution may end here, or f may jump.");
    }
    return Double.isNaN(lastError)
        ? notFiniteInStep(position)
        : stepTooSmall(position, minStep, endless);
  }

  static Halt fixedStepFails(Position<?, ?> position) {
    String obstacle = position.stepper.breakdown().obstacle();
    return obstacle == null
        ? notFiniteInStep(position)
        : new Halt(
            Reason.NO_CONVERGENCE,
            obstacle + " in the fixed step",
            "Take shorter steps, or adaptive ones. If those fail too, the solution may end here.");
  }

  private static <T extends Number, V> Halt notFiniteInStep(Position<T, V> position) {
    V vector = position.stepper.breakdown().notFinite();
    return new Halt(
        Reason.NOT_FINITE,
        (vector == position.stepper.nextState() ? "The state" : "The right-hand side")
            + culprit(position.run, vector)
            + " in the step that starts",
        position.run.settings().isAdaptive()
            ? "No smaller step helps: the solution leaves the domain of the equations, or blows up."
            : "The solution may leave the domain of the equations or blow up; or else the step is"
                + " too large, and adaptive steps would succeed.");
  }

  private static <T extends Number, V> String culprit(RunContext<T, V> run, V vector) {
    ArithmeticException undefined = run.system().undefined();
    int component = run.vectors().firstNotFinite(vector);
    if (component < 0) {
      return " is not finite" + (undefined == null ? "" : " (" + undefined.getMessage() + ")");
    }
    return " of "
        + run.problem().name(component)
        + " is not finite ("
        + run.vectors().approximate(vector, component)
        + ")";
  }

  static Halt budgetSpent(Driver<?, ?> driver, double step) {
    Optional<String> busy =
        driver.observation == null
            ? Optional.empty()
            : driver.observation.events.recentSurface(step);
    return new Halt(
        Reason.BUDGET_SPENT,
        "The budget of " + driver.run.settings().maxSteps() + " steps was spent",
        busy.map(
                name ->
                    "The steps stop at each change of "
                        + name
                        + ". Raise the budget with withMaxSteps.")
            .orElse(
                "Raise it with withMaxSteps, loosen the tolerance, or take a method of higher"
                    + " order."));
  }

  private static <T extends Number, V> Halt stepTooSmall(
      Position<T, V> position, double minStep, boolean endless) {
    RunContext<T, V> run = position.run;
    Clock<T> clock = run.clock();
    if (endless) {
      return new Halt(
          Reason.STEP_TOO_SMALL,
          "Step after step was rejected",
          "The error estimate does not fall with the step. Check the method's estimate, and the"
              + " tolerance.");
    }
    if (minStep > Math.max(clock.resolution(), Double.MIN_NORMAL)) {
      return new Halt(
          Reason.STEP_TOO_SMALL,
          "The step fell below its bound of " + Halt.rough(minStep),
          "Lower the bound, or loosen the tolerance.");
    }
    if (clock.resolution() > Math.max(1e-4, 100 * roundoff(run)) * clock.span) {
      return beyondResolution(run);
    }
    V state = position.vector();
    for (int i = 0; !run.tolerances().followsScale() && i < run.tolerances().controlled; i++) {
      if (run.vectors().approximate(state, i) == 0
          && Tolerances.entry(run.tolerances().asked.absolute(), i).doubleValue() == 0) {
        return new Halt(
            Reason.STEP_TOO_SMALL,
            "No step is small enough for " + run.problem().name(i),
            "It is zero, where a relative tolerance allows no error. Give an absolute one too.");
      }
    }
    return new Halt(
        Reason.STEP_TOO_SMALL,
        "The step became too small for the resolution of " + run.system().timeName(),
        "The solution may blow up there, or f may be singular. If not, loosen the tolerance, shift"
            + " the time so that it starts near zero, or take a wider precision.");
  }

  /** Steps are exact at any t, but the times of their stages are rounded. */
  static void warnOfCoarseTime(RunContext<?, ?> run, long steps) {
    double span = run.clock().span;
    double resolution = run.clock().resolution();
    if (resolution * steps > 1e-3 * span && resolution > 1000 * roundoff(run) * span) {
      String time = run.system().timeName();
      run.warn(
          Warning.Kind.COARSE_TIME,
          String.format(
              "The resolution of %s, about %s, is coarse beside the steps, so an f that depends on"
                  + " %s loses digits. Shift the time so that it starts near zero, or take a wider"
                  + " precision.",
              time, Halt.rough(resolution), time));
    }
  }

  static Halt beyondResolution(RunContext<?, ?> run) {
    return new Halt(
        Reason.STEP_TOO_SMALL,
        "The step is too small for the resolution of "
            + run.system().timeName()
            + ", about "
            + Halt.rough(run.clock().resolution())
            + " in "
            + run.arithmetic()
            + ",",
        "Shift the time so that it starts near zero, or take a wider precision.");
  }

  private static double roundoff(RunContext<?, ?> run) {
    return run.arithmetic().unitRoundoff().doubleValue();
  }

  /**
   * The warning of a wrong derivative, if there is one. It is the likeliest cause of any failure.
   */
  static String wrongDerivative(RunContext<?, ?> run) {
    return run.warnings().all().stream()
        .filter(warning -> warning.kind() == Warning.Kind.WRONG_DERIVATIVE)
        .map(warning -> warning.message() + " ")
        .collect(Collectors.joining());
  }
}
