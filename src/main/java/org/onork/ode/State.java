package org.onork.ode;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.onork.number.Arithmetic;

/**
 * A time and the values there, at the full precision of the run. It is immutable. Methods without
 * an argument round to double; pass an arithmetic to get its numbers.
 */
public abstract sealed class State {
  private State() {}

  /** Returns a state in double. The values are copied. */
  public static State of(double time, double[] values) {
    return new Doubles(time, values.clone());
  }

  /** Returns a state in any arithmetic. The values are copied. */
  public static <T extends Number> State of(Arithmetic<T> arithmetic, T time, T[] values) {
    return new Numbers<>(arithmetic, time, values.clone());
  }

  /** Returns the number of values. */
  public abstract int dimension();

  /** Returns the time. */
  public abstract double time();

  /** Returns the time, in the given arithmetic. */
  public abstract <T extends Number> T time(Arithmetic<T> arithmetic);

  /** Returns one value. */
  public abstract double value(int component);

  /** Returns a copy of the values. */
  public final double[] values() {
    double[] values = new double[dimension()];
    Arrays.setAll(values, this::value);
    return values;
  }

  /** Returns a copy of the values, in the given arithmetic. */
  public final <T extends Number> T[] values(Arithmetic<T> arithmetic) {
    T[] values = arithmetic.zeros(dimension());
    Arrays.setAll(values, i -> value(i, arithmetic));
    return values;
  }

  abstract <T extends Number> T value(int component, Arithmetic<T> arithmetic);

  /** Goes by the exact binary value, since a result is not a decimal that someone wrote. */
  private static <T extends Number> T convert(Number value, Arithmetic<T> arithmetic) {
    return arithmetic.of(value instanceof Double x ? DD.of(x) : value);
  }

  private static final class Doubles extends State {
    private final double time;
    private final double[] values;

    Doubles(double time, double[] values) {
      this.time = time;
      this.values = values;
    }

    @Override
    public int dimension() {
      return values.length;
    }

    @Override
    public double time() {
      return time;
    }

    @Override
    public <T extends Number> T time(Arithmetic<T> arithmetic) {
      return State.convert(time, arithmetic);
    }

    @Override
    public double value(int component) {
      return values[component];
    }

    @Override
    <T extends Number> T value(int component, Arithmetic<T> arithmetic) {
      return State.convert(values[component], arithmetic);
    }

    @Override
    public String toString() {
      return "y(" + time + ") = " + Arrays.toString(values);
    }
  }

  private static final class Numbers<N extends Number> extends State {
    private final Arithmetic<N> own;
    private final N time;
    private final N[] values;

    Numbers(Arithmetic<N> own, N time, N[] values) {
      this.own = own;
      this.time = time;
      this.values = values;
    }

    @Override
    public int dimension() {
      return values.length;
    }

    @Override
    public double time() {
      return time.doubleValue();
    }

    @Override
    public <T extends Number> T time(Arithmetic<T> arithmetic) {
      return State.convert(time, arithmetic);
    }

    @Override
    public double value(int component) {
      return values[component].doubleValue();
    }

    @Override
    <T extends Number> T value(int component, Arithmetic<T> arithmetic) {
      return State.convert(values[component], arithmetic);
    }

    @Override
    public String toString() {
      return "y(" + own.format(time) + ") = " + Arrays.stream(values).map(own::format).toList();
    }
  }
}
