package org.onork.model.operation;

import org.jspecify.annotations.Nullable;
import org.onork.number.Exact;

/** One use of an operation in a graph: its operands x and y, and the node of its value. */
public final class Call {
  final Term x;
  final Term y;
  final Term value;

  /** Whether time runs backward, which decides the side from which a kink is differentiated. */
  final boolean backward;

  private final Nodes graph;

  public Call(Nodes graph, int x, int y, int value, boolean backward) {
    this.graph = graph;
    this.x = term(x);
    this.y = term(y);
    this.value = term(value);
    this.backward = backward;
  }

  Term term(int node) {
    return new Term(graph, node);
  }

  Term number(int whole) {
    return term(graph.literal(whole));
  }

  Term one() {
    return number(1);
  }

  Term pi() {
    return term(graph.leaf(Op.PI, 0));
  }

  /** The second operand, if it is a literal. */
  @Nullable Exact exactY() {
    return graph.exact(y.node());
  }
}
