package org.onork.model.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.onork.model.operation.Call;
import org.onork.model.operation.Op;
import org.onork.model.operation.Term;

/**
 * Forward differentiation: adds to a graph the derivative of each node in the direction (1, v) of
 * time and state. At a kink it takes the one-sided derivative, on the side to which the run is
 * going.
 */
public final class Tangents {

  private final Graph graph;
  private final boolean backward;

  /** Gives the derivative of each leaf. */
  private final IntUnaryOperator direction;

  private final int[] tangents;

  private Tangents(Graph graph, boolean backward, IntUnaryOperator direction) {
    this.graph = graph;
    this.backward = backward;
    this.direction = direction;
    tangents = new int[graph.size()];
  }

  /** The derivatives of these nodes, in a direction that is an input of their tape. */
  public static int[] of(Graph graph, boolean backward, int... nodes) {
    return new Tangents(
            graph, backward, inTime(graph, component -> graph.leaf(Op.DIRECTION, component)))
        .deriveAll(nodes);
  }

  private static IntUnaryOperator inTime(Graph graph, IntUnaryOperator rates) {
    return leaf ->
        graph.op(leaf) == Op.STATE
            ? rates.applyAsInt(graph.first(leaf))
            : graph.op(leaf) == Op.TIME ? graph.literal(1) : Term.ZERO;
  }

  /** The partial derivatives of these nodes by the time. */
  public static int[] byTime(Graph graph, int... nodes) {
    return given(graph, inTime(graph, component -> Term.ZERO), nodes);
  }

  /** The derivatives of these nodes, given those of the leaves. */
  static int[] given(Graph graph, IntUnaryOperator leaves, int... nodes) {
    return new Tangents(graph, false, leaves).deriveAll(nodes);
  }

  /** The derivatives of some nodes along the solutions of the equations with these slopes. */
  public static int[] along(Graph graph, int[] slopes, int... nodes) {
    int zero = graph.literal(0);
    return given(graph, inTime(graph, i -> slopes[i] == zero ? Term.ZERO : slopes[i]), nodes);
  }

  /** Returns the derivatives of one node by these components, by one sweep in reverse. */
  public static int[] gradient(Graph graph, int root, int[] components) {
    Map<Integer, Term> adjoints = new HashMap<>(Map.of(root, new Term(graph, graph.literal(1))));
    BitSet needed = graph.needed(root);
    for (int node = root; node >= 0; node = needed.previousSetBit(node - 1)) {
      Term adjoint = adjoints.get(node);
      Op op = graph.op(node);
      for (int k = 0; adjoint != null && !adjoint.isZero() && k < op.arity; k++) {
        int operand = k == 0 ? graph.first(node) : graph.second(node);
        if (graph.dependsOnState(operand)) {
          int part =
              op.derivative(
                  graph.call(node),
                  k == 0 ? adjoint.node() : Term.ZERO,
                  k == 0 ? Term.ZERO : adjoint.node());
          adjoints.merge(operand, new Term(graph, part), Term::plus);
        }
      }
    }
    return Arrays.stream(components)
        .map(
            i ->
                adjoints
                    .getOrDefault(graph.leaf(Op.STATE, i), new Term(graph, Term.ZERO))
                    .materialize())
        .toArray();
  }

  private int[] deriveAll(int... nodes) {
    graph.needed(nodes).stream().forEach(node -> tangents[node] = derive(node));
    return Arrays.stream(nodes)
        .map(node -> new Term(graph, tangents[node]).materialize())
        .toArray();
  }

  private int derive(int node) {
    Op op = graph.op(node);
    if (op.arity == 0) {
      return direction.applyAsInt(node);
    }
    Graph.Power power = graph.powers.isEmpty() ? null : graph.powers.get(node);
    int x = power == null ? graph.first(node) : power.base();
    int y = power == null ? graph.second(node) : power.exponent();
    int dx = tangents[x];
    int dy = power != null ? Term.ZERO : tangents[y];
    if (dx == Term.ZERO && dy == Term.ZERO) {
      return Term.ZERO;
    }
    Call call = new Call(graph, x, y, node, backward);
    return (power == null ? op : Op.POW).derivative(call, dx, dy);
  }
}
