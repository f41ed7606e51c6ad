package org.onork.solver.scale;

import java.util.Arrays;
import org.onork.solver.step.Position;
import org.onork.solver.system.DropInEquations;

/**
 * Sets the tolerance of the secondary equations of a drop-in. Equations that read their own state
 * can become unstable, so they get a real one. Plain integrals cannot, and Commons Math and
 * Hipparchus give them none. Here their error may be as large as they are, which rarely shortens a
 * step, but still rejects one in which they begin to read their state and blow up.
 */
final class SecondaryControl<T extends Number, V> {
  /**
   * The dependence may begin later in the run, so it is tested again whenever the count of steps
   * has grown by this factor, when their size has doubled, and after each rejected step.
   */
  private static final int SPACING = 4;

  /** A component that is still near zero is given this part of the size of the largest. */
  private static final double LEAST_SIZE = 1e-5;

  /** The relative tolerance, unless that of the primary equations is looser. */
  private static final double TOLERANCE = 1e-8;

  private final DropInEquations equations;
  private final Position<T, V> position;
  private final double[] peaks;
  private boolean needed;
  private long steps;
  private long nextTest;
  private boolean suspected;
  private double sizeAtTest;
  private final double relative;

  SecondaryControl(DropInEquations equations, Position<T, V> position) {
    this.equations = equations;
    this.position = position;
    peaks = new double[position.run.vectors().dimension()];
    relative =
        position.run.tolerances().asked.relative().stream()
            .mapToDouble(Number::doubleValue)
            .reduce(TOLERANCE, Math::max);
  }

  void rejected() {
    suspected = true;
  }

  /** Is called at the start, and after each step. */
  void update(double primarySize) {
    double[] state = position.run.vectors().approximate(position.vector());
    double largest = primarySize > 0 ? Math.min(1, primarySize) : 1;
    for (int i = equations.controlled(); i < state.length; i++) {
      peaks[i] = Math.max(peaks[i], Math.abs(state[i]));
      largest = Math.max(largest, peaks[i]);
    }
    boolean due = steps++ == nextTest;
    nextTest = due ? Math.max(1, SPACING * nextTest) : nextTest;
    if (!needed && (due || suspected || largest > 2 * sizeAtTest)) {
      needed = readThemselves(position.clock.time().doubleValue(), state.clone());
      suspected = false;
      sizeAtTest = largest;
    }
    for (int i = equations.controlled(); i < state.length; i++) {
      double absolute = needed ? relative * Math.max(peaks[i], LEAST_SIZE * largest) : largest;
      position.run.tolerances().controlSecondary(i, relative, absolute);
    }
  }

  private boolean readThemselves(double time, double[] state) {
    double[] slope = equations.probe(time, state);
    for (int i = equations.controlled(); i < state.length; i++) {
      // The shifts differ, so that they do not cancel in a difference of components.
      state[i] += 1e-6 * (2 + Math.sin(i)) * (state[i] == 0 ? 1 : state[i]);
    }
    return !Arrays.equals(slope, equations.probe(time, state));
  }
}
