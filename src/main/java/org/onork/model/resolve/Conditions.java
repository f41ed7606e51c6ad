package org.onork.model.resolve;

import java.util.BitSet;
import java.util.OptionalInt;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Relation;

/** Builds conditions as values that are 1 or 0, and NaN where what they compare is NaN. */
final class Conditions {
  private final Values values;

  private final BitSet conditions = new BitSet();

  Conditions(Values values) {
    this.values = values;
  }

  boolean isCondition(long value) {
    return Values.isWhole(value) ? value == 0 || value == 1 : conditions.get(values.node(value));
  }

  long compare(Relation relation, long x, long y) {
    OptionalInt decided = values.compare(x, y);
    // A tie that a parameter of the sensitivities would break is left for the solver to judge.
    if (decided.isPresent()
        && !(decided.getAsInt() == 0 && (values.varies(x) || values.varies(y)))) {
      return relation.holds(decided.getAsInt()) ? 1 : 0;
    }
    return switch (relation) {
      case GREATER -> test(Op.IS_POSITIVE, x, y);
      case LESS -> test(Op.IS_POSITIVE, y, x);
      case AT_LEAST -> test(Op.IS_NONNEGATIVE, x, y);
      case AT_MOST -> test(Op.IS_NONNEGATIVE, y, x);
      case EQUAL -> test(Op.IS_ZERO, x, y);
      case UNEQUAL -> not(test(Op.IS_ZERO, x, y));
    };
  }

  private long test(Op op, long x, long y) {
    return marked(values.apply(op, y == 0 ? x : values.apply(Op.SUBTRACT, x, y)));
  }

  long not(long condition) {
    return marked(values.apply(Op.SUBTRACT, 1, condition));
  }

  /** Joins two conditions, of which the left one is not a constant. */
  long join(boolean and, long left, long right) {
    if (Values.isWhole(right)) {
      return (right == 1) == and ? left : right;
    }
    return marked(and ? choose(left, right, 0) : choose(left, 1, right));
  }

  /** Nothing of the value that is not chosen gets through, not even a NaN. */
  long choose(long condition, long then, long otherwise) {
    long first = values.apply(Op.IF_POSITIVE, condition, then);
    long sum =
        otherwise == 0
            ? first
            : values.apply(Op.ADD, first, values.apply(Op.IF_ZERO, condition, otherwise));
    return values.apply(Op.IF_DEFINED, sum, condition);
  }

  private long marked(long value) {
    if (!Values.isWhole(value)) {
      conditions.set(values.node(value));
    }
    return value;
  }
}
