package org.onork.model.graph;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onork.model.operation.Op;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;

/**
 * The values of numbered nodes in one arithmetic. Every interpreter of expressions computes through
 * this class, so that they all agree on where an expression is defined.
 *
 * <p>An arithmetic without NaN throws where double goes on with an infinity, which a later
 * operation may make finite again, as in 1/(1 + 1/x) at 0. Such a value is null here, and its
 * infinity is kept aside. An expression is then defined at the same points in every precision.
 */
public final class Evaluation<T extends Number> {
  private final Arithmetic<T> a;
  private @Nullable T[] values;

  /** The null values that stand for an infinity. The other null values stand for NaN. */
  private @Nullable Map<Integer, Double> infinities;

  private @Nullable ArithmeticException failure;

  /** Starts from values that are known already, and keeps that array. */
  public Evaluation(Arithmetic<T> a, @Nullable T[] values) {
    this.a = a;
    this.values = values;
  }

  /** The value of a node, or null if the arithmetic cannot hold it. */
  public @Nullable T get(int node) {
    return values[node];
  }

  public void set(int node, @Nullable T value) {
    if (node >= values.length) {
      values = Arrays.copyOf(values, 2 * node + 1);
    }
    values[node] = value;
  }

  /** Returns the first failure since the last call, if there was one. */
  public @Nullable ArithmeticException takeFailure() {
    ArithmeticException first = failure;
    failure = null;
    return first;
  }

  /** Computes a node from two others that have been computed. */
  public void compute(int node, Op op, int first, int second) {
    T x = values[first];
    T y = values[second];
    try {
      if (x != null && y != null) {
        set(node, op.apply(a, x, y));
        return;
      }
      double rough = op.apply(Arithmetics.DOUBLE, inDouble(first), inDouble(second));
      if (Double.isFinite(rough)) {
        set(node, rough == 0 ? a.of(0) : op.apply(a, standIn(first), standIn(second)));
        return;
      }
    } catch (ArithmeticException e) {
      failure = failure == null ? e : failure;
    }
    set(node, null);
    double rough = op.apply(Arithmetics.DOUBLE, inDouble(first), inDouble(second));
    if (Double.isInfinite(rough)) {
      infinities = infinities == null ? new HashMap<>() : infinities;
      infinities.put(node, rough);
    } else if (infinities != null) {
      infinities.remove(node);
    }
  }

  /** The value of a node as a double, which may be infinite or NaN. */
  public double inDouble(int node) {
    T value = values[node];
    if (value != null) {
      return value.doubleValue();
    }
    return infinities == null ? Double.NaN : infinities.getOrDefault(node, Double.NaN);
  }

  /** For an infinity, a number so large that a finite result cannot tell the two apart. */
  private T standIn(int node) {
    T value = values[node];
    return value != null
        ? value
        : a.of(
            BigDecimal.valueOf((long) Math.signum(inDouble(node)), -400 - 2 * a.decimalDigits()));
  }
}
