package org.onork.model.series;

import java.util.Arrays;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;

/**
 * Writes all recurrences of a small system out as one tape, which is then compiled without a loop.
 */
final class Unrolling {
  /** More products than this take the JIT longer than they save. */
  private static final long MOST_PRODUCTS = 4000;

  /** Stands for a coefficient that is zero. */
  private static final int ZERO = -1;

  private final Graph graph;
  private final int[][] table;

  private Unrolling(SeriesProgram program, int degree) {
    graph = program.graph.copy();
    table = new int[program.nodes.size()][degree + 1];
    for (int row = 0; row < table.length; row++) {
      Arrays.fill(table[row], ZERO);
      table[row][0] = row == program.scale ? graph.leaf(Op.DIRECTION, 0) : program.nodes.get(row);
    }
  }

  static boolean isWorthwhile(SeriesProgram program, int degree) {
    long products = 0;
    for (int k = 1; k <= degree && products <= MOST_PRODUCTS; k++) {
      for (Recurrence rule : program.recurrences) {
        products += 1 + Math.max(0, rule.to(k) - rule.from(k));
      }
    }
    return products <= MOST_PRODUCTS;
  }

  /**
   * Its direction holds the scale, and its outputs are the coefficients of each component in turn.
   */
  static Tape of(SeriesProgram program, int degree) {
    Unrolling unrolling = new Unrolling(program, degree);
    for (int k = 1; k <= degree; k++) {
      for (Recurrence rule : program.recurrences) {
        unrolling.table[rule.row()][k] = unrolling.coefficient(rule, k);
      }
    }
    int zero = unrolling.graph.literal(0);
    return new Tape(
        unrolling.graph,
        Arrays.stream(unrolling.table, 0, program.dimension)
            .flatMapToInt(Arrays::stream)
            .map(node -> node == ZERO ? zero : node)
            .toArray());
  }

  private int coefficient(Recurrence rule, int k) {
    int order = rule.source(k);
    int ratio =
        graph.apply(Op.DIVIDE, graph.literal(rule.multiplier(k)), graph.literal(rule.divisor(k)));
    if (rule.scaling() == Recurrence.Scaling.INTEGRATED) {
      // The scale over k is ready long before the slope is.
      return times(times(ratio, table[rule.x().row()][0]), table[rule.y().row()][order]);
    }
    int sum = ZERO;
    // The outer products have the newest factors, so they come last.
    for (int low = Math.floorDiv(rule.from(k) + rule.to(k), 2); low >= rule.from(k); low--) {
      int high = rule.from(k) + rule.to(k) - low;
      sum =
          plus(
              sum,
              plus(product(rule, low, order), high == low ? ZERO : product(rule, high, order)),
              1);
    }
    sum = plus(ZERO, sum, rule.sign());
    for (int term : rule.terms()) {
      sum = plus(sum, table[term < 0 ? ~term : term][order], term < 0 ? -1 : 1);
    }
    sum = times(ratio, sum);
    return rule.gate() == Recurrence.NONE || sum == ZERO
        ? sum
        : graph.apply(Op.IF_POSITIVE, table[rule.gate()][0], sum);
  }

  private int product(Recurrence rule, int j, int order) {
    return times(table[rule.x().row()][j], table[rule.y().row()][order - j]);
  }

  private int times(int x, int y) {
    return x == ZERO || y == ZERO
        ? ZERO
        : x == graph.literal(1) ? y : graph.apply(Op.MULTIPLY, x, y);
  }

  private int plus(int x, int y) {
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
}
