package org.onork.model.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onork.model.syntax.Op;

/**
 * The sensitivities of a system. They follow its state, all components for the first parameter,
 * then all for the next.
 *
 * @param dimension that of the system itself
 */
public record Variations(int dimension, int count) {
  /** The place of one sensitivity in the state. */
  public int place(int parameter, int component) {
    return (parameter + 1) * dimension + component;
  }

  /** The derivatives of some nodes at a fixed time, by each parameter in turn. */
  public int[] of(Graph graph, int... nodes) {
    return IntStream.range(0, count)
        .flatMap(
            k ->
                Arrays.stream(
                    Tangents.given(
                        graph,
                        leaf ->
                            switch (graph.op(leaf)) {
                              case STATE -> graph.leaf(Op.STATE, place(k, graph.first(leaf)));
                              case VARIATION ->
                                  graph.first(leaf) == k ? graph.literal(1) : Tangents.NONE;
                              default -> Tangents.NONE;
                            },
                        nodes)))
        .toArray();
  }

  /** Some nodes and then their derivatives. For slopes these are the variational equations. */
  public int[] extend(Graph graph, int... nodes) {
    return count == 0
        ? nodes
        : IntStream.concat(Arrays.stream(nodes), Arrays.stream(of(graph, nodes))).toArray();
  }

  /**
   * By how much each parameter delays a zero of each function. The slope is the direction of their
   * tape.
   */
  public int[] delays(Graph graph, int... functions) {
    int[] shifts = of(graph, functions);
    int[] rates = count == 0 ? shifts : Tangents.of(graph, false, functions);
    return IntStream.range(0, shifts.length)
        .map(
            i ->
                graph.apply(
                    Op.NEGATE,
                    graph.apply(
                        Op.DIVIDE,
                        shifts[i],
                        graph.apply(Op.GUARD, rates[i % functions.length], shifts[i]))))
        .toArray();
  }
}
