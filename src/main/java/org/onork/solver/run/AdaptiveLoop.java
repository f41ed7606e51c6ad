package org.onork.solver.run;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Warning;
import org.onork.solver.step.AskedAccuracy;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Settings;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.Halt;
import org.onork.support.BadInput;

/** Steps under error control, within the bounds on their size and their number. */
final class AdaptiveLoop<T extends Number, V> implements Loop {
  /** A step stretches this far to reach the stop, and so leaves no sliver behind. */
  private static final double STRETCH = 1.01;

  /** Where the error is not a number, there is nothing to compute a factor from. */
  private static final double AFTER_NAN = 0.25;

  /** Enough for the usual shrinking to cross the whole range of a double. */
  private static final int MOST_REJECTIONS = 1000;

  private final Driver<T, V> driver;
  private final Stepper<T, V> stepper;
  private final Clock<T> clock;
  private final Settings settings;
  private final double minStep;
  private final double maxStep;
  private final Stiffness<T, V> stiffness;
  private final Scales<T, V> scales;

  /** Null for typed equations, which show where they change. */
  private final @Nullable FlatStretches flatStretches;

  private final @Nullable Corners<T, V> corners;

  /** Null unless typed equations have a divisor that can change its sign. */
  private final @Nullable Poles<T, V> poles;

  AdaptiveLoop(Driver<T, V> driver) {
    this.driver = driver;
    stepper = driver.position.stepper;
    clock = driver.clock;
    settings = driver.run.settings();
    minStep =
        settings.minStep == null
            ? Double.MIN_NORMAL
            : Math.max(clock.sizeOf(settings.minStep), Double.MIN_NORMAL);
    maxStep = settings.maxStep == null ? Double.MAX_VALUE : clock.sizeOf(settings.maxStep);
    if (minStep > maxStep) {
      throw new BadInput("The largest step lies below the smallest, " + Halt.rough(minStep) + ".");
    }
    if (Double.isInfinite(clock.span)) {
      throw new BadInput(
          "Adaptive steps need an interval shorter than 1e308. Change the unit of time.");
    }
    stiffness = new Stiffness<>(driver.position);
    scales = new Scales<>(driver);
    poles = Poles.of(driver.position);
    flatStretches = driver.run.system().formulas.isPresent() ? null : new FlatStretches();
    corners = flatStretches == null ? null : new Corners<>(driver.position);
  }

  @Override
  public void run() {
    Driver.Next next;
    do {
      scales.restart();
      if (corners != null) {
        corners.restart();
      }
      boolean given = driver.steps == 0 && settings.firstStep != null;
      next =
          runFrom(
              given
                  ? clock.sizeOf(Objects.requireNonNull(settings.firstStep))
                  : FirstStep.guess(driver.position, scales.largest()));
    } while (next != Driver.Next.FINISH);
  }

  private Driver.Next runFrom(double first) {
    double size = Math.max(first, minStep);
    long stepsBefore = driver.steps;
    double error = 0;
    int rejections = 0;
    while (true) {
      driver.attend();
      if (rejections == 0) {
        size = bounded(size);
        if (driver.switches != null && clock.room() == 0) {
          return driver.goOnAfresh();
        }
      }
      if (!plan(size, rejections)) {
        return lastResort(rejections, error, driver.steps == stepsBefore);
      }
      error = attempt(driver.steps == stepsBefore);
      if (error <= 1 && poles != null && poles.lieInStep()) {
        driver.rejected++;
        rejections++;
        size = clock.size() / 2;
      } else if (error <= 1) {
        double taken = clock.size();
        size = stepper.propose(error);
        if (flatStretches != null) {
          size = flatStretches.limit(size, taken, error);
        }
        Driver.Next next = driver.take(rejections);
        if (next == Driver.Next.RETAKE) {
          size = driver.retake;
        } else if (next == Driver.Next.GO_ON) {
          scales.accepted(taken);
        } else {
          return next;
        }
        rejections = 0;
      } else {
        driver.rejected++;
        size = afterRejection(Math.min(size, clock.size()), error, ++rejections);
      }
    }
  }

  private double attempt(boolean justStarted) {
    double error = stepper.attempt();
    return corners == null || stepper.seesCorners()
        ? error
        : corners.weigh(error, clock.size(), justStarted);
  }

  /**
   * Applies the budget, the user's largest step, and what typed equations know of the way ahead.
   */
  private double bounded(double wanted) {
    double size = wanted < maxStep ? wanted : maxStep;
    if (driver.steps >= settings.maxSteps) {
      throw stiffness.failure(size).orElseGet(() -> Diagnosis.budgetSpent(driver, size));
    }
    if (driver.steps >= stiffness.due) {
      stiffness.check(driver.steps, size);
    }
    double least = 2 * clock.resolution();
    double safe = driver.switches == null ? size : driver.switches.lookAhead(size);
    return safe > least || maxStep < least ? safe : least;
  }

  /** The smallest step that the user allows gets one try before the run fails. */
  private double afterRejection(double size, double error, int rejections) {
    boolean finite = error < Double.POSITIVE_INFINITY;
    double shrunk = size * (finite ? stepper.propose(error) / clock.size() : AFTER_NAN);
    if (!Double.isNaN(error)) {
      scales.rejected(rejections, size, error);
    }
    return size > minStep ? Math.max(shrunk, minStep) : shrunk;
  }

  /** Returns false if there is no step left to try. */
  private boolean plan(double size, int rejections) {
    double room = clock.room();
    // The slack on the largest step only absorbs the rounding of the sum of the steps.
    if (room <= size
        || (rejections == 0 && room <= STRETCH * size && room <= maxStep * (1 + 1e-9))) {
      clock.planToStop();
    } else if (size >= minStep && size >= clock.resolution()) {
      clock.plan(size);
    } else if (rejections == 0 && minStep > clock.resolution()) {
      clock.plan(minStep);
    } else {
      return false;
    }
    return rejections < MOST_REJECTIONS;
  }

  private Driver.Next lastResort(int rejections, double lastError, boolean justStarted) {
    Halt failure =
        Diagnosis.obstacle(
                stepper, "however short the step", "The solution may end here, or f may jump.")
            .orElseGet(
                () ->
                    Double.isNaN(lastError)
                        ? Diagnosis.notFiniteInStep(driver.position)
                        : Diagnosis.stepTooSmall(
                            driver.position, minStep, rejections >= MOST_REJECTIONS));
    if (minStep > Math.max(clock.resolution(), Double.MIN_NORMAL)
        || !new TangentStep<>(driver).plan(justStarted)) {
      throw failure;
    }
    return driver.takeTangent(rejections);
  }

  @Override
  public void finish() {
    scales.warnIfUncontrolled();
    scales.warnOfBlowUp();
    AskedAccuracy asked = AskedAccuracy.of(driver.run, driver.position.vector());
    if (asked.isOutOfReach()) {
      driver.run.warn(Warning.Kind.TOLERANCE_OUT_OF_REACH, asked.outOfReach());
    }
  }
}
