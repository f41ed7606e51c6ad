package org.onork.model.graph;

import java.util.Optional;
import java.util.stream.IntStream;
import org.onork.solver.system.Sparsity;

/** Finds the components that each equation reads. */
public final class Dependencies {
  /** With fewer equations than this, a dense matrix is as quick as a sparse one. */
  private static final int LEAST_SPARSE = 24;

  /**
   * A pattern is dense if it fills more than this part of the matrix, or has more entries than
   * this.
   */
  private static final double DENSE = 0.15;

  private static final long MOST_ENTRIES = 10_000_000;

  /**
   * A row that reads more components than this, as a total does, would cost a derivative for each.
   * It is left out, which slows Newton's iteration at worst, and does not change its result.
   */
  private static final int LONGEST_ROW = 2000;

  private static final int MOST_LEFT_OUT = 20;

  private Dependencies() {}

  /** Empty if the Jacobian is small or dense. */
  public static Optional<Sparsity> of(Graph graph, int[] slopes) {
    int[][] reads = new int[slopes.length][];
    int[] seenBy = new int[graph.size()];
    int[] stack = new int[2 * graph.size() + 1];
    double room =
        slopes.length < LEAST_SPARSE
            ? -1
            : Math.min(MOST_ENTRIES, DENSE * slopes.length * slopes.length);
    int leftOut = 0;
    for (int row = 0; row < slopes.length && room >= 0; row++) {
      IntStream.Builder found = IntStream.builder().add(row);
      int top = 0;
      stack[top++] = slopes[row];
      while (top > 0) {
        top--;
        int node = stack[top];
        if (seenBy[node] == row + 1 || !graph.dependsOnState(node)) {
          continue;
        }
        seenBy[node] = row + 1;
        if (graph.op(node).arity > 0) {
          stack[top++] = graph.first(node);
          stack[top++] = graph.second(node);
        } else if (graph.first(node) != row) {
          found.add(graph.first(node));
        }
      }
      reads[row] = found.build().toArray();
      if (reads[row].length > LONGEST_ROW && leftOut++ < MOST_LEFT_OUT) {
        reads[row] = new int[] {row};
      }
      room -= reads[row].length;
    }
    return room < 0 ? Optional.empty() : Optional.of(new Sparsity(reads));
  }
}
