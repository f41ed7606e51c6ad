package org.onork.solver.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.ode.IntegrationException.Reason;
import org.onork.ode.Warning;
import org.onork.solver.step.FastestMode;
import org.onork.solver.step.Position;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Vectors;

/**
 * Looks now and then whether stability is what holds the step down. A look costs a few evaluations,
 * so it is taken only in long runs, each time that the count of steps has doubled. Stiffness may
 * pass, so it is only warned of.
 */
final class Stiffness<T extends Number, V> {
  private static final long FIRST_CHECK = 4096;

  /** A second look, this many steps later, rules out a passing state of the step control. */
  private static final long CONFIRMED_AFTER = 64;

  /** With fewer steps left than this, stiffness does no harm worth a warning. */
  private static final double STEPS_WORTH_A_LOOK = 10_000;

  /** Below this product of the step and the rate, stability cannot be what limits the step. */
  private static final double HARMLESS = 1e-4;

  /** At the edge of stability the state jitters by up to this many tolerances. */
  private static final double JITTER = 1000;

  /** The fastest mode counts as unneeded if the state changes this many times more slowly. */
  private static final double SLOWER_STATE = 20;

  /** The same for the slope, whose change over one step is a rougher measure. */
  private static final double SLOWER_SLOPE = 300;

  /** The count of steps at which {@link #check} is due. */
  long due;

  private final Position<T, V> position;
  private final RunContext<T, V> run;
  private final Vectors<T, V> vectors;

  /** The slope one step before a look; null at other times. */
  private @Nullable V earlierSlope;

  private boolean suspected;

  Stiffness(Position<T, V> position) {
    this.position = position;
    run = position.run;
    vectors = run.vectors();
    due = Math.min(FIRST_CHECK, run.settings().maxSteps) - 1;
  }

  /** A look takes two calls, one step apart. */
  void check(long steps, double step) {
    if (earlierSlope == null) {
      earlierSlope = vectors.copy(position.stepper.slope());
      due = steps + 1;
      return;
    }
    Optional<String> cause =
        run.clock().remaining() / step > STEPS_WORTH_A_LOOK ? cause(step) : Optional.empty();
    if (cause.isPresent() && suspected && !position.stepper.turnImplicit()) {
      run.warn(
          Warning.Kind.STIFF,
          "The problem is stiff near "
              + run.system().timeName()
              + " = "
              + Halt.rough(run.clock().time().doubleValue())
              + ". "
              + cause.get()
              + ".");
    }
    suspected = cause.isPresent() && !suspected;
    earlierSlope = null;
    due = Math.min(suspected ? steps + CONFIRMED_AFTER : 2 * steps, run.settings().maxSteps) - 1;
  }

  /** The failure of a run whose budget is spent, if stiffness has spent it. */
  Optional<Halt> failure(double step) {
    double stepsLeft = run.clock().remaining() / step;
    return cause(step)
        .map(
            cause ->
                new Halt(
                    Reason.STIFF,
                    "The problem is stiff, and the budget of "
                        + run.settings().maxSteps
                        + " steps was spent",
                    cause
                        + ". This run would need about "
                        + Halt.rough(stepsLeft)
                        + (stepsLeft < 1e10
                            ? " more steps, which withMaxSteps can allow."
                            : " more steps. A singularity of f can look the same.")));
  }

  private Optional<String> cause(double step) {
    if (Double.isInfinite(position.stepper.stabilityEdge())) {
      return Optional.empty();
    }
    double rate =
        FastestMode.rate(run, run.clock().time(), position.vector(), position.stepper.slope());
    return isUnneeded(rate, step)
        ? Optional.of(
            "A mode with a rate near "
                + Halt.rough(rate)
                + " holds the step at "
                + Halt.rough(step)
                + ". "
                + position.stepper.remedyForStiffness())
        : Optional.empty();
  }

  /** Whether the solution is far slower than the fastest mode. */
  private boolean isUnneeded(double rate, double step) {
    V slope = position.stepper.slope();
    double speed = norm(slope);
    if (step * rate > position.stepper.stabilityEdge()) {
      // At the edge of stability the slope itself is noisy, so it is set against the state.
      return rate * (norm(position.vector()) + JITTER) > SLOWER_STATE * speed;
    }
    if (!(step * rate > HARMLESS) || earlierSlope == null) {
      return false;
    }
    V change = vectors.zeros();
    vectors.subtract(slope, earlierSlope, change);
    return step * rate * speed > SLOWER_SLOPE * norm(change);
  }

  private double norm(V vector) {
    return run.tolerances().largest(vector, position.vector());
  }
}
