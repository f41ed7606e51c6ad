package org.onork.model.series;

import java.util.List;

/**
 * The rule for coefficient k of one row of a table of series. It is a sum of the same coefficient
 * of other rows, plus a sign times Σ x_j y_(k−j), scaled.
 *
 * @param terms the rows to add, and the complements of those to subtract
 * @param x the first factor, or {@link #NONE}
 * @param gate a row without whose positive value the result is zero, or {@link #NONE}
 */
record Recurrence(
    int row, List<Integer> terms, int sign, Factor x, Factor y, Scaling scaling, int gate) {
  static final int NONE = -1;

  /** A row, of which only the coefficients between these two orders take part. */
  record Factor(int row, int least, int most) {
    static final Factor ABSENT = new Factor(NONE, 1, 0);
  }

  enum Scaling {
    PLAIN,
    /** Times k, which is θ times the derivative. */
    WEIGHTED,
    /** Over k, which undoes that. */
    AVERAGED,
    /** From order k − 1 of the operands, over k. */
    INTEGRATED
  }

  /** The order of the operands that gives coefficient k. */
  int source(int k) {
    return scaling == Scaling.INTEGRATED ? k - 1 : k;
  }

  /** The range of j in the sum of products. */
  int from(int k) {
    return Math.max(x.least, source(k) - y.most);
  }

  int to(int k) {
    return Math.min(x.most, source(k) - y.least);
  }

  int multiplier(int k) {
    return scaling == Scaling.WEIGHTED ? k : 1;
  }

  int divisor(int k) {
    return scaling == Scaling.AVERAGED || scaling == Scaling.INTEGRATED ? k : 1;
  }

  /** Whether each product occurs twice. */
  boolean isSquare() {
    return x.equals(y);
  }
}
