package org.onork.solver.rungekutta;

import java.util.LinkedHashMap;
import java.util.Map;
import org.onork.ode.Warning;
import org.onork.solver.callback.DerivativeProbe;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Run;

/**
 * Notices a wrong Jacobian from what the steps compute anyway. The change of f over a step must be
 * about h times the mean of Df at its ends. Only after that has failed several times in a row does
 * it spend evaluations, to name the entry.
 */
final class DerivativeMonitor<T extends Number, V> {
  /** Steps between two looks: few at first, for the sake of short runs. */
  private static final int EARLY_INTERVAL = 2;

  private static final int INTERVAL = 32;

  /** A right Df fails the test only by chance, where f has an inflection in the step. */
  private static final int FAILURES_IN_A_ROW = 4;

  private static final int MOST_PROBES = 3;

  private final RungeKuttaStepper<T, V> stepper;
  private final Run<T, V> run;
  private long steps;
  private int suspect = -1;
  private int failures;
  private int probes;

  DerivativeMonitor(RungeKuttaStepper<T, V> stepper, Run<T, V> run) {
    this.stepper = stepper;
    this.run = run;
  }

  /** Called for each step that has passed, while the stepper holds both of its ends. */
  void observe() {
    steps++;
    if ((steps & (steps < INTERVAL ? EARLY_INTERVAL - 1 : INTERVAL - 1)) == 0
        && probes < MOST_PROBES
        && !run.clock().reachesStop()) {
      look();
    }
  }

  private void look() {
    if (suspect >= 0 && disagrees(suspect)) {
      failures++;
    } else {
      suspect = -1;
      for (int i = 0; suspect < 0 && i < run.vectors().dimension(); i++) {
        suspect = disagrees(i) ? i : -1;
      }
      failures = 1;
    }
    if (failures == FAILURES_IN_A_ROW) {
      failures = 0;
      probe();
    }
  }

  /** With a right Df the mismatch is of third order in h, and the change of h Df of second. */
  private boolean disagrees(int component) {
    double step = run.clock().direction * run.clock().size();
    double before = step * entry(Slots.DERIVATIVE, component);
    double after = step * entry(Slots.NEXT_DERIVATIVE, component);
    double change = entry(Slots.NEXT_SLOPE, component) - entry(Slots.SLOPE, component);
    double mismatch = Math.abs(change - (before + after) / 2);
    return mismatch > Math.abs(after - before) && mismatch * Math.abs(step) > harmless(component);
  }

  /** An error in a step that could not matter, or that the rounding of f could explain. */
  private double harmless(int component) {
    double largest = 0;
    for (int i = 0; i < run.vectors().dimension(); i++) {
      largest = Math.max(largest, Math.abs(entry(Slots.STATE, i)));
    }
    double roundoff = Math.max(run.arithmetic().unitRoundoff().doubleValue(), 0x1p-53);
    return run.settings().isAdaptive()
        ? run.tolerances().allowed(stepper.state(), component)
            + 16 * roundoff * run.clock().size() * Math.abs(entry(Slots.SLOPE, component))
        : 1000 * roundoff * largest;
  }

  private double entry(int slot, int component) {
    return run.vectors().approximate(stepper.vector(slot), component);
  }

  private void probe() {
    Clock<T> clock = run.clock();
    Map<String, String> found = new LinkedHashMap<>();
    double timeScale = Math.min(clock.room(), clock.span - clock.remaining());
    new DerivativeProbe<>(run.callbacks(), clock.time(), stepper.state(), timeScale).compare(found);
    probes = found.isEmpty() ? probes + 1 : MOST_PROBES;
    found.values().stream()
        .findFirst()
        .ifPresent(
            entry ->
                run.warn(
                    Warning.Kind.WRONG_DERIVATIVE,
                    "The derivative does not match f, which costs steps and accuracy: "
                        + entry
                        + " DerivativeCheck lists all wrong entries."));
  }
}
