package org.onork.solver.guard;

import static org.onork.solver.guard.GuardTuning.DEFECT_SHARE;
import static org.onork.solver.guard.GuardTuning.GROSS_FAILURE;
import static org.onork.solver.guard.GuardTuning.KINK_CAUTION;
import static org.onork.solver.guard.GuardTuning.LONG_STEPS;
import static org.onork.solver.guard.GuardTuning.LONG_STEP_CAUTION;
import static org.onork.solver.guard.GuardTuning.MISMATCH;
import static org.onork.solver.guard.GuardTuning.MISMATCH_AFTER_A_KINK;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.step.Position;
import org.onork.solver.step.Stepper;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.Vectors;

/**
 * Guards a black-box f against kinks and jumps. Across one, an error estimate can be a thousand
 * times too low, and by chance it can vanish. So near one, the estimate counts a thousand times.
 *
 * <p>The first sign of a kink is a step that fails grossly, and a shorter one within it that does
 * so again. From the first failure on, each step is also tested by the defect of the trapezoidal
 * rule, which jumps at a kink wherever that lies in the step. If no kink shows, that test ends with
 * the failed step, so a smooth problem hardly pays for it.
 *
 * <p>{@code RandomForcingTest} fails without this guard.
 */
final class Kinks<T extends Number, V> implements Guard {
  private final Position<T, V> position;
  private final Stepper<T, V> stepper;

  /** How much of a step that may hold a kink still lies ahead. */
  private double suspectDistance;

  /** Whether a kink has been confirmed within that distance. */
  private boolean nearKink;

  private double allowedMismatch = MISMATCH;

  /** The first step after a start is only a guess, so its failure means nothing. */
  private long firstStep;

  /** The defects of the last two steps, the newer first; null while the test is not running. */
  private double @Nullable [][] defects;

  /** The sizes of those two steps. */
  private final double[] sizes = new double[2];

  Kinks(Position<T, V> position) {
    this.position = position;
    stepper = position.stepper;
  }

  @Override
  public void restart() {
    firstStep = position.steps();
    suspectDistance = 0;
    nearKink = false;
    if (defects != null) {
      defects = unknownDefects();
    }
  }

  private double[][] unknownDefects() {
    double[] last = new double[position.run.tolerances().controlled];
    Arrays.fill(last, Double.POSITIVE_INFINITY);
    return new double[][] {last, new double[last.length]};
  }

  @Override
  public double judge(double squaredError) {
    boolean gross = squaredError > GROSS_FAILURE && position.steps() > firstStep && !nearKink;
    if ((!gross && defects == null) || stepper.traits().seesKinks()) {
      return squaredError;
    }
    if (gross) {
      suspect(position.clock.size());
      return squaredError;
    }
    return test(squaredError, position.clock.size());
  }

  private void suspect(double size) {
    nearKink = suspectDistance > 0;
    if (nearKink) {
      allowedMismatch = MISMATCH_AFTER_A_KINK;
    } else {
      suspectDistance = size;
    }
    if (defects == null) {
      defects = unknownDefects();
    }
  }

  private double test(double squaredError, double size) {
    double[] defect = squaredError <= 1 ? trapezoidalDefect() : null;
    boolean testable = position.steps() > firstStep && position.clock.resolves(size);
    double jump = defect != null && testable ? jumpOfDefect(defect, size) : 0;
    if (jump > 1 && !nearKink) {
      nearKink = true;
      suspectDistance = Math.max(suspectDistance, size);
    }
    double judged =
        nearKink
            ? Math.max(squaredError * KINK_CAUTION, Math.pow(DEFECT_SHARE * jump, 2))
            : squaredError * standingCaution();
    if (defect != null && judged <= 1) {
      remember(defect, size);
    }
    return judged;
  }

  /** The defect of a long step is large anyway, and can hide a kink that lies near its end. */
  private double standingCaution() {
    return allowedMismatch == MISMATCH_AFTER_A_KINK && stepper.traits().errorPower() >= LONG_STEPS
        ? LONG_STEP_CAUTION
        : 1;
  }

  private void remember(double[] defect, double size) {
    suspectDistance = Math.max(0, suspectDistance - size);
    nearKink &= suspectDistance > 0;
    double[][] before = Objects.requireNonNull(defects);
    boolean first = before[0][0] == Double.POSITIVE_INFINITY;
    sizes[1] = first ? size : sizes[0];
    sizes[0] = size;
    boolean smoothAfterAll = suspectDistance == 0 && allowedMismatch == MISMATCH;
    defects = smoothAfterAll ? null : new double[][] {defect, first ? defect : before[0]};
  }

  private double[] trapezoidalDefect() {
    Vectors<T, V> vectors = position.run.vectors();
    Arithmetic<T> a = vectors.arithmetic();
    T[] weights = a.zeros(4);
    weights[0] = a.of(1);
    weights[1] = a.of(-1);
    weights[2] = a.multiply(vectors.exactly(-0.5), position.clock.step());
    weights[3] = weights[2];
    V defect = vectors.zeros();
    vectors.combine(
        null,
        weights,
        List.of(stepper.nextState(), stepper.state(), stepper.slope(), stepper.nextSlope()),
        defect);
    return Arrays.copyOf(vectors.approximate(defect), position.run.tolerances().controlled);
  }

  /**
   * Where f is smooth, a defect is h³ times a smooth function, so the last two predict this one.
   * Returns by how many tolerances it misses that prediction, beyond what is allowed.
   */
  private double jumpOfDefect(double[] defect, double size) {
    double[][] before = Objects.requireNonNull(defects);
    Tolerances<T, V> tolerances = position.run.tolerances();
    double newerScale = Math.pow(size / sizes[0], 3);
    double olderScale = Math.pow(size / sizes[1], 3);
    double onward = (size + sizes[0]) / (sizes[0] + sizes[1]);
    double largest = 0;
    for (int i = 0; i < defect.length; i++) {
      double newer = newerScale * before[0][i];
      double older = olderScale * before[1][i];
      double miss =
          Math.abs(defect[i] - newer - onward * (newer - older))
              - allowedMismatch * Math.max(Math.abs(newer), Math.abs(older));
      if (miss > 0) {
        double allowed =
            Math.max(
                tolerances.allowed(stepper.state(), i), tolerances.allowed(stepper.nextState(), i));
        largest = Math.max(largest, miss / allowed);
      }
    }
    return largest;
  }
}
