package org.onork.model.piecewise;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;

/**
 * The conditions under which each node counts. The argument of a surface in a branch that is not
 * taken may be undefined there, and must not be watched.
 */
final class Gates {
  /** One condition, within the ones that enclose it. */
  private static final class Gate {
    final @Nullable Gate outer;
    final Op op;
    final int condition;
    final int depth;

    /** The node that is 1 while this gate and all around it are open, or −1 until it is built. */
    int open = -1;

    Gate(@Nullable Gate outer, Op op, int condition) {
      this.outer = outer;
      this.op = op;
      this.condition = condition;
      depth = outer == null ? 0 : outer.depth + 1;
    }
  }

  private final Graph graph;
  private final Gate[] gates;
  private final Map<List<Object>, Gate> known = new HashMap<>();
  private final BitSet fragile = new BitSet();

  Gates(Graph graph, int[] roots) {
    this.graph = graph;
    gates = new Gate[graph.size()];
    Gate outermost = new Gate(null, Op.IF_POSITIVE, 0);
    Arrays.stream(roots).forEach(root -> gates[root] = outermost);
    for (int node = gates.length - 1; node >= 0; node--) {
      Gate gate = gates[node];
      Op op = graph.op(node);
      int first = graph.first(node);
      if (gate != null && op.arity > 0) {
        reach(first, gate);
        reach(
            graph.second(node),
            op.isGate()
                ? known.computeIfAbsent(List.of(gate, op, first), key -> new Gate(gate, op, first))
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
    while (common != other) {
      if (common.depth > other.depth) {
        common = Objects.requireNonNull(common.outer);
      } else {
        other = Objects.requireNonNull(other.outer);
      }
    }
    gates[node] = common;
  }

  /**
   * Returns the argument of a node's surface, made to rest at a harmless value while the node does
   * not count. The images are the held forms of the nodes before it.
   */
  int confine(int node, int argument, int[] images) {
    Gate gate = gates[node];
    while (gate.depth > 0 && gate.condition > node) {
      gate = Objects.requireNonNull(gate.outer);
    }
    return gate.depth == 0 || !fragile.get(node)
        ? argument
        : onlyIf(open(gate, node, images), argument);
  }

  int onlyIf(int condition, int argument) {
    return graph.apply(
        Op.ADD,
        graph.apply(Op.IF_POSITIVE, condition, argument),
        graph.apply(Op.IF_ZERO, condition, graph.literal(new BigDecimal("0.5"))));
  }

  private int open(Gate innermost, int node, int[] images) {
    Deque<Gate> unbuilt = new ArrayDeque<>();
    Gate built = innermost;
    for (; built.depth > 0 && built.open < 0; built = Objects.requireNonNull(built.outer)) {
      unbuilt.push(built);
    }
    int open = built.depth == 0 ? graph.literal(1) : built.open;
    for (Gate gate : unbuilt) {
      open = gate.condition > node ? open : graph.apply(gate.op, images[gate.condition], open);
      gate.open = open;
    }
    return open;
  }
}
