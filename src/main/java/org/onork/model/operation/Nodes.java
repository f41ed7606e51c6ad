package org.onork.model.operation;

import org.jspecify.annotations.Nullable;
import org.onork.number.Exact;

/** An expression graph, as far as the rules of the operations need it to build their results. */
public interface Nodes {
  int leaf(Op op, int index);

  int literal(long value);

  int apply(Op op, int operand);

  int apply(Op op, int left, int right);

  /** The value of a node that is a literal, and short enough to compute with exactly. */
  @Nullable Exact exact(int node);
}
