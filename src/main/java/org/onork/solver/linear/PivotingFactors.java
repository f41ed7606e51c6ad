package org.onork.solver.linear;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Sparsity;

/**
 * The slow and safe factorization: Gilbert and Peierls's sparse LU with partial pivoting (1988), in
 * double-double. Pivoting cures a small pivot on the diagonal. The extra digits cure a step so long
 * that in double the shift vanishes beside J, which leaves the matrix singular if the equations
 * conserve a quantity.
 */
final class PivotingFactors implements Factors {
  /**
   * The diagonal remains the pivot unless it is below this share of the largest candidate. That
   * preserves the fill of the ordering, and the extra digits pay for the growth that it allows.
   */
  private static final double DIAGONAL_PREFERENCE = 1e-3;

  private static final int NONE = -1;

  /** A sparse column, whose rows are unknowns. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  private record Column(int[] rows, double[] values) {}

  private final Sparsity pattern;
  private final int[] order;
  private final boolean complex;
  private final Column[] lower;
  private final Column[] upper;
  private final WideComplex[] inversePivots;
  private final int[] pivotRows;

  /** The step at which each row became the pivot. */
  private final int[] stepOf;

  private final double[] work;
  private final int[] seenIn;
  private final int[] path;
  private final int[] cursors;

  PivotingFactors(Sparsity pattern, int[] order, boolean complex) {
    this.pattern = pattern;
    this.order = order;
    this.complex = complex;
    int dimension = order.length;
    lower = new Column[dimension];
    upper = new Column[dimension];
    inversePivots = new WideComplex[dimension];
    pivotRows = new int[dimension];
    stepOf = new int[dimension];
    work = new double[WideComplex.DOUBLES * dimension];
    seenIn = new int[dimension];
    path = new int[dimension];
    cursors = new int[dimension];
  }

  @Override
  public boolean factor(double realShift, double imaginaryShift, double[] jacobian) {
    Arrays.fill(stepOf, NONE);
    Arrays.fill(seenIn, NONE);
    Arrays.fill(work, 0);
    IntList reached = new IntList(order.length);
    for (int step = 0; step < order.length; step++) {
      Halt.ifInterrupted();
      int column = order[step];
      reached.truncate(0);
      WideComplex.of(realShift, imaginaryShift).write(work, column);
      for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
        int row = pattern.rows[k];
        WideComplex.read(work, row).minus(WideComplex.of(jacobian[k], 0)).write(work, row);
        search(row, step, reached);
      }
      for (int k = reached.size() - 1; k >= 0; k--) {
        int row = reached.get(k);
        if (stepOf[row] != NONE) {
          subtract(lower[stepOf[row]], WideComplex.read(work, row));
        }
      }
      if (!finishColumn(step, reached.toArray())) {
        return false;
      }
    }
    return true;
  }

  /** Lists the rows that an entry fills through L, each after all those that it fills in turn. */
  private void search(int start, int step, IntList reached) {
    int depth = seenIn[start] == step ? NONE : 0;
    path[0] = start;
    while (depth >= 0) {
      int row = path[depth];
      if (seenIn[row] != step) {
        seenIn[row] = step;
        cursors[row] = stepOf[row] == NONE ? 0 : lower[stepOf[row]].rows.length;
      }
      if (cursors[row] == 0) {
        reached.add(row);
        depth--;
      } else {
        cursors[row]--;
        int next = lower[stepOf[row]].rows[cursors[row]];
        if (seenIn[next] != step) {
          path[++depth] = next;
        }
      }
    }
  }

  /** Chooses the pivot, and moves the column from the work vector into L and U. */
  private boolean finishColumn(int step, int[] rows) {
    int pivot = NONE;
    double best = 0;
    for (int row : rows) {
      double merit =
          WideComplex.read(work, row).size() / (row == order[step] ? DIAGONAL_PREFERENCE : 1);
      if (stepOf[row] == NONE && merit > best) {
        best = merit;
        pivot = row;
      }
    }
    if (pivot == NONE) {
      return false;
    }
    inversePivots[step] = WideComplex.read(work, pivot).reciprocal();
    WideComplex.ZERO.write(work, pivot);
    upper[step] = take(rows, row -> stepOf[row] != NONE, WideComplex.of(1, 0));
    pivotRows[step] = pivot;
    stepOf[pivot] = step;
    lower[step] = take(rows, row -> stepOf[row] == NONE, inversePivots[step]);
    return Double.isFinite(inversePivots[step].size());
  }

  private Column take(int[] candidates, IntPredicate wanted, WideComplex factor) {
    int[] rows = Arrays.stream(candidates).filter(wanted).toArray();
    double[] values = new double[WideComplex.DOUBLES * rows.length];
    for (int k = 0; k < rows.length; k++) {
      WideComplex.read(work, rows[k]).times(factor).write(values, k);
      WideComplex.ZERO.write(work, rows[k]);
    }
    return new Column(rows, values);
  }

  private void subtract(Column column, WideComplex factor) {
    for (int k = 0; k < column.rows.length; k++) {
      WideComplex.read(work, column.rows[k])
          .minus(WideComplex.read(column.values, k).times(factor))
          .write(work, column.rows[k]);
    }
  }

  @Override
  public void solve(double[] real, double[] imaginary) {
    for (int i = 0; i < order.length; i++) {
      WideComplex.of(real[i], complex ? imaginary[i] : 0).write(work, i);
    }
    for (int step = 0; step < order.length; step++) {
      subtract(lower[step], WideComplex.read(work, pivotRows[step]));
    }
    for (int step = order.length - 1; step >= 0; step--) {
      WideComplex value = WideComplex.read(work, pivotRows[step]).times(inversePivots[step]);
      subtract(upper[step], value);
      real[order[step]] = value.real().doubleValue();
      if (complex) {
        imaginary[order[step]] = value.imaginary().doubleValue();
      }
    }
  }
}
