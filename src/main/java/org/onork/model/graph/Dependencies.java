package org.onork.model.graph;

import java.util.Optional;
import java.util.stream.IntStream;
import org.onork.solver.system.Sparsity;

/** Finds the components that each equation reads. */
public final class Dependencies {
  /** A pattern with more entries than this is not kept. */
  private static final long MOST_ENTRIES = 10_000_000;

  /** Nor is one that fills more than this part of the matrix, unless the system is small. */
  private static final double DENSE = 0.15;

  private static final int SMALL = 64;

  private Dependencies() {}

  /** Returns the pattern of the Jacobian, unless that is large and dense. */
  public static Optional<Sparsity> of(Graph graph, int[] slopes) {
    int[][] reads = new int[slopes.length][];
    int[] seenBy = new int[graph.size()];
    int[] stack = new int[2 * graph.size() + 1];
    double spare =
        Math.min(MOST_ENTRIES, Math.max(SMALL * SMALL, DENSE * slopes.length * slopes.length));
    for (int row = 0; row < slopes.length && spare >= 0; row++) {
      IntStream.Builder found = IntStream.builder();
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
        } else {
          found.add(graph.first(node));
        }
      }
      reads[row] = found.build().toArray();
      spare -= reads[row].length;
    }
    return spare < 0 ? Optional.empty() : Optional.of(new Sparsity(reads));
  }

  /** Returns whether these nodes are linear in the state, with constant coefficients. */
  public static boolean areLinear(Graph graph, int[] slopes) {
    return graph.needed(slopes).stream()
        .filter(graph::dependsOnState)
        .allMatch(
            node ->
                switch (graph.op(node)) {
                  case STATE, NEGATE, ADD, SUBTRACT -> true;
                  case MULTIPLY ->
                      graph.isConstant(graph.first(node)) || graph.isConstant(graph.second(node));
                  case DIVIDE -> graph.isConstant(graph.second(node));
                  default -> false;
                });
  }
}
