package org.onork.model.series;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.onork.model.code.Branches;
import org.onork.solver.system.DoubleDoubleVectors;
import org.onork.solver.system.Expansion;
import org.onork.support.Logs;
import org.onork.support.dd.DoubleDouble;
import org.onork.support.dd.DoubleDoubleFunction;

/** Taylor polynomials in double-double, from compiled code on plain doubles. */
final class DoubleDoubleExpansion implements Expansion<DD, double[][]> {
  private final int degree;
  private final DoubleDoubleFunction values;
  private final OrderByOrder orders;
  private final DoubleDouble register = new DoubleDouble();

  /** The high and the low parts of the coefficients of each component in turn. */
  private final double[][] table;

  DoubleDoubleExpansion(
      SeriesProgram program, int degree, List<Number> parameters, Branches<?> branches) {
    this.degree = degree;
    values = program.values.compiledInDoubleDouble().withParts(parameters, branches);
    DoubleDoubleFunction next =
        program.nextOrder.get().tape.compiledInDoubleDouble().withParts(parameters, branches);
    orders =
        new OrderByOrder(
            program,
            2,
            degree,
            (plain, inputs, outputs) -> next.evaluate(register, plain, inputs, outputs));
    table = new double[2][Math.multiplyExact(program.dimension, degree + 1)];
  }

  @Override
  public boolean expand(DD time, double[][] state, double scale) {
    values.evaluate(register.set(time), state, state, orders.plain);
    orders.expand(scale, table);
    return DoubleDoubleVectors.isFinite(table);
  }

  @Override
  public double log2(int component, int order) {
    return Logs.rough(table[0][component * (degree + 1) + order]);
  }

  @Override
  public boolean isFixedPoint() {
    return false;
  }

  @Override
  public void evaluate(DD theta, double[][] change, double[][] rate) {
    horner(table, degree, theta, change, rate);
  }

  private static void horner(
      double[][] table, int degree, DD theta, double[][] change, double[][] rate) {
    double high = theta.hi();
    double low = theta.lo();
    DoubleDouble value = new DoubleDouble();
    DoubleDouble slope = new DoubleDouble();
    for (int i = 0; i < change[0].length; i++) {
      int first = i * (degree + 1);
      value.set(0, 0);
      slope.set(0, 0);
      for (int k = degree; k > 0; k--) {
        slope.multiplyAdd(high, low, value.high, value.low);
        value.multiplyAdd(high, low, table[0][first + k], table[1][first + k]);
      }
      rate[0][i] = slope.multiplyAdd(high, low, value.high, value.low).high;
      rate[1][i] = slope.low;
      change[0][i] = value.multiply(high, low).high;
      change[1][i] = value.low;
    }
  }

  @Override
  public Polynomials<DD, double[][]> copy() {
    double[][] kept = {table[0].clone(), table[1].clone()};
    int last = degree;
    return (theta, change, rate) -> horner(kept, last, theta, change, rate);
  }
}
