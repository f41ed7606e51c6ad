package org.onork.model.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.onork.model.code.Probe;
import org.onork.number.Arithmetics;
import org.onork.solver.system.Sparsity;
import org.onork.solver.system.Vectors;
import org.onork.support.Interval;

/**
 * Tells the components that may die down and recover from those that only decay. The first kind
 * stay at zero once they are all zero, so nothing but their own small values feeds their growth.
 * And that growth depends on the time or on other components, so it may turn positive later.
 * Interval arithmetic decides both, for all times and all values of the other components.
 */
public final class Recovery {
  /** A chain of decays is followed for this many links. What is left counts as recovering. */
  private static final int LONGEST_CHAIN = 32;

  /** A range that is narrower than this part of its size is one constant, up to rounding. */
  private static final double CONSTANT = 1e-9;

  private static final Interval ONE = new Interval(1, 1);

  private final Probe<Double> slopes;
  private final Probe<Double> gains;
  private final Optional<Sparsity> pattern;
  private final double[] state;
  private final BitSet vanishing;

  private Recovery(
      VectorField field,
      Optional<Sparsity> pattern,
      List<Number> parameters,
      BitSet small,
      double[] state) {
    this.pattern = pattern;
    this.state = state;
    slopes = new Probe<>(field.equations, Arithmetics.DOUBLE, parameters, new Double[0]);
    gains = new Probe<>(field.derivative(false), Arithmetics.DOUBLE, parameters, new Double[0]);
    vanishing = (BitSet) small.clone();
  }

  public static BitSet of(
      VectorField field,
      Optional<Sparsity> pattern,
      List<Number> parameters,
      BitSet small,
      double[] state) {
    Recovery recovery = new Recovery(field, pattern, parameters, small, state);
    return recovery.dropSupplied() ? recovery.withoutDecays() : new BitSet();
  }

  private Interval values(int i) {
    return vanishing.get(i)
        ? Interval.ZERO
        : state[i] > 0
            ? new Interval(Double.MIN_NORMAL, Double.POSITIVE_INFINITY)
            : Interval.ENTIRE;
  }

  /** The gain of a root is undefined at zero, so gains are taken on the side where the state is. */
  private Interval valuesBesideZero(int i) {
    double tiny = Math.copySign(Vectors.TINY, state[i]);
    return vanishing.get(i) ? new Interval(tiny, tiny) : values(i);
  }

  /** Drops the components that something else supplies, and returns whether that has settled. */
  private boolean dropSupplied() {
    for (int link = 0; link < LONGEST_CHAIN; link++) {
      int[] rows = vanishing.stream().toArray();
      slopes.bound(slopes.slice(rows), Interval.ENTIRE, this::values, this::values);
      Arrays.stream(rows).filter(row -> slopes.range(row).most() > 0).forEach(vanishing::clear);
      if (vanishing.cardinality() == rows.length) {
        return true;
      }
    }
    return false;
  }

  private BitSet withoutDecays() {
    BitSet left = (BitSet) vanishing.clone();
    for (int link = 0; link < LONGEST_CHAIN; link++) {
      int[] rows = left.stream().toArray();
      gains.bound(
          gains.slice(rows),
          Interval.ENTIRE,
          this::valuesBesideZero,
          i -> left.get(i) ? ONE : Interval.ZERO);
      if (Arrays.stream(rows).allMatch(this::isConstant)) {
        return new BitSet();
      }
      int[] decaying =
          Arrays.stream(rows)
              .filter(
                  row ->
                      !readsAnother(row, left) && (gains.range(row).hi() <= 0 || isConstant(row)))
              .toArray();
      if (decaying.length == 0) {
        break;
      }
      Arrays.stream(decaying).forEach(left::clear);
    }
    return left;
  }

  private boolean isConstant(int row) {
    return gains.range(row).width() <= CONSTANT * (1 + gains.range(row).least());
  }

  private boolean readsAnother(int row, BitSet among) {
    return pattern
        .map(
            known ->
                Arrays.stream(known.reads[row])
                    .anyMatch(column -> column != row && among.get(column)))
        .orElse(true);
  }
}
