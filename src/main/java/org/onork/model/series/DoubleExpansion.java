package org.onork.model.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Branches;
import org.onork.model.code.Compiled;
import org.onork.model.code.Tape;
import org.onork.solver.system.Expansion;
import org.onork.support.Logs;

/**
 * Taylor polynomials in double. One compiled tape gives all coefficients of a small system, and a
 * large one goes order by order.
 */
final class DoubleExpansion implements Expansion<Double, double[]> {
  private final SeriesProgram program;
  private final int degree;

  /** Gives the whole table, or else the plain values for {@link #orders}. */
  private final Compiled code;

  private final @Nullable OrderByOrder orders;

  /** The coefficients of each component in turn. */
  private final double[] table;

  private final double[][] parts;
  private final double[] scale = new double[1];

  DoubleExpansion(
      SeriesProgram program, int degree, List<Number> parameters, Branches<?> branches) {
    this.program = program;
    this.degree = degree;
    Optional<Tape> unrolled = program.unrolled(degree);
    code = unrolled.orElse(program.values).compiled(true).with(parameters, branches);
    if (unrolled.isPresent()) {
      orders = null;
    } else {
      Compiled next = program.nextOrder.get().tape.compiled(true).with(parameters);
      orders =
          new OrderByOrder(
              program,
              1,
              degree,
              (plain, inputs, outputs) -> next.evaluate(0, plain[0], inputs[0], outputs[0]));
    }
    table = new double[Math.multiplyExact(program.dimension, degree + 1)];
    parts = new double[][] {table};
  }

  @Override
  public boolean expand(Double time, double[] state, double size) {
    scale[0] = size;
    code.evaluate(time, state, scale, orders == null ? table : orders.plain[0]);
    if (orders != null) {
      orders.expand(size, parts);
    }
    double total = 0;
    for (int i = 0; i < program.dimension; i++) {
      // NaN and infinity reach the last order from any before it, unless the slope is constant.
      total += 0 * table[i * (degree + 1) + degree] + 0 * table[i * (degree + 1) + 2];
    }
    return total == 0;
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
