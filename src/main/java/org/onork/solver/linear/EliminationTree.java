package org.onork.solver.linear;

import java.util.Arrays;
import org.onork.solver.system.Sparsity;

/**
 * The structure of the factors for one order of elimination, on the pattern of J + Jᵀ. A
 * <i>column</i> here is a place in that order. The parent of a column is the first later one that
 * its elimination changes (Davis, Direct Methods for Sparse Linear Systems, chapter 4).
 */
final class EliminationTree {
  static final int NONE = -1;

  private final int[][] neighbours;

  /** The unknown of each column. */
  final int[] order;

  /** The column of each unknown. */
  final int[] place;

  final int[] parent;

  /** The number of entries of L below the diagonal, in each column. */
  final int[] counts;

  /** Finds a good order for a pattern, and analyses it. */
  static EliminationTree of(Sparsity pattern) {
    int[][] neighbours = pattern.neighbours();
    return new EliminationTree(neighbours, MinimumDegree.order(neighbours));
  }

  private EliminationTree(int[][] neighbours, int[] order) {
    this.neighbours = neighbours;
    this.order = order;
    int dimension = order.length;
    place = new int[dimension];
    parent = new int[dimension];
    counts = new int[dimension];
    for (int column = 0; column < dimension; column++) {
      place[order[column]] = column;
    }
    Arrays.fill(parent, NONE);
    // A row of L has its entries on the paths that lead up the tree from its entries in J.
    int[] seenBy = new int[dimension];
    for (int row = 0; row < dimension; row++) {
      seenBy[row] = row;
      for (int unknown : neighbours[order[row]]) {
        for (int k = place[unknown]; k < row && seenBy[k] != row; k = parent[k]) {
          seenBy[k] = row;
          counts[k]++;
          parent[k] = parent[k] == NONE ? row : parent[k];
        }
      }
    }
  }

  /** The number of entries of L and U together. */
  double entries() {
    double total = 0;
    for (int count : counts) {
      total += 2.0 * count + 1;
    }
    return total;
  }

  /** The number of multiplications and subtractions, in pairs, that a real factoring takes. */
  double updates() {
    double total = 0;
    for (int count : counts) {
      total += (double) count * count;
    }
    return total;
  }

  /**
   * Returns an order with the same fill in which each subtree is contiguous. The child with the
   * longest column comes right before its parent, since it is the best one to share a front with.
   */
  EliminationTree postordered() {
    int dimension = order.length;
    int[] sizes = new int[dimension];
    long[] byCount = new long[dimension];
    for (int column = 0; column < dimension; column++) {
      sizes[column]++;
      if (parent[column] != NONE) {
        sizes[parent[column]] += sizes[column];
      }
      byCount[column] = (long) counts[column] << Integer.SIZE | column;
    }
    Arrays.sort(byCount);
    // First each column gets its distance from its parent, and then its place from the root down.
    int[] places = new int[dimension];
    int[] taken = new int[dimension + 1];
    for (int k = dimension - 1; k >= 0; k--) {
      int column = (int) byCount[k];
      places[column] = taken[parent[column] + 1] + 1;
      taken[parent[column] + 1] += sizes[column];
    }
    int[] postorder = new int[dimension];
    for (int column = dimension - 1; column >= 0; column--) {
      places[column] =
          (parent[column] == NONE ? dimension : places[parent[column]]) - places[column];
      postorder[places[column]] = order[column];
    }
    return new EliminationTree(neighbours, postorder);
  }

  /**
   * For each group of columns, lists in ascending order the later rows in which L has entries.
   *
   * @param groupOf the group of each column. A group is a run of columns, each of which but the
   *     last has the next as its parent.
   */
  int[][] rowsBelow(int[] groupOf) {
    int[] last = new int[groupOf[groupOf.length - 1] + 1];
    for (int column = 0; column < groupOf.length; column++) {
      last[groupOf[column]] = column;
    }
    int[][] rows = new int[last.length][];
    Arrays.setAll(rows, group -> new int[counts[last[group]]]);
    int[] filled = new int[last.length];
    for (int row = 0; row < order.length; row++) {
      for (int unknown : neighbours[order[row]]) {
        int group = groupOf[place[unknown]];
        while (last[group] < row && (filled[group] == 0 || rows[group][filled[group] - 1] != row)) {
          rows[group][filled[group]++] = row;
          group = groupOf[parent[last[group]]];
        }
      }
    }
    return rows;
  }
}
