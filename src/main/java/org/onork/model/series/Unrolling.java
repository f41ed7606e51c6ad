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

  private final Graph graph;
  private final Terms terms;
  private final int[][] table;

  private Unrolling(SeriesProgram program, int degree) {
    graph = program.graph.copy();
    terms = new Terms(graph);
    table = new int[program.nodes.size()][degree + 1];
    for (int row = 0; row < table.length; row++) {
      Arrays.fill(table[row], Terms.ZERO);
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
    return unrolling.terms.tape(
        Arrays.stream(unrolling.table, 0, program.dimension).flatMapToInt(Arrays::stream));
  }

  private int coefficient(Recurrence rule, int k) {
    int order = rule.source(k);
    int ratio =
        graph.apply(Op.DIVIDE, graph.literal(rule.multiplier(k)), graph.literal(rule.divisor(k)));
    if (rule.scaling() == Recurrence.Scaling.INTEGRATED) {
      // The scale over k is ready long before the slope is.
      return terms.times(
          terms.times(ratio, table[rule.x().row()][0]), table[rule.y().row()][order]);
    }
    int sum = Terms.ZERO;
    // The outer products have the newest factors, so they come last.
    for (int low = Math.floorDiv(rule.from(k) + rule.to(k), 2); low >= rule.from(k); low--) {
      int high = rule.from(k) + rule.to(k) - low;
      sum =
          terms.plus(
              sum,
              terms.plus(
                  product(rule, low, order),
                  high == low ? Terms.ZERO : product(rule, high, order)));
    }
    return terms.complete(rule, sum, row -> table[row][order], ratio, row -> table[row][0]);
  }

  private int product(Recurrence rule, int j, int order) {
    return terms.times(table[rule.x().row()][j], table[rule.y().row()][order - j]);
  }
}
