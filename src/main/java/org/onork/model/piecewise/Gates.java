package org.onork.model.piecewise;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;

/**
 * The conditions under which each node counts. A switch in a branch that is not taken may be
 * undefined there, and must not be watched.
 */
final class Gates {
  /** One condition, within the ones that enclose it. */
  private record Gate(@Nullable Gate outer, Op op, int condition, int depth) {}

  private static final Gate OPEN = new Gate(null, Op.IF_POSITIVE, 0, 0);

  /** Conditions that lie deeper than this are not followed, which bounds the work. */
  private static final int DEEPEST = 32;

  private final Graph graph;
  private final Gate[] gates;

  /** The nodes that may be undefined somewhere. */
  private final BitSet fragile = new BitSet();

  Gates(Graph graph, int[] roots) {
    this.graph = graph;
    gates = new Gate[graph.size()];
    Arrays.stream(roots).forEach(root -> gates[root] = OPEN);
    for (int node = gates.length - 1; node >= 0; node--) {
      Gate gate = gates[node];
      Op op = graph.op(node);
      if (gate != null && op.arity > 0) {
        reach(graph.first(node), gate);
        reach(
            graph.second(node),
            op.isGate() && gate.depth < DEEPEST
                ? new Gate(gate, op, graph.first(node), gate.depth + 1)
                : gate);
      }
    }
    for (int node = 0; node < gates.length; node++) {
      Op op = graph.op(node);
      fragile.set(
          node,
          op.arity > 0
              && (op.isPartial()
                  || (op == Op.DIVIDE && !graph.isConstant(graph.second(node)))
                  || fragile.get(graph.first(node))
                  || fragile.get(graph.second(node))));
    }
  }

  /** A node that several branches use counts under the conditions that they share. */
  private void reach(int node, Gate gate) {
    Gate common = gate;
    Gate other = Objects.requireNonNullElse(gates[node], gate);
    while (!common.equals(other)) {
      if (common.depth > other.depth) {
        common = Objects.requireNonNull(common.outer);
      } else {
        other = Objects.requireNonNull(other.outer);
      }
    }
    gates[node] = common;
  }

  /** The argument of a switch, made to rest at a harmless value while the switch does not count. */
  int confine(int node, int argument, int[] images) {
    int confined = argument;
    for (Gate gate = gates[node];
        gate != null && gate.depth > 0 && fragile.get(node);
        gate = gate.outer) {
      if (gate.condition < node) {
        int condition = images[gate.condition];
        int rest =
            graph.apply(
                gate.op == Op.IF_ZERO ? Op.IF_POSITIVE : Op.IF_ZERO,
                condition,
                graph.literal(new BigDecimal("0.5")));
        confined = graph.apply(Op.ADD, graph.apply(gate.op, condition, confined), rest);
      }
    }
    return confined;
  }
}
