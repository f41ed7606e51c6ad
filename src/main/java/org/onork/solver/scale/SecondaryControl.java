package org.onork.solver.scale;

import java.util.Arrays;
import org.onork.solver.step.Position;
import org.onork.solver.system.DropInEquations;

/**
 * Decides whether the secondary equations of a drop-in need error control. Plain integrals get
 * none, as in Commons Math and Hipparchus, because no step can make them unstable. Equations that
 * read their own state can become unstable, so they get a tolerance.
 */
final class SecondaryControl<T extends Number, V> {
  /**
   * The dependence may begin later in the run, so it is tested again whenever the count of steps
   * has grown by this factor.
   */
  private static final int SPACING = 4;

  /** A component that is still near zero is given this part of the size of the largest. */
  private static final double LEAST_SIZE = 1e-5;

  private final DropInEquations equations;
  private final Position<T, V> position;
  private final double[] peaks;
  private boolean needed;
  private long steps;
  private long nextTest;

  SecondaryControl(DropInEquations equations, Position<T, V> position) {
    this.equations = equations;
    this.position = position;
    peaks = new double[position.run.vectors().dimension()];
  }

  /** Is called at the start, and after each step. */
  void update(double primarySize) {
    if (!needed && steps++ == nextTest) {
      nextTest = Math.max(1, SPACING * nextTest);
      needed =
          readThemselves(
              position.clock.time().doubleValue(),
              position.run.vectors().approximate(position.vector()).clone());
    }
    if (needed) {
      double[] state = position.run.vectors().approximate(position.vector());
      double largest = primarySize > 0 ? Math.min(1, primarySize) : 1;
      for (int i = equations.controlled(); i < state.length; i++) {
        peaks[i] = Math.max(peaks[i], Math.abs(state[i]));
        largest = Math.max(largest, peaks[i]);
      }
      for (int i = equations.controlled(); i < state.length; i++) {
        position.run.tolerances().controlSecondary(i, Math.max(peaks[i], LEAST_SIZE * largest));
      }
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
