package org.onork.cli.solve;

import java.util.Arrays;
import org.onork.cli.options.Selection;
import org.onork.number.Arithmetic;
import org.onork.ode.State;

/**
 * Recognizes the columns that are errors, such as y − exp(t) or the drift of an energy. Between the
 * steps such a column shows the error of the interpolant, so it is drawn at the steps alone. It is
 * a difference of nearly equal terms, which a slight change of the state moves by more than its
 * size.
 */
final class ErrorColumns {
  private static final double SLIGHT = 1e-4;

  private final Selection shown;
  private final double[] largest;
  private final double[] largestMove;

  ErrorColumns(Selection shown) {
    this.shown = shown;
    largest = new double[shown.names().size()];
    largestMove = new double[largest.length];
  }

  void observe(State state, Arithmetic<?> arithmetic) {
    double[] moved = state.values();
    // Unequal factors do not cancel in a ratio or a difference of components.
    Arrays.setAll(moved, i -> moved[i] * (1 + SLIGHT * (1 + 0.618 * i % 1)));
    double[] values = shown.values(state, arithmetic);
    double[] others = shown.values(State.of(state.time(), moved), arithmetic);
    for (int k = 0; k < values.length; k++) {
      if (Double.isFinite(values[k] - others[k])) {
        largest[k] = Math.max(largest[k], Math.abs(values[k]));
        largestMove[k] = Math.max(largestMove[k], Math.abs(values[k] - others[k]));
      }
    }
  }

  boolean isError(int column) {
    return largestMove[column] > largest[column];
  }
}
