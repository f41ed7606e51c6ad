package org.onork.solver;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onork.ode.IntegrationException.Reason;

/** Finds out, after a step has failed for good, what to tell the user. */
final class Diagnosis {
  private Diagnosis() {}

  static Halt notFiniteAtStart(Stepper<?, ?> stepper) {
    return new Halt(
        Reason.NOT_FINITE,
        "The right-hand side" + culprit(stepper, Slots.SLOPE),
        "Check that the state lies where the equations are defined." + undefinedState(stepper));
  }

  /** An exception does not tell its component, so the state that caused it is shown instead. */
  private static <T extends Number, V> String undefinedState(Stepper<T, V> stepper) {
    int shown = Math.min(stepper.vectors.dimension(), 6);
    return IntStream.range(0, shown)
        .mapToObj(
            i ->
                stepper.callbacks.problem.name(i)
                    + " = "
                    + stepper.arithmetic.format(
                        stepper.vectors.get(stepper.vector(Slots.STATE), i)))
        .collect(
            Collectors.joining(
                ", ", " It is ", shown < stepper.vectors.dimension() ? ", and so on." : "."));
  }

  static Halt notFiniteInStep(Stepper<?, ?> stepper, Settings settings) {
    int slot = firstNotFinite(stepper);
    boolean ofDerivative =
        stepper.arithmetic.hasNaN()
            ? isDerivative(stepper.program, slot)
            : stepper.callbacks.derivativeUndefined;
    String where = stepper.lacksDerivative() ? "" : " in the step that starts";
    if (ofDerivative) {
      return new Halt(
          Reason.NOT_FINITE,
          "The derivative Df" + culprit(stepper, slot) + where,
          "The equations may have a corner there or the edge of their domain, or a value may"
              + " overflow. Try a method that needs no derivative, such as "
              + Checks.withoutDerivative(settings.method)
              + " or DP54.");
    }
    String advice =
        settings.isAdaptive()
            ? "No smaller step helps: the solution leaves the domain of the equations, or blows up."
            : "The solution may leave the domain of the equations or blow up; or else the step is"
                + " too large, and adaptive steps would do.";
    return new Halt(
        Reason.NOT_FINITE,
        (slot == Slots.NEXT_STATE ? "The state" : "The right-hand side")
            + culprit(stepper, slot)
            + where,
        advice);
  }

  static Halt notFiniteWithinStep(Stepper<?, ?> stepper) {
    String cure =
        stepper.program.takesDerivative
            ? ", and use a method that needs no derivative if they have a corner."
            : ".";
    return new Halt(
        Reason.NOT_FINITE,
        "The right-hand side or its derivative is not finite where output or an event needs it, in"
            + " the step that starts",
        "Check that the solution stays where the equations are defined" + cure);
  }

  static Halt stepTooSmall(Stepper<?, ?> stepper, double minStep) {
    if (minStep > Math.max(stepper.resolution(), Double.MIN_NORMAL)) {
      return new Halt(
          Reason.STEP_TOO_SMALL,
          "The step fell below its bound of " + Halt.rough(minStep),
          "Lower the bound, or loosen the tolerance.");
    }
    if (stepper.resolution() > 1e-4 * stepper.callbacks.span()
        && stepper.resolution() > 100 * roundoff(stepper) * stepper.callbacks.span()) {
      return beyondResolution(stepper);
    }
    int zero = zeroWithoutTolerance(stepper);
    if (zero >= 0) {
      return new Halt(
          Reason.STEP_TOO_SMALL,
          "No step is small enough for " + stepper.callbacks.problem.name(zero),
          "It is zero, where a relative tolerance allows no error. Give an absolute one too.");
    }
    return new Halt(
        Reason.STEP_TOO_SMALL,
        "The step became too small for the resolution of t",
        "The solution may blow up there, or f may be singular. If not, loosen the tolerance, count"
            + " time from a nearer origin, or take a wider precision.");
  }

  private static <T extends Number, V> int zeroWithoutTolerance(Stepper<T, V> stepper) {
    V state = stepper.vector(Slots.STATE);
    return IntStream.range(0, stepper.vectors.dimension())
        .filter(
            i ->
                stepper.arithmetic.signum(stepper.vectors.get(state, i)) == 0
                    && stepper.tolerances.allowed(state, i) == 0)
        .findFirst()
        .orElse(-1);
  }

  /** Steps are exact at any t, but the times of their stages are rounded. */
  static Optional<String> coarseTime(Stepper<?, ?> stepper, long steps) {
    double span = stepper.callbacks.span();
    double resolution = stepper.resolution();
    return resolution * steps > 1e-3 * span && resolution > 1000 * roundoff(stepper) * span
        ? Optional.of(
            "The resolution of t, about "
                + Halt.rough(resolution)
                + ", is coarse beside the steps, so an f that depends on t loses digits. Count time"
                + " from a nearer origin, or take a wider precision.")
        : Optional.empty();
  }

  static Halt beyondResolution(Stepper<?, ?> stepper) {
    return new Halt(
        Reason.STEP_TOO_SMALL,
        "The step is too small for the resolution of t, about "
            + Halt.rough(stepper.resolution())
            + " in "
            + stepper.arithmetic
            + ",",
        "Count time from a nearer origin, or take a wider precision.");
  }

  private static double roundoff(Stepper<?, ?> stepper) {
    return stepper.arithmetic.unitRoundoff().doubleValue();
  }

  private static <T extends Number, V> String culprit(Stepper<T, V> stepper, int slot) {
    ArithmeticException undefined = stepper.callbacks.undefined;
    int component = stepper.vectors.firstNotFinite(stepper.vector(slot));
    if (component < 0) {
      return " is not finite" + (undefined == null ? "" : " (" + undefined.getMessage() + ")");
    }
    return " of "
        + stepper.callbacks.problem.name(component)
        + " is not finite ("
        + stepper.vectors.approximate(stepper.vector(slot), component)
        + ")";
  }

  /** The slot in which the trouble began, in the order of the step. */
  private static <T extends Number, V> int firstNotFinite(Stepper<T, V> stepper) {
    IntStream known =
        stepper.program.hasCurvature
            ? IntStream.of(Slots.SLOPE, Slots.CURVATURE)
            : IntStream.of(Slots.SLOPE);
    IntStream computed =
        stepper.program.instructions().stream()
            .mapToInt(Diagnosis::resultOf)
            .filter(slot -> slot >= 0);
    return IntStream.concat(known, computed)
        .filter(slot -> stepper.vectors.firstNotFinite(stepper.vector(slot)) >= 0)
        .findFirst()
        .orElse(Slots.SLOPE);
  }

  private static int resultOf(Instruction instruction) {
    if (instruction instanceof Instruction.Evaluate evaluate) {
      return evaluate.target();
    }
    if (instruction instanceof Instruction.Differentiate differentiate) {
      return differentiate.target();
    }
    return instruction instanceof Instruction.Sum sum && sum.target() == Slots.NEXT_STATE
        ? sum.target()
        : -1;
  }

  private static boolean isDerivative(StepProgram program, int slot) {
    return program.takesDerivative
        && (slot == Slots.CURVATURE
            || program.instructions().stream()
                .anyMatch(i -> i instanceof Instruction.Differentiate d && d.target() == slot));
  }
}
