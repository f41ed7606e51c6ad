package org.onork.model.series;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;

/** Builds coefficients of series in a graph, and leaves out those that are known to be zero. */
final class Terms {
  /** Stands for a coefficient that is zero. */
  static final int ZERO = -1;

  final Graph graph;

  Terms(Graph graph) {
    this.graph = graph;
  }

  int times(int x, int y) {
    return x == ZERO || y == ZERO
        ? ZERO
        : x == graph.literal(1) ? y : graph.apply(Op.MULTIPLY, x, y);
  }

  int plus(int x, int y) {
    return plus(x, y, 1);
  }

  private int plus(int x, int y, int sign) {
    if (y == ZERO) {
      return x;
    }
    if (x == ZERO) {
      return sign > 0 ? y : graph.apply(Op.NEGATE, y);
    }
    return graph.apply(sign > 0 ? Op.ADD : Op.SUBTRACT, x, y);
  }

  /**
   * Returns the coefficient of a rule, given its sum of products.
   *
   * @param sameOrder gives the coefficient of a row in the order that the rule reads
   * @param plain gives the plain value of a row
   */
  int complete(
      Recurrence rule,
      int products,
      IntUnaryOperator sameOrder,
      int ratio,
      IntUnaryOperator plain) {
    int sum = rule.sign() > 0 ? products : ZERO;
    for (int term : rule.terms()) {
      sum = plus(sum, sameOrder.applyAsInt(term < 0 ? ~term : term), term < 0 ? -1 : 1);
    }
    sum = times(ratio, rule.sign() > 0 ? sum : plus(sum, products, -1));
    return rule.gate() == Recurrence.NONE || sum == ZERO
        ? sum
        : graph.apply(Op.IF_POSITIVE, plain.applyAsInt(rule.gate()), sum);
  }

  Tape tape(IntStream outputs) {
    int zero = graph.literal(0);
    return new Tape(graph, outputs.map(node -> node == ZERO ? zero : node).toArray());
  }
}
