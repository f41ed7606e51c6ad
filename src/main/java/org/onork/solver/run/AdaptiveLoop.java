package org.onork.solver.run;

import static org.onork.solver.run.LoopTuning.CUT_AFTER_NAN;
import static org.onork.solver.run.LoopTuning.MAX_STEP_SLACK;
import static org.onork.solver.run.LoopTuning.MOST_REJECTIONS;
import static org.onork.solver.run.LoopTuning.SHORTEST_STEP;
import static org.onork.solver.run.LoopTuning.STRETCH;

import org.jspecify.annotations.Nullable;
import org.onork.ode.Warning;
import org.onork.solver.guard.Safeguards;
import org.onork.solver.scale.Scales;
import org.onork.solver.step.AskedAccuracy;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.step.Settings;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.Halt;
import org.onork.support.BadInput;

/** Steps under error control, within the bounds on their size and their number. */
final class AdaptiveLoop<T extends Number, V> implements Loop {
  private final Driver<T, V> driver;
  private final Position<T, V> position;
  private final Stepper<T, V> stepper;
  private final Clock<T> clock;
  private final Settings settings;
  private final Safeguards guards;
  private final Scales<T, V> scales;
  private final double minStep;
  private final double maxStep;

  /** The size to try next; NaN until the stepper, which has just started, has a first step. */
  private double size = Double.NaN;

  /** The count of steps when the stepper last started. */
  private long startedAt;

  /** The size that the last step would have had without the stop. */
  private double wanted;

  /** How many attempts in a row have failed, and the squared error of the last. */
  private int rejections;

  private double error;

  AdaptiveLoop(Driver<T, V> driver) {
    this.driver = driver;
    position = driver.position;
    stepper = position.stepper;
    clock = position.clock;
    settings = position.run.settings();
    guards = driver.guards;
    scales = new Scales<>(position);
    minStep = Math.max(sizeOf(settings.minStep(), 0), Double.MIN_NORMAL);
    maxStep = sizeOf(settings.maxStep(), Double.MAX_VALUE);
    if (minStep > maxStep) {
      throw new BadInput("The largest step lies below the smallest, " + Halt.rough(minStep) + ".");
    }
    if (Double.isInfinite(clock.span)) {
      throw new BadInput(
          "Adaptive steps need an interval shorter than 1e308. Change the unit of time.");
    }
  }

  private double sizeOf(@Nullable Number given, double byDefault) {
    return given == null ? byDefault : clock.sizeOf(given);
  }

  @Override
  public boolean plan() {
    if (rejections == 0) {
      size = bounded(Double.isNaN(size) ? firstStep() : size);
    }
    return clock.distanceToStop() > 0 && fitToClock();
  }

  @Override
  public boolean attempt() {
    driver.attend();
    error = guards.judge(stepper.attempt());
    if (!(error <= 1)) {
      reject();
      return true;
    }
    wanted = rejections == 0 ? size : 0;
    size = guards.passed(error, stepper.propose(error));
    return goOn(driver.take(rejections));
  }

  @Override
  public boolean takePlainly(double[] nextState, double[] nextSlope) {
    double found = stepper.attempt();
    if (!(found <= 1 && scales.isQuiet(nextState) && guards.isQuiet(nextState, nextSlope))) {
      return false;
    }
    size = guards.passed(found, stepper.propose(found));
    rejections = 0;
    error = 0;
    position.countStep();
    clock.advance();
    scales.acceptedPlainly(clock.size(), nextState, nextSlope);
    return true;
  }

  @Override
  public boolean bypass() {
    return goOn(clock.distanceToStop() == 0 ? driver.passStop() : lastResort());
  }

  private double firstStep() {
    startedAt = position.steps();
    scales.restart();
    guards.restart();
    Number given = startedAt == 0 ? settings.firstStep() : null;
    return Math.max(
        given == null ? FirstStep.guess(position, scales.largest()) : clock.sizeOf(given), minStep);
  }

  /** Applies the budget, the user's largest step, and what is known of the way ahead. */
  private double bounded(double asked) {
    double limited = asked < maxStep ? asked : maxStep;
    if (position.hasSpentBudget()) {
      throw guards
          .explainSpentBudget(limited)
          .orElseGet(() -> Diagnosis.budgetSpent(driver, limited));
    }
    driver.lookAhead(limited);
    double shortest = SHORTEST_STEP * clock.resolution();
    return limited > shortest || maxStep < shortest ? limited : shortest;
  }

  /** Plans the step on the clock. Returns false if there is no step left to try. */
  private boolean fitToClock() {
    double distance = clock.distanceToStop();
    boolean stretches =
        rejections == 0 && distance <= STRETCH * size && distance <= maxStep * MAX_STEP_SLACK;
    if (distance <= size || stretches) {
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

  private void reject() {
    rejections++;
    position.countRejection();
    double failed = Math.min(size, clock.size());
    double shrunk =
        failed * (Double.isFinite(error) ? stepper.propose(error) / clock.size() : CUT_AFTER_NAN);
    if (!Double.isNaN(error)) {
      scales.rejected(rejections, failed, error);
    }
    // The smallest step that the user allows gets one try before the run fails.
    size = failed > minStep ? Math.max(shrunk, minStep) : shrunk;
  }

  private boolean goOn(Driver.Next next) {
    rejections = 0;
    error = 0;
    if (next == Driver.Next.GO_ON) {
      scales.accepted(clock.size());
    } else if (next == Driver.Next.PAUSE) {
      size = Math.max(size, wanted);
    } else {
      size = next == Driver.Next.RETAKE ? driver.retakeSize() : Double.NaN;
    }
    return next.goesOn();
  }

  @Override
  public void resume(boolean jumped) {
    size = position.hasLostHistory() ? Double.NaN : size;
    guards.restart();
    if (jumped) {
      scales.restart();
    } else if (!Double.isNaN(size)) {
      scales.accepted(Math.min(size, clock.size()));
    }
  }

  /** No step passes. The run fails, unless a move along the tangent can take it past this point. */
  private Driver.Next lastResort() {
    Halt failure = Diagnosis.noStepPasses(position, error, minStep, rejections >= MOST_REJECTIONS);
    boolean boundedByUser = minStep > Math.max(clock.resolution(), Double.MIN_NORMAL);
    if (boundedByUser || !new TangentStep<>(driver).plan(position.steps() == startedAt)) {
      throw failure;
    }
    return driver.takeTangent(rejections);
  }

  @Override
  public void finish() {
    scales.finish();
    AskedAccuracy asked = AskedAccuracy.of(position.run, position.vector());
    if (asked.isOutOfReach()) {
      position.run.warn(Warning.Kind.TOLERANCE_OUT_OF_REACH, asked.outOfReach());
    }
  }
}
