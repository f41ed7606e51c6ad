package org.onork.solver.linear;

import java.util.Arrays;
import java.util.List;

/**
 * The real or the imaginary parts of multifrontal factors. Moving numbers between J, the fronts,
 * the stack and a right-hand side never mixes the two, so it is written once, here.
 */
final class FrontalPart {
  /** The column of L and the row of U of each pivot, indexed by position in the pivot's front. */
  final double[][] lower;

  final double[][] upper;

  /** The rows of the front that is being eliminated. */
  final double[][] rows;

  /** The entries of a right-hand side that belong to one front. */
  final double[] vector;

  private final double[] stack;
  private int top;

  FrontalPart(Fronts fronts, Fronts.Workspace workspace) {
    lower = new double[fronts.dimension][];
    upper = new double[fronts.dimension][];
    // The arrays are made in the order in which a solve reads them, so they lie in it in memory.
    for (double[][] factor : List.of(lower, upper)) {
      for (Fronts.Front front : fronts.all) {
        for (int k = front.unknowns.length - 1; k >= front.rest; k--) {
          factor[front.unknowns[k]] = new double[k];
        }
      }
    }
    rows = workspace.front();
    stack = workspace.stack();
    vector = workspace.vector();
  }

  /** Starts a front from the shift and the contribution blocks of its children. */
  void assemble(Fronts.Front front, double shift) {
    int size = front.unknowns.length;
    for (int i = 0; i < size; i++) {
      Arrays.fill(rows[i], 0, size, 0);
    }
    for (int i = front.rest; i < size; i++) {
      rows[i][i] = shift;
    }
    for (Fronts.Front child : front.children) {
      int[] positions = child.inParent;
      top -= positions.length * positions.length;
      for (int i = 0; i < positions.length; i++) {
        double[] row = rows[positions[i]];
        int start = top + i * positions.length;
        for (int j = 0; j < positions.length; j++) {
          row[positions[j]] += stack[start + j];
        }
      }
    }
  }

  void subtractJacobian(Fronts.Front front, double[] jacobian) {
    IntList entries = front.entries;
    for (int k = 0; k < entries.size(); k += 3) {
      rows[entries.get(k + 1)][entries.get(k + 2)] -= jacobian[entries.get(k)];
    }
  }

  /** Moves a finished row to U if it is a pivot's, and otherwise onto the stack. */
  void store(Fronts.Front front, int row) {
    if (row >= front.rest) {
      System.arraycopy(rows[row], 0, upper[front.unknowns[row]], 0, row);
    } else {
      System.arraycopy(rows[row], 0, stack, top + row * front.rest, front.rest);
    }
  }

  /** Closes the contribution block, once all its rows are stored. */
  void push(Fronts.Front front) {
    top += front.rest * front.rest;
  }

  void gather(Fronts.Front front, double[] from) {
    for (int k = 0; k < front.unknowns.length; k++) {
      vector[k] = from[front.unknowns[k]];
    }
  }

  void scatter(Fronts.Front front, double[] to) {
    for (int k = 0; k < front.unknowns.length; k++) {
      to[front.unknowns[k]] = vector[k];
    }
  }
}
