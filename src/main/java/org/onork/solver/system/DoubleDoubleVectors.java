package org.onork.solver.system;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.State;
import org.onork.support.dd.DoubleDouble;

/** Vectors in double-double, each as an array of the high parts and one of the low parts. */
public record DoubleDoubleVectors(int dimension) implements Vectors<DD, double[][]> {
  public static DD[] box(double[][] vector) {
    DD[] entries = new DD[vector[0].length];

    for (int i = 0; i < entries.length; i++) {
      entries[i] = DoubleDouble.box(vector[0][i], vector[1][i]);
    }
    return entries;
  }

  public static void unbox(DD[] entries, double[][] vector) {
    for (int i = 0; i < entries.length; i++) {
      unbox(entries, vector, i);
    }
  }

  static void unbox(DD[] entries, double[][] vector, int i) {
    DD entry = Objects.requireNonNull(entries[i], "A callback set a component to null.");
    vector[0][i] = entry.hi();
    vector[1][i] = entry.lo();
  }

  public static boolean isFinite(double[][] vector) {
    boolean finite = true;
    for (double high : vector[0]) {
      finite &= Double.isFinite(high);
    }
    return finite;
  }

  @Override
  public Arithmetic<DD> arithmetic() {
    return Arithmetics.DOUBLE_DOUBLE;
  }

  @Override
  public double[][] zeros() {
    return new double[][] {new double[dimension], new double[dimension]};
  }

  @Override
  public double[][] filled(DD value) {
    double[][] vector = zeros();
    Arrays.fill(vector[0], value.hi());
    Arrays.fill(vector[1], value.lo());
    return vector;
  }

  @Override
  public double[][] copy(double[][] vector) {
    return new double[][] {vector[0].clone(), vector[1].clone()};
  }

  @Override
  public void assign(double[][] from, double[][] to) {
    System.arraycopy(from[0], 0, to[0], 0, dimension);
    System.arraycopy(from[1], 0, to[1], 0, dimension);
  }

  @Override
  public DD get(double[][] vector, int index) {
    return DoubleDouble.box(vector[0][index], vector[1][index]);
  }

  @Override
  public void set(double[][] vector, int index, DD value) {
    vector[0][index] = value.hi();
    vector[1][index] = value.lo();
  }

  private static void set(double[][] vector, int index, DoubleDouble value) {
    vector[0][index] = value.high;
    vector[1][index] = value.low;
  }

  @Override
  public double approximate(double[][] vector, int index) {
    return vector[0][index];
  }

  @Override
  public double[] approximate(double[][] vector) {
    return vector[0];
  }

  @Override
  public int firstNotFinite(double[][] vector) {
    for (int i = 0; i < dimension; i++) {
      if (!Double.isFinite(vector[0][i])) {
        return i;
      }
    }
    return -1;
  }

  /** Sums the leading products in one double, and all that they drop in another. */
  @Override
  public void combine(
      double @Nullable [][] base, DD[] weights, List<double[][]> vectors, double[][] result) {
    DoubleDouble total = new DoubleDouble();
    for (int i = 0; i < dimension; i++) {
      double high = 0;
      double low = 0;
      for (int j = 0; j < weights.length; j++) {
        DD weight = weights[j];
        double[][] vector = vectors.get(j);
        double value = vector[0][i];
        double product = weight.hi() * value;
        double sum = high + product;
        low +=
            DoubleDouble.sumError(high, product, sum)
                + (DoubleDouble.productError(weight.hi(), value, product)
                    + (weight.hi() * vector[1][i] + weight.lo() * value));
        high = sum;
      }
      total.setSum(high, low);
      set(result, i, base == null ? total : total.add(base[0][i], base[1][i]));
    }
  }

  @Override
  public void addMultiple(
      double @Nullable [][] base, DD weight, double[][] vector, double[][] result) {
    addMultiple(base, weight.hi(), weight.lo(), vector, result);
  }

  private void addMultiple(
      double @Nullable [][] base, double high, double low, double[][] vector, double[][] result) {
    DoubleDouble entry = new DoubleDouble();
    for (int i = 0; i < dimension; i++) {
      entry.set(vector[0][i], vector[1][i]).multiply(high, low);
      if (base != null) {
        entry.add(base[0][i], base[1][i]);
      }
      set(result, i, entry);
    }
  }

  @Override
  public void add(double[][] first, double[][] second, double[][] result) {
    addMultiple(first, 1, 0, second, result);
  }

  @Override
  public void subtract(double[][] from, double[][] other, double[][] result) {
    addMultiple(from, -1, 0, other, result);
  }

  @Override
  public DD exactly(double value) {
    return DD.of(value);
  }

  @Override
  public State toState(DD time, double[][] vector) {
    return State.of(arithmetic(), time, box(vector));
  }

  @Override
  public DD tiny() {
    return DD.of(TINY);
  }
}
