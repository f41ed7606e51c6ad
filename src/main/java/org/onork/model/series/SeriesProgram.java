package org.onork.model.series;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.onork.model.code.Branches;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.model.operation.SeriesRule;
import org.onork.number.Exact;
import org.onork.solver.system.DoubleDoubleVectors;
import org.onork.solver.system.Expansion;
import org.onork.solver.system.Vectors;
import org.onork.support.BadInput;
import org.onork.support.Memo;

/**
 * The recurrences for the Taylor coefficients of a solution. Each node has a row of coefficients,
 * whose first is its plain value. Products and quotients follow from Cauchy's product. Every
 * function c = F(a) follows from c′ = F′(a) a′, in which F′ is one more node, and is needed only to
 * the order before.
 *
 * <p>It is immutable. The rows begin with those of the state.
 */
public final class SeriesProgram {
  private static final int ENDLESS = Integer.MAX_VALUE / 4;

  /** A whole power up to this is written as products, which hold at a base of zero too. */
  private static final int LARGEST_PRODUCT = 1 << 20;

  final Graph graph;
  final int dimension;

  /** The row that holds the scale of θ. */
  final int scale;

  /** For one order, in an order in which they can run. */
  final List<Recurrence> recurrences = new ArrayList<>();

  /** For each row, the node of its plain value, and the degree beyond which it is zero. */
  final List<Integer> nodes = new ArrayList<>();

  final List<Integer> degrees = new ArrayList<>();

  /** Gives the plain values of all rows. */
  final Tape values;

  private final Map<Integer, Integer> rows = new HashMap<>();

  /**
   * Functions whose rule waits for the row of their derivative, with their places among the rules.
   */
  private final Deque<Chain> waiting = new ArrayDeque<>();

  final Supplier<NextOrder> nextOrder = Memo.lazy(() -> new NextOrder(this));
  private final Memo<Integer, Optional<Tape>> unrolled = new Memo<>(4);

  private record Chain(int place, int row, int weighted, int derivative) {}

  public SeriesProgram(Graph equations, int[] slopes) {
    graph = equations.copy();
    dimension = slopes.length;
    for (int i = 0; i < dimension; i++) {
      rows.put(graph.leaf(Op.STATE, i), newRow(graph.leaf(Op.STATE, i), ENDLESS));
    }
    scale = newRow(graph.literal(0), 0);
    int time = newRow(graph.leaf(Op.TIME, 0), 1);
    rows.put(nodes.get(time), time);
    integrate(time, row(graph.literal(1)));
    graph.needed(slopes).stream().forEach(this::row);
    while (!waiting.isEmpty()) {
      Chain chain = waiting.pop();
      Recurrence.Factor derivative = factor(row(chain.derivative), 0);
      recurrences.set(
          chain.place,
          new Recurrence(
              chain.row,
              List.of(),
              1,
              factor(chain.weighted, 1),
              derivative,
              Recurrence.Scaling.AVERAGED,
              Recurrence.NONE));
    }
    int others = recurrences.size();
    for (int i = 0; i < dimension; i++) {
      integrate(i, row(slopes[i]));
    }
    // Order k of the state comes first, from order k − 1 of the slopes.
    Collections.rotate(recurrences, -others);
    values = new Tape(graph, nodes.stream().mapToInt(node -> node).toArray());
  }

  /** Returns storage for polynomials of this degree. The branches are read at each expansion. */
  @SuppressWarnings("unchecked") // The class of the vectors settles T and V.
  public <T extends Number, V> Expansion<T, V> expansion(
      Vectors<T, V> vectors, int degree, List<Number> parameters, Branches<T> branches) {
    if (vectors instanceof Vectors.OfDouble) {
      return (Expansion<T, V>) new DoubleExpansion(this, degree, parameters, branches);
    }
    return (Expansion<T, V>)
        (vectors instanceof DoubleDoubleVectors
            ? new DoubleDoubleExpansion(this, degree, parameters, branches)
            : new WideExpansion<>(this, vectors.arithmetic(), degree, parameters, branches));
  }

  /**
   * Returns all coefficients up to a degree as one tape, if the system is small enough for that.
   */
  Optional<Tape> unrolled(int degree) {
    return unrolled.get(
        degree,
        key ->
            Unrolling.isWorthwhile(this, key)
                ? Optional.of(Unrolling.of(this, key))
                : Optional.empty());
  }

  /** A run holds two expansions. */
  static void requireMemory(double bytes) {
    if (2 * bytes > 0.9 * Runtime.getRuntime().maxMemory()) {
      throw new BadInput(
          "The Taylor series need about "
              + Math.round(2 * bytes / (1 << 20))
              + " MB, which is more than Java has been given. Give it more, ask for fewer digits,"
              + " or use Extrapolation.");
    }
  }

  private int newRow(int node, int degree) {
    nodes.add(node);
    degrees.add(Math.min(degree, ENDLESS));
    return nodes.size() - 1;
  }

  private Recurrence.Factor factor(int row, int least) {
    return new Recurrence.Factor(row, least, degrees.get(row));
  }

  private void integrate(int row, int slope) {
    recurrences.add(
        new Recurrence(
            row,
            List.of(),
            1,
            factor(scale, 0),
            factor(slope, 0),
            Recurrence.Scaling.INTEGRATED,
            Recurrence.NONE));
  }

  /**
   * The operands of the equations' own nodes have rows already, so this recursion stays shallow.
   */
  private int row(int node) {
    Integer known = rows.get(node);
    if (known == null) {
      known = isSteady(node) ? newRow(node, 0) : derive(node);
      rows.put(node, known);
    }
    return known;
  }

  private boolean isSteady(int node) {
    Op op = graph.op(node);
    return op.seriesRule() == SeriesRule.CONSTANT
        || !(graph.dependsOnState(node) || graph.dependsOnTime(node))
        || (degree(graph.first(node)) == 0 && degree(graph.second(node)) == 0);
  }

  private int degree(int node) {
    return degrees.get(row(node));
  }

  private int derive(int node) {
    Op op = graph.op(node);
    int x = graph.first(node);
    int y = graph.second(node);
    int one = graph.literal(1);
    return switch (op.seriesRule()) {
      case CONSTANT -> newRow(node, 0);
      case LINEAR ->
          sum(
              node,
              op == Op.NEGATE ? List.of(~row(x)) : List.of(row(x), op == Op.ADD ? row(y) : ~row(y)),
              Recurrence.NONE);
      case PRODUCT -> product(node, row(x), row(y));
      case QUOTIENT ->
          degree(y) == 0
              ? product(node, reciprocal(y), row(x))
              : solve(node, x, row(y), reciprocal(y));
      case ROOT -> solve(node, x, Recurrence.NONE, reciprocal(graph.apply(Op.ADD, node, node)));
      case EQUIVALENT -> sum(node, List.of(row(op.equivalent(graph.call(node)))), Recurrence.NONE);
      case GATE -> sum(node, List.of(row(y)), newRow(graph.apply(op, x, one), 0));
      case POWER -> power(node, x, y);
      case ANGLE -> {
        int square = squares(x, y);
        yield sum(
            node,
            List.of(
                chain(node, x, graph.apply(Op.DIVIDE, y, square)),
                ~chain(node, y, graph.apply(Op.DIVIDE, x, square))),
            Recurrence.NONE);
      }
      case CHAIN -> chain(node, x, op.derivative(graph.call(node), one, one));
    };
  }

  private int squares(int x, int y) {
    return graph.apply(Op.ADD, graph.apply(Op.MULTIPLY, x, x), graph.apply(Op.MULTIPLY, y, y));
  }

  private int sum(int node, List<Integer> terms, int gate) {
    int row =
        newRow(
            node,
            terms.stream()
                .mapToInt(term -> degrees.get(term < 0 ? ~term : term))
                .max()
                .orElseThrow());
    recurrences.add(
        new Recurrence(
            row,
            terms,
            1,
            Recurrence.Factor.ABSENT,
            Recurrence.Factor.ABSENT,
            Recurrence.Scaling.PLAIN,
            gate));
    return row;
  }

  private int product(int node, int x, int y) {
    int row = newRow(node, degrees.get(x) + degrees.get(y));
    recurrences.add(
        new Recurrence(
            row,
            List.of(),
            1,
            factor(x, 0),
            factor(y, 0),
            Recurrence.Scaling.PLAIN,
            Recurrence.NONE));
    return row;
  }

  /** A row with nothing but the reciprocal of a node's plain value. */
  private int reciprocal(int node) {
    return newRow(graph.apply(Op.DIVIDE, graph.literal(1), node), 0);
  }

  /** Solves c · divisor = target, or else c · c = target, for the newest coefficient of c. */
  private int solve(int node, int target, int divisor, int reciprocal) {
    List<Integer> terms = List.of(row(target));
    int rest = newRow(graph.literal(0), ENDLESS);
    int place = recurrences.size();
    int row = product(node, reciprocal, rest);
    recurrences.add(
        place,
        new Recurrence(
            rest,
            terms,
            -1,
            factor(row, divisor < 0 ? 1 : 0),
            factor(divisor < 0 ? row : divisor, 1),
            Recurrence.Scaling.PLAIN,
            Recurrence.NONE));
    return row;
  }

  private int power(int node, int base, int exponent) {
    Exact value = graph.exact(exponent);
    int whole = value == null ? 0 : (int) value.doubleValue();
    if (whole >= 0 && whole <= LARGEST_PRODUCT && Exact.of(whole).equals(value)) {
      return sum(
          node,
          List.of(row(whole == 0 ? graph.literal(1) : graph.product(base, whole))),
          Recurrence.NONE);
    }
    return degree(exponent) == 0
        ? chain(node, base, graph.apply(Op.MULTIPLY, exponent, graph.apply(Op.DIVIDE, node, base)))
        : chain(node, graph.apply(Op.MULTIPLY, exponent, graph.apply(Op.LOG, base)), node);
  }

  private int chain(int node, int argument, int derivative) {
    int operand = row(argument);
    int weighted = newRow(graph.literal(0), degrees.get(operand));
    Recurrence weighting =
        new Recurrence(
            weighted,
            List.of(operand),
            1,
            Recurrence.Factor.ABSENT,
            Recurrence.Factor.ABSENT,
            Recurrence.Scaling.WEIGHTED,
            Recurrence.NONE);
    int row = newRow(node, ENDLESS);
    recurrences.add(weighting);
    waiting.add(new Chain(recurrences.size(), row, weighted, derivative));
    // This keeps the place until the derivative has its row.
    recurrences.add(weighting);
    return row;
  }
}
