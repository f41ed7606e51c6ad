package org.onork.solver.guard;

import static org.onork.solver.guard.GuardTuning.CONFIRMED_AFTER;
import static org.onork.solver.guard.GuardTuning.HARMFUL_STEPS;
import static org.onork.solver.guard.GuardTuning.HARMLESS;
import static org.onork.solver.guard.GuardTuning.JITTER;
import static org.onork.solver.guard.GuardTuning.LONG_RUN;
import static org.onork.solver.guard.GuardTuning.SLOWER_SLOPE;
import static org.onork.solver.guard.GuardTuning.SLOWER_STATE;
import static org.onork.solver.guard.GuardTuning.STEPS_BETWEEN_TESTS;
import static org.onork.solver.guard.GuardTuning.STEPS_TO_PAY;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.ode.IntegrationException;
import org.onork.ode.Warning;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.SpectralRadius;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.Halt;

/**
 * The detector of stiffness. A problem is stiff where its fastest mode has died out, and still
 * holds the step down (Hairer and Wanner, Solving Ordinary Differential Equations II, section
 * IV.2).
 *
 * <p>Measuring that mode costs a few evaluations. So it is done only where the solution is so
 * smooth that an implicit method would pay, and now and then in a long run. If the stepper has an
 * {@link ImplicitFallback}, that takes over. Otherwise there is only a warning, since stiffness may
 * pass.
 */
final class Stiffness<T extends Number, V> implements Guard {
  private final Position<T, V> position;
  private final Stepper<T, V> stepper;
  private final RunContext<T, V> run;
  private final Clock<T> clock;
  private final @Nullable ImplicitFallback fallback;

  /**
   * The counts of steps at which the next test of any kind, and the next of a long run, are due.
   */
  private long due;

  private long longRunDue;

  /**
   * The steps that pass after a measurement in vain. It doubles, so a problem that is not stiff has
   * few.
   */
  private long pause = STEPS_BETWEEN_TESTS;

  private boolean awaitsConfirmation;

  /** The rate of the mode that limited the step at the last measurement, or 0 if none did. */
  private double limitingRate;

  Stiffness(Position<T, V> position) {
    this.position = position;
    stepper = position.stepper;
    run = position.run;
    clock = position.clock;
    fallback = stepper instanceof ImplicitFallback offered ? offered : null;
    longRunDue = run.settings().isAdaptive() ? withinBudget(LONG_RUN) : Long.MAX_VALUE;
    due = fallback == null ? longRunDue : Math.min(STEPS_BETWEEN_TESTS - 1, longRunDue);
  }

  /** The last step of the budget is always tested, so that the failure can name its cause. */
  private long withinBudget(long steps) {
    return Math.min(steps, position.lastStep()) - 1;
  }

  @Override
  public double passed(double squaredError, double proposed) {
    if (position.steps() >= due) {
      test(proposed);
    }
    return proposed;
  }

  @Override
  public boolean isQuiet(double[] nextState, double[] nextSlope) {
    long steps = position.steps();
    return steps < due || (steps < longRunDue && (fallback == null || endsSoon(fallback)));
  }

  private void test(double proposed) {
    long steps = position.steps();
    long wait = STEPS_BETWEEN_TESTS;
    if (steps >= longRunDue) {
      testLongRun(proposed);
      longRunDue = withinBudget(awaitsConfirmation ? steps + CONFIRMED_AFTER : 2 * steps + 2);
    } else if (fallback != null && wouldPay(fallback, proposed)) {
      if (isStiff() && fallback.prepare() && wouldPay(fallback, proposed)) {
        fallback.takeOver(clock.size() * limitingRate);
        pause = STEPS_BETWEEN_TESTS;
      } else {
        pause *= 2;
        wait = pause;
      }
    }
    due = fallback == null ? longRunDue : Math.min(steps + wait, longRunDue);
  }

  /**
   * Whether the solution is so smooth that implicit steps would be cheaper. The change of the slope
   * over the step tells the time scale of the solution, and costs no evaluation.
   */
  private boolean wouldPay(ImplicitFallback implicit, double proposed) {
    if (endsSoon(implicit) || proposed > 2 * clock.size()) {
      return false;
    }
    double cost = implicit.cost();
    double bend = clock.size() * changeOfSlope();
    boolean onlyJitter = bend < 2 * JITTER && position.steps() > STEPS_TO_PAY * cost;
    return onlyJitter || Math.sqrt(bend * Math.pow(10, -run.digits())) * cost < implicit.reach();
  }

  /** Whether too few steps are left for a change of method to pay. */
  private boolean endsSoon(ImplicitFallback implicit) {
    return !(clock.distanceToStop() > STEPS_TO_PAY * implicit.cost() * clock.size());
  }

  private void testLongRun(double proposed) {
    boolean harmful = clock.remaining() > HARMFUL_STEPS * proposed;
    boolean lastOfBudget = position.steps() + 1 >= position.lastStep();
    boolean stiff = (harmful || lastOfBudget) && isStiff() && harmful;
    if (stiff && awaitsConfirmation) {
      if (fallback != null && fallback.prepare()) {

        fallback.takeOver(0);
      } else {
        String place = run.system().timeName() + " = " + Halt.rough(clock.now());
        run.warnings()
            .addOnce(
                "stiffness",
                Warning.Kind.STIFF,
                "The problem is stiff near " + place + ". " + cause(proposed) + ".");
      }
    }
    awaitsConfirmation = stiff && !awaitsConfirmation;
  }

  /** Measures the fastest mode at the end of the step, and returns whether it limits the step. */
  private boolean isStiff() {
    double edge = stepper.traits().stabilityEdge();
    double rate =
        Double.isInfinite(edge)
            ? 0
            : SpectralRadius.ofDifferences(
                run, clock.nextTime(), stepper.nextState(), stepper.nextSlope());
    double product = clock.size() * rate;
    double speed = norm(stepper.nextSlope());
    // At the edge of stability the slope is noisy, so its size is used there, and not its change.
    boolean diedOut =
        product > edge
            ? rate * (norm(stepper.nextState()) / SLOWER_STATE + JITTER) > speed
            : product > HARMLESS && product * speed > SLOWER_SLOPE * changeOfSlope();
    limitingRate = diedOut ? rate : 0;
    return diedOut;
  }

  private double changeOfSlope() {
    V change = run.vectors().zeros();
    run.vectors().subtract(stepper.nextSlope(), stepper.slope(), change);
    return norm(change);
  }

  private double norm(V vector) {
    return run.tolerances().largest(vector, stepper.nextState());
  }

  private String cause(double size) {
    return "A mode with a rate near "
        + Halt.rough(limitingRate)
        + " holds the step at "
        + Halt.rough(size)
        + ". "
        + (fallback == null
            ? "The implicit method Radau suits such a problem, and Auto changes to it where needed"
            : fallback.excuse());
  }

  /** The failure of a run whose budget is spent, if stiffness has spent it. */
  Optional<Halt> failure(double size) {
    if (limitingRate == 0) {
      return Optional.empty();
    }
    double stepsLeft = clock.remaining() / size;
    return Optional.of(
        new Halt(
            IntegrationException.Reason.STIFF,
            "The problem is stiff, and the budget of "
                + run.settings().maxSteps()
                + " steps was spent",
            cause(size)
                + ". This run would need about "
                + Halt.rough(stepsLeft)
                + (stepsLeft < 1e10
                    ? " more steps, which withMaxSteps can allow."
                    : " more steps. A singularity of f can look the same.")));
  }
}
