package org.onork.model.resolve;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Evaluation;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;
import org.onork.support.Memo;

/**
 * Computes with the values of expressions. A long encodes either a small whole number, or a node of
 * the graph plus an offset. Indices are thus computed quickly, and leave no nodes in the graph.
 */
final class Values {
  private static final long NODES = 1L << 40;

  /**
   * Constants that are not fractions are computed in this arithmetic. Two of them count as equal if
   * they share {@link #SHARED_DIGITS} digits.
   */
  private static final Arithmetic<Apfloat> WIDE = Arithmetics.digits(70);

  private static final int SHARED_DIGITS = 60;

  final Graph graph;

  /** Most models never need it, and loading Apfloat would show in the command's start-up. */
  private final Supplier<Evaluation<Apfloat>> approximations =
      Memo.lazy(() -> new Evaluation<>(WIDE, WIDE.zeros(0)));

  private final BitSet approximated = new BitSet();

  Values(Graph graph) {
    this.graph = graph;
  }

  static boolean isWhole(long value) {
    return value < NODES;
  }

  static long ofNode(int node) {
    return NODES + node;
  }

  int node(long value) {
    return isWhole(value) ? graph.literal(value) : (int) (value - NODES);
  }

  boolean isConstant(long value) {
    return isWhole(value) || graph.isConstant(node(value));
  }

  /** Returns whether a value depends on a parameter of the sensitivities. */
  boolean varies(long value) {
    return !isWhole(value) && graph.dependsOnVariation(node(value));
  }

  long apply(Op op, long x) {
    return apply(op, x, x);
  }

  long apply(Op op, long x, long y) {
    if (isWhole(x) && isWhole(y)) {
      long result =
          switch (op) {
            case NEGATE -> -x;
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case ABS -> Math.abs(x);
            case FLOOR -> x;
            case MIN -> Math.min(x, y);
            case MAX -> Math.max(x, y);
            default -> Long.MAX_VALUE;
          };
      if (result == (int) result) {
        return result;
      }
    }
    // A constant that lies on a jump, as in floor(sqrt(2)^2), must not depend on the rounding.
    if (op.isStepwise() && !isWhole(x) && isWhole(rounded(x))) {
      return op.apply(Arithmetics.DOUBLE, (double) rounded(x), 0.0).longValue();
    }
    return ofNode(op.arity == 1 ? graph.apply(op, node(x)) : graph.apply(op, node(x), node(y)));
  }

  /**
   * Pairwise summation. It keeps the rounding error small, and gives sums of equal length the same
   * tree, so that one loop can compute many of them.
   */
  long sum(long[] terms, int from, int to) {
    if (to - from < 2) {
      return from == to ? 0 : terms[from];
    }
    int middle = from + Integer.highestOneBit(to - from - 1);
    return apply(Op.ADD, sum(terms, from, middle), sum(terms, middle, to));
  }

  /** Turns a literal that is a whole number into that number. */
  long simplified(long value) {
    Exact exact = isWhole(value) ? null : graph.exact(node(value));
    return exact != null && Exact.of(exact.intValue()).equals(exact) ? exact.intValue() : value;
  }

  /** Turns any constant whose value is a whole number, such as sqrt(4), into that number. */
  long rounded(long value) {
    Apfloat found =
        isWhole(value) || !isConstant(value) || varies(value) ? null : approximate(node(value));
    long nearest = found == null ? Long.MAX_VALUE : Math.round(found.doubleValue());
    return nearest == (int) nearest && compare(value, nearest).orElse(1) == 0 ? nearest : value;
  }

  /** The sign of x − y; empty unless both are constant, defined and known already. */
  OptionalInt compare(long x, long y) {
    if (isWhole(x) && isWhole(y)) {
      return OptionalInt.of(Long.compare(x, y));
    }
    if (!isConstant(x) || !isConstant(y)) {
      return OptionalInt.empty();
    }
    Exact first = graph.exact(node(x));
    Exact second = graph.exact(node(y));
    if (first != null && second != null) {
      return OptionalInt.of(Integer.signum(first.compareTo(second)));
    }
    Apfloat left = approximate(node(x));
    Apfloat right = approximate(node(y));
    if (left == null || right == null) {
      return OptionalInt.empty();
    }
    Apfloat gap = WIDE.subtract(left, right);
    return OptionalInt.of(
        gap.signum() == 0 || gap.scale() + SHARED_DIGITS < left.scale() ? 0 : gap.signum());
  }

  /**
   * The value of a constant, or null if it is undefined or depends on a parameter. This uses an
   * explicit stack, because constants may form a chain of any length.
   */
  private @Nullable Apfloat approximate(int root) {
    if (graph.dependsOnParameter(root)) {
      return null;
    }
    Deque<Integer> due = new ArrayDeque<>(List.of(root));
    while (!approximated.get(root)) {
      int node = due.pop();
      Op op = graph.op(node);
      int x = graph.first(node);
      int y = graph.second(node);
      if (op.arity == 0) {
        approximations.get().set(node, leaf(op, x));
        approximated.set(node);
      } else if (approximated.get(x) && approximated.get(y)) {
        approximations.get().compute(node, op, x, y);
        approximated.set(node);
      } else {
        due.push(node);
        due.push(approximated.get(x) ? y : x);
      }
    }
    return approximations.get().get(root);
  }

  private @Nullable Apfloat leaf(Op op, int index) {
    try {
      return op == Op.PI ? WIDE.pi() : WIDE.of(op == Op.VARIATION ? 0 : graph.literals.get(index));
    } catch (ArithmeticException overflow) {
      return null;
    }
  }
}
