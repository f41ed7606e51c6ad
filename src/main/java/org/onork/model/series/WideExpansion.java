package org.onork.model.series;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Branches;
import org.onork.model.code.TapeRunner;
import org.onork.number.Arithmetic;
import org.onork.solver.system.Expansion;
import org.onork.solver.system.Halt;
import org.onork.support.Logs;

/**
 * Taylor polynomials in any arithmetic above double-double. The plain values are that arithmetic's,
 * and the rest are {@link LongSeries}.
 */
final class WideExpansion<T extends Number> implements Expansion<T, T[]> {
  /** The highest limb may hold a single bit, and sums need guard bits below the arithmetic's. */
  private static final int SPARE_BITS = 48;

  private final SeriesProgram program;
  private final Arithmetic<T> a;
  private final int degree;
  private final TapeRunner<T> values;
  private final LongSeries[] rows;
  private final Accumulator sum;

  WideExpansion(
      SeriesProgram program,
      Arithmetic<T> a,
      int degree,
      List<Number> parameters,
      Branches<T> branches) {
    this.program = program;
    this.a = a;
    this.degree = degree;
    int places = (int) Math.ceil((a.decimalDigits() * Logs.OF_TEN + SPARE_BITS) / LongSeries.BITS);
    SeriesProgram.requireMemory(
        program.degrees.stream()
            .mapToDouble(own -> (Math.min(own, degree) + 6.0) * Integer.BYTES * places)
            .sum());
    values = new TapeRunner<>(program.values, a, parameters, branches);
    rows =
        program.degrees.stream()
            .map(own -> new LongSeries(places, Math.min(own, degree)))
            .toArray(LongSeries[]::new);
    sum = new Accumulator(places);
  }

  @Override
  public boolean expand(T time, T[] state, double scale) {
    List<@Nullable T> plain = values.finiteOutputs(time, state, state);
    for (int row = 0; row < rows.length; row++) {
      T value = row == program.scale ? a.of(DD.of(scale)) : plain.get(row);
      rows[row].clear();
      rows[row].undefined = value == null;
      if (value != null && a.signum(value) != 0) {
        sum.set(a.toBigDecimal(value));
        sum.store(rows[row], 0);
      }
    }
    for (int k = 1; k <= degree; k++) {
      if (Thread.currentThread().isInterrupted()) {
        throw Halt.interrupted();
      }
      for (Recurrence rule : program.recurrences) {
        if (k == degree && rule.row() >= program.dimension) {
          break;
        }
        if (k <= program.degrees.get(rule.row())
            && (rule.gate() == Recurrence.NONE || rows[rule.gate()].isPositive())) {
          apply(rule, k);
        }
      }
    }
    return Arrays.stream(rows, 0, program.dimension).noneMatch(row -> row.undefined);
  }

  private void apply(Recurrence rule, int k) {
    LongSeries result = rows[rule.row()];
    int order = rule.source(k);
    int from = rule.from(k);
    int to = rule.to(k);
    int power = Integer.MIN_VALUE;
    for (int term : rule.terms()) {
      LongSeries operand = rows[term < 0 ? ~term : term];
      result.undefined |= operand.undefined;
      power = operand.empty ? power : Math.max(power, operand.top);
    }
    LongSeries x = from <= to ? rows[rule.x().row()] : result;
    LongSeries y = from <= to ? rows[rule.y().row()] : result;
    result.undefined |= x.undefined || y.undefined;
    power = from > to || x.empty || y.empty ? power : Math.max(power, x.top + y.top);
    if (power == Integer.MIN_VALUE || result.undefined) {
      return;
    }
    sum.begin(power);
    for (int term : rule.terms()) {
      sum.add(rows[term < 0 ? ~term : term], order, term < 0 ? -1 : 1);
    }
    if (rule.isSquare()) {
      sum.addProducts(x, y, order, from, Math.min(to, (order - 1) / 2), 2 * rule.sign());
      sum.addProducts(
          x, y, order, Math.max(from, (order + 1) / 2), Math.min(to, order / 2), rule.sign());
    } else {
      sum.addProducts(x, y, order, from, to, rule.sign());
    }
    sum.scale(rule.multiplier(k), rule.divisor(k));
    sum.store(result, k);
  }

  @Override
  public double log2(int component, int order) {
    return rows[component].log2(order);
  }

  @Override
  public boolean isFixedPoint() {
    return true;
  }

  @Override
  public void evaluate(T theta, T[] change, T[] rate) {
    new Kept<>(a, degree, List.of(rows).subList(0, program.dimension))
        .evaluate(theta, change, rate);
  }

  @Override
  public Polynomials<T, T[]> copy() {
    return new Kept<>(
        a, degree, Arrays.stream(rows, 0, program.dimension).map(LongSeries::copy).toList());
  }

  /**
   * A polynomial's value is one more sum of products, with the powers of θ in falling order. One θ
   * is kept out of it, so that the rounding shrinks towards the start, where a ball's last hops
   * lie.
   */
  private record Kept<T extends Number>(Arithmetic<T> a, int degree, List<LongSeries> state)
      implements Polynomials<T, T[]> {
    @Override
    public void evaluate(T theta, T[] change, T[] rate) {
      int places = state.get(0).last.length;
      Accumulator sum = new Accumulator(places);
      LongSeries base = new LongSeries(places, 0);
      LongSeries powers = new LongSeries(places, degree);
      LongSeries slopes = new LongSeries(places, degree);
      sum.set(a.toBigDecimal(theta));
      sum.store(base, 0);
      sum.set(BigDecimal.ONE);
      for (int k = 1; k <= degree; k++) {
        sum.store(powers, degree - k);
        sum.begin(powers.top);
        sum.add(powers, degree - k, 1);
        sum.scale(k, 1);
        sum.store(slopes, degree - k);
        sum.begin(base.top + powers.top);
        sum.addProducts(base, powers, degree - k, 0, 0, 1);
      }
      for (int i = 0; i < state.size(); i++) {
        change[i] = a.multiply(theta, dot(sum, state.get(i), powers));
        rate[i] = dot(sum, state.get(i), slopes);
      }
    }

    private T dot(Accumulator sum, LongSeries coefficients, LongSeries weights) {
      sum.begin(coefficients.top + weights.top);
      sum.addProducts(coefficients, weights, degree, 1, degree, 1);
      return a.of(sum.toBigDecimal());
    }
  }
}
