package org.onork.model.field;

import java.util.Arrays;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.support.Interval;

/** Finds the divisors through whose zero a solution could pass, which would be a pole of f. */
public final class Divisors {
  private Divisors() {}

  /** A tape of the divisors that count under every condition, and that may change their sign. */
  public static Tape of(Graph graph, int[] slopes) {
    int[] divisors =
        graph.alwaysNeeded(slopes).stream()
            .filter(node -> graph.op(node) == Op.DIVIDE)
            .map(graph::second)
            .filter(node -> !graph.isConstant(node))
            .distinct()
            .toArray();
    Interval[] ranges = new Interval[divisors.length == 0 ? 0 : graph.size()];
    graph.needed(divisors).stream().forEach(node -> ranges[node] = range(graph, node, ranges));
    return new Tape(
        graph,
        Arrays.stream(divisors)
            .filter(node -> ranges[node].lo() < 0 && ranges[node].hi() > 0)
            .toArray());
  }

  /** Bounds a node over all times, states and parameters. */
  private static Interval range(Graph graph, int node, Interval[] ranges) {
    Op op = graph.op(node);
    int x = graph.first(node);
    int y = graph.second(node);
    return switch (op) {
      case LITERAL -> Interval.around(graph.literals.get(x).doubleValue());
      case PI -> Interval.around(Math.PI);
      default ->
          op.arity == 0
              ? Interval.ENTIRE
              : op == Op.MULTIPLY && x == y ? ranges[x].square() : op.range(ranges[x], ranges[y]);
    };
  }
}
