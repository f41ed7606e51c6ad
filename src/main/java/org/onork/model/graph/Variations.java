package org.onork.model.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onork.model.operation.Op;
import org.onork.model.operation.Term;

/**
 * The layout of a system's sensitivities. They come after its own components in the state: first
 * all components for the first parameter, then all for the second, and so on.
 *
 * @param dimension the number of components without the sensitivities
 * @param count the number of parameters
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
                                  graph.first(leaf) == k ? graph.literal(1) : Term.ZERO;
                              default -> Term.ZERO;
                            },
                        nodes)))
        .toArray();
  }

  /**
   * The given nodes, followed by their derivatives by the parameters. For the slopes of a system
   * these are its variational equations.
   */
  public int[] extend(Graph graph, int... nodes) {
    return count == 0
        ? nodes
        : IntStream.concat(Arrays.stream(nodes), Arrays.stream(of(graph, nodes))).toArray();
  }

  /**
   * The derivative, by each parameter, of the time at which each function is zero. A tape of these
   * nodes takes the slope y′ as its direction.
   */
  public int[] delays(Graph graph, int... functions) {
    int[] shifts = of(graph, functions);
    int[] rates = count == 0 ? shifts : Tangents.of(graph, false, functions);
    return IntStream.range(0, shifts.length)
        .map(
            i ->
                new Term(graph, shifts[i])
                    .guardedOver(new Term(graph, rates[i % functions.length]))
                    .negate()
                    .node())
        .toArray();
  }
}
