package org.onork.solver.system;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.number.decimal.Decimal;
import org.onork.ode.State;
import org.onork.support.Combiner;
import org.onork.support.Logs;

/**
 * Vectors of one length and one kind, for work between steps: {@code double[]}, two of those for
 * double-double, or {@code T[]}.
 */
public interface Vectors<T extends Number, V> {
  /** What {@link #tiny} is where numbers have the range of a double. */
  double TINY = 1e-290;

  Arithmetic<T> arithmetic();

  int dimension();

  V zeros();

  V filled(T value);

  V copy(V vector);

  T get(V vector, int index);

  void set(V vector, int index, T value);

  /** An entry as a double, which is enough for every heuristic. */
  double approximate(V vector, int index);

  /** The same for all entries. The caller must not change the result. */
  default double[] approximate(V vector) {
    if (vector instanceof double[] plain) {
      return plain;
    }
    double[] entries = new double[dimension()];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = approximate(vector, i);
    }
    return entries;
  }

  /**
   * Returns whether entries are plain doubles. Then {@link #approximate} gives the vector's own.
   */
  default boolean isUnboxed() {
    return !(this instanceof Generic);
  }

  /** The logarithm to base 2 of an entry's size, for numbers of any range. */
  default double log2(V vector, int index) {
    T entry = get(vector, index);
    if (entry instanceof Decimal decimal) {
      return decimal.log2();
    }
    double rough = entry.doubleValue();
    boolean beyond = (rough == 0 || Double.isInfinite(rough)) && !arithmetic().hasNaN();
    return beyond ? Decimal.of(arithmetic().toBigDecimal(entry), 9).log2() : Logs.of(rough);
  }

  /** The index of the first entry that is not finite, or −1. */
  int firstNotFinite(V vector);

  /** As {@link Combiner#combine}, summing from left to right. The result may be an operand. */
  void combine(@Nullable V base, T[] weights, List<V> vectors, V result);

  State toState(T time, V vector);

  /** A positive number far below any that matters, whose reciprocal is still finite. */
  T tiny();

  /** Copies the entries of one vector into another. */
  default void assign(V from, V to) {
    System.arraycopy(from, 0, to, 0, dimension());
  }

  /** The entries as objects, in a new array. */
  default T[] boxed(V vector) {
    T[] entries = arithmetic().zeros(dimension());
    Arrays.setAll(entries, i -> get(vector, i));
    return entries;
  }

  /** Sets result = base + weight · vector. */
  default void addMultiple(@Nullable V base, T weight, V vector, V result) {
    T[] weights = arithmetic().zeros(1);
    weights[0] = weight;
    combine(base, weights, List.of(vector), result);
  }

  default void add(V first, V second, V result) {
    addMultiple(first, exactly(1), second, result);
  }

  /** Sets result = from − other. */
  default void subtract(V from, V other, V result) {
    addMultiple(from, exactly(-1), other, result);
  }

  /** A double's exact value, rounded; it skips the search for a decimal that someone meant. */
  default T exactly(double value) {
    return arithmetic().of(DD.of(value));
  }

  record OfDouble(int dimension) implements Vectors<Double, double[]> {
    @Override
    public Arithmetic<Double> arithmetic() {
      return Arithmetics.DOUBLE;
    }

    @Override
    public double[] zeros() {
      return new double[dimension];
    }

    @Override
    public double[] filled(Double value) {
      double[] vector = zeros();
      Arrays.fill(vector, value);
      return vector;
    }

    @Override
    public double[] copy(double[] vector) {
      return vector.clone();
    }

    @Override
    public Double get(double[] vector, int index) {
      return vector[index];
    }

    @Override
    public void set(double[] vector, int index, Double value) {
      vector[index] = value;
    }

    @Override
    public double approximate(double[] vector, int index) {
      return vector[index];
    }

    @Override
    public int firstNotFinite(double[] vector) {
      for (int i = 0; i < dimension; i++) {
        if (!Double.isFinite(vector[i])) {
          return i;
        }
      }
      return -1;
    }

    @Override
    public void combine(
        double @Nullable [] base, Double[] weights, List<double[]> vectors, double[] result) {
      // The result may be one of the operands, so the sum is built apart.
      double[] sum = zeros();
      for (int j = 0; j < weights.length; j++) {
        double weight = weights[j];
        double[] vector = vectors.get(j);
        for (int i = 0; i < dimension; i++) {
          sum[i] = j == 0 ? weight * vector[i] : sum[i] + weight * vector[i];
        }
      }
      for (int i = 0; i < dimension; i++) {
        result[i] = base == null ? sum[i] : base[i] + sum[i];
      }
    }

    @Override
    public void addMultiple(
        double @Nullable [] base, Double weight, double[] vector, double[] result) {
      double factor = weight;
      for (int i = 0; i < dimension; i++) {
        result[i] = base == null ? factor * vector[i] : base[i] + factor * vector[i];
      }
    }

    @Override
    public void add(double[] first, double[] second, double[] result) {
      for (int i = 0; i < dimension; i++) {
        result[i] = first[i] + second[i];
      }
    }

    @Override
    public void subtract(double[] from, double[] other, double[] result) {
      for (int i = 0; i < dimension; i++) {
        result[i] = from[i] - other[i];
      }
    }

    @Override
    public Double exactly(double value) {
      return value;
    }

    @Override
    public State toState(Double time, double[] vector) {
      return State.of(time, vector);
    }

    @Override
    public Double tiny() {
      return TINY;
    }
  }

  record Generic<T extends Number>(Arithmetic<T> arithmetic, int dimension)
      implements Vectors<T, T[]> {
    @Override
    public T[] zeros() {
      return arithmetic.zeros(dimension);
    }

    @Override
    public T[] filled(T value) {
      T[] vector = zeros();
      Arrays.fill(vector, value);
      return vector;
    }

    @Override
    public T[] copy(T[] vector) {
      return vector.clone();
    }

    @Override
    public T get(T[] vector, int index) {
      return vector[index];
    }

    @Override
    public void set(T[] vector, int index, T value) {
      vector[index] = value;
    }

    @Override
    public double approximate(T[] vector, int index) {
      return vector[index].doubleValue();
    }

    @Override
    public int firstNotFinite(T[] vector) {
      for (int i = 0; i < dimension; i++) {
        if (!arithmetic.isFinite(vector[i])) {
          return i;
        }
      }
      return -1;
    }

    @Override
    @SuppressWarnings("unchecked") // An arithmetic combines its own numbers.
    public void combine(T @Nullable [] base, T[] weights, List<T[]> vectors, T[] result) {
      if (arithmetic instanceof Combiner<?> faster && faster.fuses()) {
        ((Combiner<T>) faster).combine(base, weights, vectors, result);
        return;
      }
      for (int i = 0; i < result.length; i++) {
        T sum = arithmetic.multiply(weights[0], vectors.get(0)[i]);
        for (int j = 1; j < weights.length; j++) {
          sum = arithmetic.add(sum, arithmetic.multiply(weights[j], vectors.get(j)[i]));
        }
        result[i] = base == null ? sum : arithmetic.add(base[i], sum);
      }
    }

    @Override
    public void subtract(T[] from, T[] other, T[] result) {
      for (int i = 0; i < dimension; i++) {
        result[i] = arithmetic.subtract(from[i], other[i]);
      }
    }

    @Override
    public void add(T[] first, T[] second, T[] result) {
      for (int i = 0; i < dimension; i++) {
        result[i] = arithmetic.add(first[i], second[i]);
      }
    }

    @Override
    public State toState(T time, T[] vector) {
      return State.of(arithmetic, time, vector);
    }

    @Override
    public T tiny() {
      T beyondDouble = arithmetic.of(BigDecimal.valueOf(1, 40_000));
      return arithmetic.signum(beyondDouble) > 0 ? beyondDouble : exactly(TINY);
    }
  }
}
