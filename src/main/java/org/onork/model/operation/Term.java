package org.onork.model.operation;

/**
 * A node with its graph, so that a rule can be written as a formula. Sums with {@link #ZERO} and
 * products with it or with one are simplified, which keeps derivatives small.
 */
public record Term(Nodes graph, int node) {
  /** Stands for a value that is zero whatever the state, and so needs no node. */
  public static final int ZERO = -1;

  public boolean isZero() {
    return node == ZERO;
  }

  /** The node, which for {@link #ZERO} is the literal 0. */
  public int materialize() {
    return isZero() ? graph.literal(0) : node;
  }

  public Term apply(Op op) {
    return new Term(graph, graph.apply(op, materialize()));
  }

  public Term apply(Op op, Term right) {
    return new Term(graph, graph.apply(op, materialize(), right.materialize()));
  }

  public Term negate() {
    return isZero() ? this : apply(Op.NEGATE);
  }

  public Term plus(Term other) {
    return isZero() ? other : other.isZero() ? this : apply(Op.ADD, other);
  }

  public Term minus(Term other) {
    return isZero() ? other.negate() : other.isZero() ? this : apply(Op.SUBTRACT, other);
  }

  public Term times(Term other) {
    int one = graph.literal(1);
    if (isZero() || other.node == one) {
      return this;
    }
    return other.isZero() || node == one ? other : apply(Op.MULTIPLY, other);
  }

  Term square() {
    return times(this);
  }

  Term over(Term divisor) {
    return apply(Op.DIVIDE, divisor);
  }

  /** A quotient that is 0 for 0/0, since a root does not move while its argument rests at zero. */
  public Term guardedOver(Term divisor) {
    return over(divisor.apply(Op.GUARD, this));
  }
}
