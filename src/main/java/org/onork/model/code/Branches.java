package org.onork.model.code;

import org.apache.commons.numbers.core.DD;
import org.onork.number.Arithmetic;

/**
 * The values at which a run holds the stepwise functions. Interpreters read them as numbers, and
 * compiled code as plain doubles, each time that it runs.
 */
public final class Branches<T extends Number> {
  public final T[] values;
  final double[] high;
  final double[] low;

  public Branches(Arithmetic<T> a, int count) {
    values = a.zeros(count);
    high = new double[count];
    low = new double[count];
  }

  public static <T extends Number> Branches<T> none(Arithmetic<T> a) {
    return new Branches<>(a, 0);
  }

  public void set(int index, T value) {
    values[index] = value;
    high[index] = value instanceof DD wide ? wide.hi() : value.doubleValue();
    low[index] = value instanceof DD wide ? wide.lo() : 0;
  }

  public void assign(Branches<T> other) {
    System.arraycopy(other.values, 0, values, 0, values.length);
    System.arraycopy(other.high, 0, high, 0, high.length);
    System.arraycopy(other.low, 0, low, 0, low.length);
  }
}
