package org.onork.model.series;

import java.util.Arrays;
import org.onork.model.code.Compiled;
import org.onork.solver.system.Expansion;
import org.onork.support.Logs;

/**
 * Taylor polynomials in double. Compiled code gives all coefficients of a small system, and the
 * plain values of a large one.
 */
final class DoubleExpansion implements Expansion<Double, double[]> {
  private final SeriesProgram program;
  private final Compiled code;
  private final int degree;

  /** The rows, one after the other. Those of the state come first. */
  private final double[] table;

  /** Empty if the code fills the table itself. */
  private final double[] values;

  private final double[] scale = new double[1];

  DoubleExpansion(SeriesProgram program, int degree, Compiled code, boolean unrolled) {
    this.program = program;
    this.degree = degree;
    this.code = code;
    table =
        new double
            [Math.multiplyExact(unrolled ? program.dimension : program.nodes.size(), degree + 1)];
    values = new double[unrolled ? 0 : program.nodes.size()];
  }

  @Override
  public boolean expand(Double time, double[] state, double size) {
    scale[0] = size;
    code.evaluate(time, state, scale, values.length == 0 ? table : values);
    if (values.length > 0) {
      recur(size);
    }
    double total = 0;
    for (int i = 0; i < program.dimension; i++) {
      // NaN and infinity reach the last order from any before it, unless the slope is constant.
      total += 0 * table[i * (degree + 1) + degree] + 0 * table[i * (degree + 1) + 2];
    }
    return total == 0;
  }

  private void recur(double size) {
    int stride = degree + 1;
    for (int row = 0; row < values.length; row++) {
      table[row * stride] = row == program.scale ? size : values[row];
    }
    for (int k = 1; k <= degree; k++) {
      for (Recurrence rule : program.recurrences) {
        // Of the last order only the state is wanted.
        if (k == degree && rule.row() >= program.dimension) {
          break;
        }
        boolean open = rule.gate() == Recurrence.NONE || table[rule.gate() * stride] > 0;
        table[rule.row() * stride + k] = open ? coefficient(rule, k, stride) : 0;
      }
    }
  }

  private double coefficient(Recurrence rule, int k, int stride) {
    int order = rule.source(k);
    int x = rule.x().row() * stride;
    int y = rule.y().row() * stride + order;
    int to = rule.to(k);
    double sum = 0;
    for (int j = rule.from(k); j <= to; j++) {
      sum += table[x + j] * table[y - j];
    }
    sum *= rule.sign();
    for (int i = 0; i < rule.terms().size(); i++) {
      int term = rule.terms().get(i);
      sum += term < 0 ? -table[~term * stride + order] : table[term * stride + order];
    }
    return rule.scaling() == Recurrence.Scaling.PLAIN
        ? sum
        : sum * rule.multiplier(k) / rule.divisor(k);
  }

  @Override
  public double log2(int component, int order) {
    return Logs.rough(table[component * (degree + 1) + order]);
  }

  @Override
  public boolean isFixedPoint() {
    return false;
  }

  @Override
  public void evaluate(Double theta, double[] change, double[] rate) {
    horner(table, degree, theta, change, rate);
  }

  private static void horner(
      double[] table, int degree, double theta, double[] change, double[] rate) {
    for (int i = 0; i < change.length; i++) {
      int first = i * (degree + 1);
      double value = 0;
      double slope = 0;
      for (int k = degree; k > 0; k--) {
        slope = slope * theta + value;
        value = value * theta + table[first + k];
      }
      change[i] = value * theta;
      rate[i] = slope * theta + value;
    }
  }

  @Override
  public Polynomials<Double, double[]> copy() {
    double[] kept = Arrays.copyOf(table, program.dimension * (degree + 1));
    int last = degree;
    return (theta, change, rate) -> horner(kept, last, theta, change, rate);
  }
}
