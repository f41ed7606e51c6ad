package org.onork.solver.run;

import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.onork.ode.IntegrationException.Reason;
import org.onork.ode.Warning;
import org.onork.solver.callback.Halt;
import org.onork.solver.callback.Vectors;
import org.onork.solver.step.Position;
import org.onork.solver.step.Run;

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

  private static final int ITERATIONS = 6;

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
  private final Run<T, V> run;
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
    if (cause.isPresent() && suspected) {
      run.warn(
          Warning.Kind.STIFF,
          "The problem is stiff near "
              + run.callbacks().timeName()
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
                        + "; this one would need about "
                        + Halt.rough(stepsLeft)
                        + (stepsLeft < 1e10
                            ? " more steps, which withMaxSteps can allow."
                            : " more steps. A singularity of f can look the same.")));
  }

  private Optional<String> cause(double step) {
    double rate = fastestRate();
    return isUnneeded(rate, step)
        ? Optional.of(
            "A mode with a rate near "
                + Halt.rough(rate)
                + " holds the step at "
                + Halt.rough(step)
                + ". An implicit solver suits such a problem")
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

  /** The spectral radius of the Jacobian, by power iteration on differences; 0 if that fails. */
  private double fastestRate() {
    V state = position.vector();
    V point = vectors.zeros();
    V direction = vectors.zeros();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < run.tolerances().controlled; i++) {
      double allowed = Math.min(run.tolerances().allowed(state, i), Double.MAX_VALUE);
      vectors.set(
          direction,
          i,
          vectors.exactly(allowed * random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1)));
    }
    double roundoff = Math.max(vectors.arithmetic().unitRoundoff().doubleValue(), 1e-16);
    double length = Math.max(Math.sqrt(roundoff) * norm(state), 1e-3);
    double before = 0;
    double growth = 0;
    for (int i = 0; i < ITERATIONS; i++) {
      double scale = length / norm(direction);
      boolean finite =
          Double.isFinite(scale)
              && run.callbacks()
                  .yieldsFinite(
                      direction,
                      () -> {
                        vectors.addMultiple(state, vectors.exactly(scale), direction, point);
                        run.callbacks().evaluate(run.clock().time(), point, direction);
                        vectors.subtract(direction, position.stepper.slope(), direction);
                      });
      if (!finite) {
        return 0;
      }
      before = growth;
      growth = norm(direction) / length;
    }
    // Under a complex pair the growth alternates, so two iterations are averaged.
    return Math.sqrt(before * growth);
  }

  /** The largest entry, in tolerances. */
  private double norm(V vector) {
    double largest = 0;
    for (int i = 0; i < vectors.dimension(); i++) {
      largest =
          Math.max(
              largest,
              Math.abs(vectors.approximate(vector, i))
                  / run.tolerances().allowed(position.vector(), i));
    }
    return largest;
  }
}
