package org.onork.method;

import static org.onork.number.Exact.ONE;
import static org.onork.number.Exact.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.onork.number.Exact;

/**
 * Linear equations whose unknowns are the coupling coefficients a_ij, for from ≤ j &lt; i &lt; to.
 */
final class CouplingSystem {
  private record Entry(int row, int column) {}

  private final List<Entry> entries = new ArrayList<>();
  private final LinearSystem system;

  CouplingSystem(int from, int to) {
    for (int i = from; i < to; i++) {
      for (int j = from; j < i; j++) {
        entries.add(new Entry(i, j));
      }
    }
    system = new LinearSystem(entries.size());
  }

  /** Adds the equation Σ_ij weight(i, j) a_ij = value. */
  void add(BiFunction<Integer, Integer, Exact> weight, Exact value) {
    system.add(n -> weight.apply(entries.get(n).row, entries.get(n).column), value);
  }

  /** Adds the equation Σ_j weight(j) a_ij = value for one row i. */
  void addRow(int row, IntFunction<Exact> weight, Exact value) {
    add((i, j) -> i == row ? weight.apply(j) : ZERO, value);
  }

  /** Adds the equation Σ_i weight(i) a_ij = value for one column j. */
  void addColumn(int column, IntFunction<Exact> weight, Exact value) {
    add((i, j) -> j == column ? weight.apply(i) : ZERO, value);
  }

  /** Gives one coefficient its value. */
  void set(int row, int column, Exact value) {
    addRow(row, j -> j == column ? ONE : ZERO, value);
  }

  /** Writes the solution into a matrix. Throws ArithmeticException unless there is exactly one. */
  void solveInto(Exact[][] a) {
    List<Exact> solution = system.solve();
    for (int n = 0; n < entries.size(); n++) {
      a[entries.get(n).row][entries.get(n).column] = solution.get(n);
    }
  }
}
