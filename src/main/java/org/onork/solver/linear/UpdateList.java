package org.onork.solver.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onork.solver.system.Sparsity;

/**
 * Gaussian elimination as a list of scalar operations, worked out once for a pattern. It suits
 * bands and small matrices, whose columns are too short for dense loops. Operations on entries that
 * are always zero are left out, so an unsymmetric pattern costs no more than it must.
 *
 * <p>All values lie in one array: the diagonal by unknown, then L, then U.
 */
final class UpdateList {
  private final Sparsity pattern;
  private final int[] order;
  private final int valueCount;

  /** Where each entry of J lies among the values. */
  private final int[] slots;

  /** Where the entries of L, and the updates, of each pivot end. */
  private final int[] lowerEnds;

  private final int[] updateEnds;

  /** Triples (target, l, u), which stand for values[target] −= values[l] · values[u]. */
  private final int[] updates;

  /** The row and the column of each value, as unknowns. */
  private final int[] rows;

  private final int[] columns;
  private final int firstUpper;

  UpdateList(Sparsity pattern, EliminationTree tree) {
    this.pattern = pattern;
    order = tree.order;
    int dimension = order.length;
    Layout layout = new Layout(tree);
    slots = layout.slotsOf(pattern);
    updateEnds = new int[dimension];
    updates = layout.listUpdates(updateEnds);

    // Only the entries that can be nonzero get a place. Those of U are stored from the last pivot
    // to the first, which is the order in which back substitution reads them.
    for (int unknown = 0; unknown < dimension; unknown++) {
      layout.keep(unknown, unknown, unknown);
    }
    lowerEnds = new int[dimension];
    for (int k = 0; k < dimension; k++) {
      for (int j = 0; j < layout.below[k].length; j++) {
        layout.keep(layout.lower(k, j), order[layout.below[k][j]], order[k]);
      }
      lowerEnds[k] = layout.rows.size();
    }
    firstUpper = layout.rows.size();
    for (int k = dimension - 1; k >= 0; k--) {
      for (int j = layout.below[k].length - 1; j >= 0; j--) {
        layout.keep(layout.lower(k, j) + 1, order[k], order[layout.below[k][j]]);
      }
    }
    rows = layout.rows.toArray();
    columns = layout.columns.toArray();
    valueCount = rows.length;
    Arrays.setAll(slots, k -> layout.kept[slots[k]]);
    Arrays.setAll(updates, k -> layout.kept[updates[k]]);
  }

  DiagonalFactors newFactors(boolean complex) {
    return complex ? new Complex() : new Real();
  }

  private void load(double shift, double[] jacobian, double[] values) {
    Arrays.fill(values, 0);
    for (int k = 0; k < slots.length; k++) {
      values[slots[k]] = -jacobian[k];
    }
    for (int unknown = 0; unknown < pattern.dimension(); unknown++) {
      values[unknown] += shift;
    }
  }

  /** Numbers the entries of the symmetric structure, and finds those that can be nonzero. */
  private static final class Layout {
    final int[][] below;
    final int[] kept;
    final IntList rows;
    final IntList columns;
    private final EliminationTree tree;
    private final int[] starts;
    private final boolean[] nonzero;

    Layout(EliminationTree tree) {
      this.tree = tree;
      int dimension = tree.order.length;
      below = tree.rowsBelow(IntStream.range(0, dimension).toArray());
      starts = new int[dimension + 1];
      starts[0] = dimension;
      for (int k = 0; k < dimension; k++) {
        starts[k + 1] = starts[k] + 2 * below[k].length;
      }
      nonzero = new boolean[starts[dimension]];
      kept = new int[nonzero.length];
      rows = new IntList(nonzero.length);
      columns = new IntList(nonzero.length);
    }

    /** The number of an entry of L. Its mirror image in U has the next one. */
    int lower(int column, int index) {
      return starts[column] + 2 * index;
    }

    private int use(int row, int column) {
      int first = Math.min(row, column);
      int slot =
          row == column
              ? tree.order[row]
              : lower(first, Arrays.binarySearch(below[first], Math.max(row, column)))
                  + (row < column ? 1 : 0);
      nonzero[slot] = true;
      return slot;
    }

    int[] slotsOf(Sparsity pattern) {
      int[] slots = new int[pattern.rows.length];
      for (int column = 0; column < pattern.dimension(); column++) {
        for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
          slots[k] = use(tree.place[pattern.rows[k]], tree.place[column]);
        }
      }
      return slots;
    }

    int[] listUpdates(int[] ends) {
      IntList list = new IntList(3 * (int) tree.updates());
      for (int k = 0; k < below.length; k++) {
        for (int i = 0; i < below[k].length; i++) {
          for (int j = 0; j < below[k].length && nonzero[lower(k, i)]; j++) {
            if (nonzero[lower(k, j) + 1]) {
              list.add(use(below[k][i], below[k][j]));
              list.add(lower(k, i));
              list.add(lower(k, j) + 1);
            }
          }
        }
        ends[k] = list.size();
      }
      return list.toArray();
    }

    void keep(int slot, int row, int column) {
      if (nonzero[slot]) {
        kept[slot] = rows.size();
        rows.add(row);
        columns.add(column);
      }
    }
  }

  /** The factors are L, the pivots, and U with each row divided by its pivot. */
  private final class Real extends DiagonalFactors {
    private final double[] values = new double[valueCount];

    Real() {
      super(order.length, false);
    }

    @Override
    void factor(double realShift, double imaginaryShift, double[] jacobian) {
      double[] v = values;
      load(realShift, jacobian, v);
      int entry = order.length;
      int next = 0;
      for (int k = 0; k < order.length; k++) {
        double inverse = 1 / v[order[k]];
        inverseReal[order[k]] = inverse;
        for (; entry < lowerEnds[k]; entry++) {
          v[entry] *= inverse;
        }
        for (; next < updateEnds[k]; next += 3) {
          v[updates[next]] -= v[updates[next + 1]] * v[updates[next + 2]];
        }
      }
      for (int k = firstUpper; k < valueCount; k++) {
        v[k] *= inverseReal[rows[k]];
      }
    }

    @Override
    void solve(double[] real, double[] imaginary) {
      substitute(order.length, firstUpper, real);
      for (int i = 0; i < inverseReal.length; i++) {
        real[i] *= inverseReal[i];
      }
      substitute(firstUpper, valueCount, real);
    }

    private void substitute(int from, int to, double[] x) {
      for (int k = from; k < to; k++) {
        x[rows[k]] -= values[k] * x[columns[k]];
      }
    }
  }

  private final class Complex extends DiagonalFactors {
    private final double[] re = new double[valueCount];
    private final double[] im = new double[valueCount];

    Complex() {
      super(order.length, true);
    }

    @Override
    void factor(double realShift, double imaginaryShift, double[] jacobian) {
      load(realShift, jacobian, re);
      Arrays.fill(im, 0, order.length, imaginaryShift);
      Arrays.fill(im, order.length, valueCount, 0);
      int entry = order.length;
      int next = 0;
      for (int k = 0; k < order.length; k++) {
        int pivot = order[k];
        setPivot(pivot, re[pivot], im[pivot]);
        for (; entry < lowerEnds[k]; entry++) {
          divide(re, im, entry, pivot);
        }
        for (; next < updateEnds[k]; next += 3) {
          int target = updates[next];
          double a = re[updates[next + 1]];
          double b = im[updates[next + 1]];
          double c = re[updates[next + 2]];
          double d = im[updates[next + 2]];
          re[target] -= a * c - b * d;
          im[target] -= a * d + b * c;
        }
      }
      for (int k = firstUpper; k < valueCount; k++) {
        divide(re, im, k, rows[k]);
      }
    }

    @Override
    void solve(double[] real, double[] imaginary) {
      substitute(order.length, firstUpper, real, imaginary);
      for (int i = 0; i < inverseReal.length; i++) {
        divide(real, imaginary, i, i);
      }
      substitute(firstUpper, valueCount, real, imaginary);
    }

    private void substitute(int from, int to, double[] real, double[] imaginary) {
      for (int k = from; k < to; k++) {
        double a = real[columns[k]];
        double b = imaginary[columns[k]];
        int row = rows[k];
        double c = re[k];
        double d = im[k];
        real[row] -= a * c - b * d;
        imaginary[row] -= a * d + b * c;
      }
    }
  }
}
