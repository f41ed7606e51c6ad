package org.onork.model.graph;

import static org.onork.model.syntax.Op.ADD;
import static org.onork.model.syntax.Op.DIVIDE;
import static org.onork.model.syntax.Op.GUARD;
import static org.onork.model.syntax.Op.MULTIPLY;
import static org.onork.model.syntax.Op.NEGATE;
import static org.onork.model.syntax.Op.SUBTRACT;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.onork.model.syntax.Op;
import org.onork.number.Exact;

/**
 * Forward differentiation: adds to a graph the derivative of each node in the direction (1, v). At
 * a corner it takes the one-sided derivative, toward where the run is going.
 */
public final class Tangents {
  /** Stands for a derivative that is zero whatever the state, and gets no node. */
  static final int NONE = -1;

  private final Graph graph;
  private final boolean backward;

  /** Gives the derivative of each leaf. */
  private final IntUnaryOperator direction;

  private final int one;
  private final int[] tangents;

  private Tangents(Graph graph, boolean backward, IntUnaryOperator direction, int nodes) {
    this.graph = graph;
    this.backward = backward;
    this.direction = direction;
    one = graph.literal(1);
    tangents = new int[nodes];
  }

  /** The derivatives of these nodes, in a direction that is an input of their tape. */
  public static int[] of(Graph graph, boolean backward, int... nodes) {
    return new Tangents(
            graph,
            backward,
            inTime(graph, component -> graph.leaf(Op.DIRECTION, component)),
            graph.size())
        .deriveAll(nodes);
  }

  private static IntUnaryOperator inTime(Graph graph, IntUnaryOperator rates) {
    return leaf ->
        graph.op(leaf) == Op.STATE
            ? rates.applyAsInt(graph.first(leaf))
            : graph.op(leaf) == Op.TIME ? graph.literal(1) : NONE;
  }

  /** The partial derivatives of these nodes by the time. */
  public static int[] byTime(Graph graph, int... nodes) {
    return given(graph, inTime(graph, component -> NONE), nodes);
  }

  /** The derivatives of these nodes, given those of the leaves. */
  static int[] given(Graph graph, IntUnaryOperator leaves, int... nodes) {
    return new Tangents(graph, false, leaves, graph.size()).deriveAll(nodes);
  }

  /** The derivative of a node along the solutions of the equations with these slopes. */
  public static int along(Graph graph, int[] slopes, int node) {
    return given(graph, inTime(graph, component -> slopes[component]), node)[0];
  }

  /** F′(x), for a node that is a function F(x) of one argument. */
  public static int ofFunction(Graph graph, int node) {
    Tangents rules = new Tangents(graph, false, component -> NONE, 0);
    return rules.unary(graph.op(node), node, graph.first(node), rules.one);
  }

  private int[] deriveAll(int... nodes) {
    graph.needed(nodes).stream().forEach(node -> tangents[node] = derive(node));
    return Arrays.stream(nodes).map(node -> orZero(tangents[node])).toArray();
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
    int dy = power != null ? NONE : tangents[y];
    if (dx == NONE && dy == NONE) {
      return NONE;
    }
    return op.arity == 1
        ? unary(op, node, x, dx)
        : binary(power == null ? op : Op.POW, node, x, y, dx, dy);
  }

  private int unary(Op op, int value, int x, int dx) {
    return switch (op) {
      case NEGATE -> minus(NONE, dx);
      case SQRT -> guardedQuotient(dx, graph.apply(ADD, value, value));
      case CBRT -> guardedQuotient(dx, times(graph.literal(3), times(value, value)));
      case EXP -> times(value, dx);
      case LOG -> graph.apply(DIVIDE, dx, x);
      case SIN -> times(graph.apply(Op.COS, x), dx);
      case COS -> minus(NONE, times(graph.apply(Op.SIN, x), dx));
      case TAN -> times(plus(one, times(value, value)), dx);
      case ASIN -> guardedQuotient(dx, cosineFor(x));
      case ACOS -> minus(NONE, guardedQuotient(dx, cosineFor(x)));
      case ATAN -> graph.apply(DIVIDE, dx, plus(one, times(x, x)));
      case SINH -> times(graph.apply(Op.COSH, x), dx);
      case COSH -> times(graph.apply(Op.SINH, x), dx);
      case TANH -> times(times(minus(one, value), plus(one, value)), dx);
      case ABS ->
          plus(
              times(graph.apply(Op.SIGN, x), dx),
              graph.apply(Op.IF_ZERO, x, atCorner(true, dx, minus(NONE, dx))));
      case SIGN, FLOOR -> NONE;
      default -> special(op, x, dx);
    };
  }

  private int special(Op op, int x, int dx) {
    return switch (op) {
      case LOG1P -> graph.apply(DIVIDE, dx, plus(one, x));
      case EXPM1 -> times(graph.apply(Op.EXP, x), dx);
      case LOG10, LOG2 ->
          graph.apply(
              DIVIDE, dx, times(x, graph.apply(Op.LOG, graph.literal(op == Op.LOG2 ? 2 : 10))));
      case ASINH -> graph.apply(DIVIDE, dx, graph.apply(Op.HYPOT, x, one));
      case ERF ->
          times(
              times(
                  graph.apply(DIVIDE, graph.literal(2), graph.apply(Op.SQRT, graph.leaf(Op.PI, 0))),
                  graph.apply(Op.EXP, minus(NONE, times(x, x)))),
              dx);
      default -> throw new IllegalStateException(op.name());
    };
  }

  private int binary(Op op, int value, int x, int y, int dx, int dy) {
    return switch (op) {
      case ADD -> plus(dx, dy);
      case SUBTRACT -> minus(dx, dy);
      case MULTIPLY -> plus(times(dx, y), times(x, dy));
      case DIVIDE -> graph.apply(DIVIDE, minus(dx, times(value, dy)), y);
      case POW ->
          plus(
              inBase(x, y, dx),
              dy == NONE
                  ? NONE
                  : times(times(value, graph.apply(Op.LOG, graph.apply(GUARD, x, value))), dy));
      case ATAN2 ->
          guardedQuotient(minus(times(y, dx), times(x, dy)), plus(times(x, x), times(y, y)));
      case HYPOT -> guardedQuotient(plus(times(x, dx), times(y, dy)), value);
      case MAX -> selected(minus(x, y), dx, dy, true);
      case MIN -> selected(minus(y, x), dx, dy, false);
      case IF_POSITIVE, IF_ZERO -> graph.apply(op, x, orZero(dy));
      case GUARD, IF_DEFINED -> dx;
      default -> throw new IllegalStateException(op.name());
    };
  }

  /** y x^(y−1) dx, which is zero at x = 0 if x does not move. */
  private int inBase(int x, int y, int dx) {
    Exact exponent = graph.exact(y);
    if (dx == NONE || Exact.ZERO.equals(exponent)) {
      return NONE;
    }
    boolean singular =
        exponent == null || (exponent.signum() > 0 && exponent.compareTo(Exact.ONE) < 0);
    int base = singular ? graph.apply(GUARD, x, dx) : x;
    return times(times(y, graph.apply(Op.POW, base, minus(y, one))), dx);
  }

  /** dx where the lead of x is positive, and dy where it is negative. */
  private int selected(int lead, int dx, int dy, boolean larger) {
    int ahead = graph.apply(Op.IF_POSITIVE, lead, orZero(dx));
    int behind = graph.apply(Op.IF_POSITIVE, minus(NONE, lead), orZero(dy));
    return plus(
        plus(ahead, behind),
        graph.apply(Op.IF_ZERO, lead, atCorner(larger, orZero(dx), orZero(dy))));
  }

  /** Of two tied branches the steeper takes over, or the other if time runs backward. */
  private int atCorner(boolean larger, int dx, int dy) {
    return graph.apply(larger == backward ? Op.MIN : Op.MAX, dx, dy);
  }

  private int cosineFor(int sine) {
    return graph.apply(Op.SQRT, times(minus(one, sine), plus(one, sine)));
  }

  private int guardedQuotient(int numerator, int denominator) {
    return graph.apply(DIVIDE, numerator, graph.apply(GUARD, denominator, numerator));
  }

  private int plus(int x, int y) {
    return x == NONE || y == NONE ? Math.max(x, y) : graph.apply(ADD, x, y);
  }

  private int minus(int x, int y) {
    if (y == NONE) {
      return x;
    }
    return x == NONE ? graph.apply(NEGATE, y) : graph.apply(SUBTRACT, x, y);
  }

  private int times(int x, int y) {
    if (x == NONE || y == NONE) {
      return NONE;
    }
    if (x == one || y == one) {
      return x == one ? y : x;
    }
    return graph.apply(MULTIPLY, x, y);
  }

  private int orZero(int tangent) {
    return tangent == NONE ? graph.literal(0) : tangent;
  }
}
