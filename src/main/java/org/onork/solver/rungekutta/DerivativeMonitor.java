package org.onork.solver.rungekutta;

import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.Clock;
import org.onork.solver.step.DerivativeAudit;
import org.onork.solver.step.RunContext;

/**
 * Notices a wrong Jacobian from what the steps compute anyway. The mean slope of f over a step must
 * be the mean of Df at its ends, less h²/12 times the bend of Df, which the steps on both sides
 * show. Only after that has failed several times in a row does it spend evaluations, to name the
 * entry.
 */
final class DerivativeMonitor<T extends Number, V> {
  /** The steps between two tests. At first each step has one, for the sake of short runs. */
  private static final int INTERVAL = 32;

  /** A test reads this many steps, and judges the middle one. */
  private static final int WINDOW = 3;

  /** A right Df fails the test only by chance, where f is not smooth. */
  private static final int FAILURES_IN_A_ROW = 4;

  /** A step is short if the term of the bend is below this part of Df. */
  private static final double SHORT = 0.02;

  /**
   * The errors that a wrong Df causes add up, so this part of the tolerance is the most that a step
   * may have.
   */
  private static final double HARMLESS = 0.05;

  private final RungeKuttaStepper<T, V> stepper;
  private final RunContext<T, V> run;
  private final DerivativeAudit<T, V> audit;
  private final String consequence;

  /**
   * For each of the last steps: its signed size, the mean slope of Df, and by how much that of f
   * misses the mean of Df.
   */
  private final double[] sizes = new double[WINDOW];

  private final double[][] rises;
  private final double[][] misses;
  private long steps;
  private int suspect = -1;
  private int failures;

  DerivativeMonitor(RungeKuttaStepper<T, V> stepper, RunContext<T, V> run, String consequence) {
    this.stepper = stepper;
    this.run = run;
    this.consequence = consequence;
    audit = run.audit();
    rises = new double[WINDOW][];
    misses = new double[WINDOW][];
    for (int k = 0; k < WINDOW; k++) {
      rises[k] = new double[run.vectors().dimension()];
      misses[k] = new double[run.vectors().dimension()];
    }
  }

  /**
   * Called for each step that has passed, while the stepper holds both of its ends. Returns whether
   * it has found Df wrong.
   */
  boolean findsFault() {
    steps++;
    long untilTest = steps < INTERVAL ? 0 : -steps & (INTERVAL - 1);
    Clock<T> clock = run.clock();
    if (untilTest >= WINDOW || !audit.isOpen() || clock.reachesStop()) {
      return false;
    }
    record();
    if (untilTest > 0 || steps < WINDOW || !keepsDisagreeing()) {
      return false;
    }
    double timeScale = Math.min(clock.distanceToStop(), clock.span - clock.remaining());
    audit.probe(clock.time(), stepper.state(), timeScale, consequence);
    return audit.hasFoundFault();
  }

  private void record() {
    int last = back(0);
    sizes[last] = run.clock().direction * run.clock().size();
    double inverse = 1 / sizes[last];
    double[] before = approximately(Slots.DERIVATIVE);
    double[] after = approximately(Slots.NEXT_DERIVATIVE);
    double[] slope = approximately(Slots.SLOPE);
    double[] nextSlope = approximately(Slots.NEXT_SLOPE);
    double[] rise = rises[last];
    double[] miss = misses[last];
    for (int i = 0; i < rise.length; i++) {
      rise[i] = (after[i] - before[i]) * inverse;
      miss[i] = (nextSlope[i] - slope[i]) * inverse - (before[i] + after[i]) / 2;
    }
  }

  /** The place of the step that lies so many before the present one. */
  private int back(int count) {
    return (int) ((steps - count) % WINDOW);
  }

  private boolean keepsDisagreeing() {
    if (suspect >= 0 && firstToDisagree(suspect, suspect + 1) >= 0) {
      failures++;
    } else {
      suspect = firstToDisagree(0, run.vectors().dimension());
      failures = 1;
    }
    failures %= FAILURES_IN_A_ROW;
    return failures == 0;
  }

  /**
   * With a right Df the mismatch is of fourth order in h, and the term of the bend of second.
   * Returns −1 if that holds for all these components.
   */
  private int firstToDisagree(int from, int to) {
    double size = sizes[back(1)];
    double weightBefore = size * size / (6 * (sizes[back(2)] + size));
    double weightAfter = size * size / (6 * (size + sizes[back(0)]));
    double[] earlier = rises[back(2)];
    double[] middle = rises[back(1)];
    double[] later = rises[back(0)];
    double[] miss = misses[back(1)];
    for (int i = from; i < to; i++) {
      double before = (middle[i] - earlier[i]) * weightBefore;
      double after = (later[i] - middle[i]) * weightAfter;
      double mismatch = Math.abs(miss[i] + (before + after) / 2);
      double bend = Math.abs(before) + Math.abs(after);
      // The series in h says little about a long step, so that may miss by all the change of Df.
      if (mismatch > bend
          && (bend < SHORT * Math.abs(entry(Slots.DERIVATIVE, i))
              || mismatch > Math.abs(middle[i] * size))
          && mismatch * size * size > harmless(i)) {
        return i;
      }
    }
    return -1;
  }

  /** An error in a step that could not matter, or that the rounding of f could explain. */
  private double harmless(int component) {
    double roundoff = Math.max(run.arithmetic().unitRoundoff().doubleValue(), 0x1p-53);
    if (run.settings().isAdaptive()) {
      return HARMLESS * run.tolerances().allowed(stepper.state(), component)
          + 16 * roundoff * Math.abs(sizes[back(1)] * entry(Slots.SLOPE, component));
    }
    double largest = 0;
    for (int i = 0; i < run.vectors().dimension(); i++) {
      largest = Math.max(largest, Math.abs(entry(Slots.STATE, i)));
    }
    return 1000 * roundoff * largest;
  }

  private double[] approximately(int slot) {
    return run.vectors().approximate(stepper.vector(slot));
  }

  private double entry(int slot, int component) {
    return run.vectors().approximate(stepper.vector(slot), component);
  }
}
