package org.onork.solver;

import java.util.SplittableRandom;
import org.onork.ode.IntegrationException.Reason;

/**
 * Guards the step budget, and looks now and then whether stability is what eats it. A look costs a
 * few evaluations, so it is taken only in long runs, each time that the count of steps has doubled.
 */
final class Stiffness<T extends Number, V> {
  private static final long FIRST_CHECK = 4096;
  private static final long CONFIRMED_AFTER = 64;
  private static final double STEPS_WORTH_A_LOOK = 10_000;

  /** A stiff transient gets this many steps to die out before the run is given up. */
  private static final long PATIENCE = 16_384;

  private static final int ITERATIONS = 6;

  /** The count of steps at which {@link #check} is due. */
  long nextCheck;

  private final Driver<T, V> driver;
  private final Stepper<T, V> stepper;
  private final Vectors<T, V> vectors;
  private final long budget;
  private boolean suspected;
  private boolean warned;

  Stiffness(Driver<T, V> driver) {
    this.driver = driver;
    stepper = driver.stepper;
    vectors = stepper.vectors;
    budget = driver.settings.maxSteps;
    nextCheck = Math.min(FIRST_CHECK, budget);
  }

  void check(double step) {
    double stepsLeft = stepper.remaining() / step;
    double rate = stepsLeft > STEPS_WORTH_A_LOOK ? fastestRate() : 0;
    boolean stiff = dwarfsTheSolution(rate, step);
    boolean spent = driver.steps >= budget;
    if (stiff && (suspected || spent)) {
      String cause =
          "A mode with a rate near "
              + Halt.rough(rate)
              + " holds the step at "
              + Halt.rough(step)
              + ". An implicit solver suits such a problem";
      if (spent || (driver.steps >= PATIENCE && driver.steps + stepsLeft > budget)) {
        throw new Halt(
            Reason.STIFF,
            "The problem is stiff",
            cause
                + "; this one would need about "
                + Halt.rough(stepsLeft)
                + (stepsLeft < 1e10
                    ? " more steps, which withMaxSteps (--max-steps) can allow."
                    : " more steps. A singularity of f can look the same."));
      }
      if (!warned) {
        warned = true;
        driver.warnings.add(
            "The problem is stiff near t = "
                + Halt.rough(stepper.time().doubleValue())
                + ". "
                + cause
                + ".");
      }
    }
    if (spent) {
      throw Halt.budgetSpent(budget);
    }
    suspected = stiff && !suspected;
    nextCheck = Math.min(suspected ? driver.steps + CONFIRMED_AFTER : 2 * driver.steps, budget);
  }

  /** Whether the solution is far slower than the fastest mode, which therefore it does not need. */
  private boolean dwarfsTheSolution(double rate, double step) {
    if (!(step * rate > 1e-4)) {
      return false;
    }
    V slope = stepper.vector(Slots.SLOPE);
    double speed = norm(slope);
    if (step * rate > 1) {
      // At the edge of stability the slope itself is noisy, so it is set against the state.
      return rate * (norm(stepper.vector(Slots.STATE)) + 1000) > 20 * speed;
    }
    // The slot for the next slope still holds the one before.
    vectors.subtract(slope, stepper.vector(Slots.NEXT_SLOPE), stepper.vector(Slots.PROBE));
    return step * rate * speed > 300 * norm(stepper.vector(Slots.PROBE));
  }

  /** The spectral radius of the Jacobian, by power iteration on differences; 0 if that fails. */
  private double fastestRate() {
    V state = stepper.vector(Slots.STATE);
    V point = stepper.vector(Slots.POINT);
    V direction = stepper.vector(Slots.PROBE);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < vectors.dimension(); i++) {
      vectors.set(
          direction,
          i,
          vectors.exactly(
              Math.min(stepper.tolerances.allowed(state, i), Double.MAX_VALUE)
                  * random.nextDouble(0.5, 1)
                  * (random.nextBoolean() ? 1 : -1)));
    }
    double roundoff = Math.max(vectors.arithmetic().unitRoundoff().doubleValue(), 1e-16);
    double length = Math.max(Math.sqrt(roundoff) * norm(state), 1e-3);
    double before = 0;
    double growth = 0;
    for (int i = 0; i < ITERATIONS; i++) {
      double scale = length / norm(direction);
      boolean finite =
          Double.isFinite(scale)
              && stepper.callbacks.yieldsFinite(
                  direction,
                  () -> {
                    vectors.addMultiple(state, vectors.exactly(scale), direction, point);
                    stepper.callbacks.evaluate(stepper.time(), point, direction);
                    vectors.subtract(direction, stepper.vector(Slots.SLOPE), direction);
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

  private double norm(V vector) {
    double largest = 0;
    for (int i = 0; i < vectors.dimension(); i++) {
      largest =
          Math.max(
              largest,
              Math.abs(vectors.approximate(vector, i))
                  / stepper.tolerances.allowed(stepper.vector(Slots.STATE), i));
    }
    return largest;
  }
}
