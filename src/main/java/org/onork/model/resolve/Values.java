package org.onork.model.resolve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Graph;
import org.onork.model.syntax.Op;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;

/**
 * Computes with the values of expressions. A value is a small whole number, or else a node of the
 * graph plus an offset. So indices are worked out quickly, and leave nothing in the graph.
 */
final class Values {
  private static final long NODES = 1L << 40;

  /** Constants that are no fractions are compared in this arithmetic, to ten digits fewer. */
  private static final Arithmetic<Apfloat> WIDE = Arithmetics.digits(70);

  private static final int SHARED_DIGITS = 60;

  final Graph graph;
  private final Map<Integer, Apfloat> known = new HashMap<>();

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
    return ofNode(op.arity == 1 ? graph.apply(op, node(x)) : graph.apply(op, node(x), node(y)));
  }

  /** Adds in pairs, which keeps the rounding small and gives equal sums equal shapes. */
  long sum(long[] terms, int from, int to) {
    if (to - from < 2) {
      return from == to ? 0 : terms[from];
    }
    int middle = from + Integer.highestOneBit(to - from - 1);
    return apply(Op.ADD, sum(terms, from, middle), sum(terms, middle, to));
  }

  /** A literal as a whole number, if it is one. */
  long simplified(long value) {
    Exact exact = isWhole(value) ? null : graph.exact(node(value));
    return exact != null && Exact.of(exact.intValue()).equals(exact) ? exact.intValue() : value;
  }

  /** Any constant as a whole number, if it is one. */
  long rounded(long value) {
    Apfloat found = isWhole(value) || !isConstant(value) ? null : approximate(node(value));
    found = found != null && graph.dependsOnVariation(node(value)) ? null : found;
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
        gap.signum() == 0 || gap.scale() < left.scale() - SHARED_DIGITS ? 0 : gap.signum());
  }

  /** With a stack of its own, since constants may form a chain of any length. */
  private @Nullable Apfloat approximate(int root) {
    if (graph.dependsOnParameter(root)) {
      return null;
    }
    Deque<Integer> due = new ArrayDeque<>(List.of(root));
    try {
      while (!known.containsKey(root)) {
        int node = due.pop();
        Op op = graph.op(node);
        Apfloat x = op.arity == 0 ? null : known.get(graph.first(node));
        Apfloat y = op.arity == 0 ? null : known.get(graph.second(node));
        if (op.arity == 0) {
          known.put(
              node,
              op == Op.PI
                  ? WIDE.pi()
                  : op == Op.VARIATION
                      ? WIDE.of(0)
                      : WIDE.of(graph.literals.get(graph.first(node))));
        } else if (x != null && y != null) {
          known.put(node, op.apply(WIDE, x, y));
        } else {
          due.push(node);
          due.push(x == null ? graph.first(node) : graph.second(node));
        }
      }
    } catch (ArithmeticException undefined) {
      return null;
    }
    return known.get(root);
  }
}
