package org.onork.solver.linear;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.onork.solver.system.Sparsity;

/**
 * The symbolic part of a multifrontal factorization (Duff and Reid, 1983). Columns with nearly the
 * same rows are eliminated together, in a small dense matrix called a front. What remains of a
 * front is its contribution block, which waits on a stack until it is added to the parent's front.
 *
 * <p>A front lists its unknowns in reverse order of elimination, so the pivots come last. Every
 * inner loop then runs from 0 with one index for all its arrays, which the JIT compiler vectorizes.
 */
final class Fronts {
  /** The share of a front's factors that may be zeros, stored for the sake of larger fronts. */
  private static final double PADDING = 0.1;

  /** One front, with the places to which it takes the entries of J and its contribution block. */
  static final class Front {
    final int[] unknowns;

    /** The size of the contribution block. The unknowns from here on are the pivots. */
    final int rest;

    /** The children, in the order in which their blocks leave the stack. */
    final Deque<Front> children = new ArrayDeque<>(2);

    /** The position in the parent's front of each row of the contribution block. */
    final int[] inParent;

    /** Triples of an index among the entries of J, a row and a column. */
    final IntList entries = new IntList(0);

    Front(int[] unknowns, int rest) {
      this.unknowns = unknowns;
      this.rest = rest;
      inParent = new int[rest];
    }
  }

  final int dimension;

  /** Children come before their parents. */
  final Front[] all;

  /** The size of the largest front. */
  final int widest;

  /** The most numbers that the stack holds at one time. */
  final long stackSize;

  private final @Nullable Workspace[] workspaces = new Workspace[2];

  /**
   * Storage for the real or the imaginary parts of a front, of the stack and of a right-hand side.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  record Workspace(double[][] front, double[] stack, double[] vector) {}

  Fronts(Sparsity pattern, EliminationTree unordered) {
    EliminationTree tree = unordered.postordered();
    dimension = pattern.dimension();
    int[] frontOf = groupColumns(tree);
    int[][] below = tree.rowsBelow(frontOf);
    all = new Front[below.length];
    int first = 0;
    for (int column = 0; column < dimension; column++) {
      int index = frontOf[column];
      if (column + 1 == dimension || frontOf[column + 1] != index) {
        int[] rows = below[index];
        int last = column;
        int[] unknowns = new int[rows.length + last - first + 1];
        Arrays.setAll(
            unknowns,
            k -> tree.order[k < rows.length ? rows[rows.length - 1 - k] : last + rows.length - k]);
        all[index] = new Front(unknowns, rows.length);
        first = column + 1;
      }
    }
    int largest = 0;
    long top = 0;
    long highest = 0;
    int[] positions = new int[dimension];
    int[] byRow = pattern.entriesByRow();
    int[] rowStarts = new int[dimension + 1];
    for (int row = 0; row < dimension; row++) {
      rowStarts[row + 1] = rowStarts[row] + pattern.reads[row].length;
    }
    for (Front front : all) {
      for (int k = 0; k < front.unknowns.length; k++) {
        positions[front.unknowns[k]] = k;
      }
      for (Front child : front.children) {
        Arrays.setAll(child.inParent, k -> positions[child.unknowns[k]]);
        top -= (long) child.rest * child.rest;
      }
      for (int k = front.rest; k < front.unknowns.length; k++) {
        int pivot = front.unknowns[k];
        // An entry of J joins the front of whichever of its row and column is eliminated first.
        for (int j = pattern.starts[pivot]; j < pattern.starts[pivot + 1]; j++) {
          if (tree.place[pattern.rows[j]] >= tree.place[pivot]) {
            addEntry(front, j, positions[pattern.rows[j]], k);
          }
        }
        for (int j = 0; j < pattern.reads[pivot].length; j++) {
          if (tree.place[pattern.reads[pivot][j]] > tree.place[pivot]) {
            addEntry(front, byRow[rowStarts[pivot] + j], k, positions[pattern.reads[pivot][j]]);
          }
        }
      }
      if (front.rest > 0) {
        all[frontOf[tree.place[front.unknowns[front.rest - 1]]]].children.push(front);
      }
      top += (long) front.rest * front.rest;
      highest = Math.max(highest, top);
      largest = Math.max(largest, front.unknowns.length);
    }
    widest = largest;
    stackSize = highest;
  }

  private static void addEntry(Front front, int index, int row, int column) {
    front.entries.add(index);
    front.entries.add(row);
    front.entries.add(column);
  }

  /** Lets a column join the front of its last child while that adds few zeros. */
  private static int[] groupColumns(EliminationTree tree) {
    int[] frontOf = new int[tree.order.length];
    double pivots = 1;
    double nonzeros = tree.counts[0] + 1;
    for (int column = 1; column < frontOf.length; column++) {
      int own = tree.counts[column] + 1;
      double stored = (pivots + 1) * (own + pivots / 2);
      boolean joins = tree.parent[column - 1] == column && nonzeros + own >= (1 - PADDING) * stored;
      frontOf[column] = frontOf[column - 1] + (joins ? 0 : 1);
      pivots = joins ? pivots + 1 : 1;
      nonzeros = joins ? nonzeros + own : own;
    }
    return frontOf;
  }

  /**
   * All factors of a run share the workspace for real parts (0) and that for imaginary ones (1).
   */
  Workspace workspace(int part) {
    Workspace workspace = workspaces[part];
    if (workspace == null) {
      workspace =
          new Workspace(
              new double[widest][widest],
              new double[Math.toIntExact(stackSize)],
              new double[widest]);
      workspaces[part] = workspace;
    }
    return workspace;
  }
}
