package org.onork.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.support.BadInput;

/** What a problem holds besides its equations, checked. */
@SuppressWarnings("ArrayRecordComponent") // The pattern is a copy, and is never handed out.
record Setup<T extends Number, V>(
    Initial<T, V> initial,
    End<T> end,
    List<String> names,
    List<Event<T, V>> events,
    List<T> breakpoints,
    int @Nullable [][] pattern) {
  /** The starting point. Its values are never handed out. */
  record Initial<T extends Number, V>(Arithmetic<T> arithmetic, T time, V values, int dimension) {}

  /** The end. In an arithmetic without an infinity, an endless problem has a very distant one. */
  record End<T>(T time, boolean endless) {}

  /** It lies within the range of every arithmetic. */
  private static final double DISTANT = 1e70;

  static <T extends Number, V> Setup<T, V> of(
      Arithmetic<T> arithmetic, Number start, V values, int dimension, Number end) {
    if (dimension == 0) {
      throw new BadInput("The initial state is empty.");
    }
    Initial<T, V> initial =
        new Initial<>(arithmetic, finite(arithmetic, start, "The start"), values, dimension);
    return new Setup<>(
            initial, new End<>(initial.time, false), List.of(), List.of(), List.of(), null)
        .withEnd(end);
  }

  Setup<T, V> withEnd(Number time) {
    Arithmetic<T> arithmetic = initial.arithmetic;
    if ((time instanceof Double || time instanceof DD) && Double.isInfinite(time.doubleValue())) {
      T far =
          arithmetic.of(arithmetic.hasNaN() ? time : Math.copySign(DISTANT, time.doubleValue()));
      return new Setup<>(initial, new End<>(far, true), names, events, breakpoints, pattern);
    }
    T rounded = finite(arithmetic, time, "The end");
    finite(arithmetic, arithmetic.subtract(rounded, initial.time), "The length of the interval");
    return new Setup<>(initial, new End<>(rounded, false), names, events, breakpoints, pattern);
  }

  Setup<T, V> withInitial(Number start, V values, int dimension) {
    requireDimension(dimension, "values");
    Setup<T, V> moved =
        of(initial.arithmetic, start, values, dimension, end.endless ? start : end.time);
    return new Setup<>(moved.initial, end, names, events, breakpoints, pattern);
  }

  Setup<T, V> withNames(List<String> given) {
    requireDimension(given.size(), "names");
    return new Setup<>(initial, end, List.copyOf(given), events, breakpoints, pattern);
  }

  Setup<T, V> withEvent(Event<T, V> event) {
    List<Event<T, V>> more = new ArrayList<>(events);
    more.add(event);
    return new Setup<>(initial, end, names, List.copyOf(more), breakpoints, pattern);
  }

  Setup<T, V> withoutEvents() {
    return new Setup<>(initial, end, names, List.of(), breakpoints, pattern);
  }

  Setup<T, V> withSparsity(int[][] given) {
    requireDimension(given.length, "rows of the sparsity pattern");
    int[][] copy = new int[given.length][];
    for (int row = 0; row < copy.length; row++) {
      if (given[row] == null) {
        throw new BadInput("Row " + row + " of the sparsity pattern is null.");
      }
      copy[row] = given[row].clone();
      for (int column : copy[row]) {
        if (column < 0 || column >= copy.length) {
          throw new BadInput(
              String.format(
                  "Row %s of the sparsity pattern lists the component %s, but they run from 0 to"
                      + " %s.",
                  row, column, copy.length - 1));
        }
      }
    }
    return new Setup<>(initial, end, names, events, breakpoints, copy);
  }

  Setup<T, V> withBreakpoints(List<? extends Number> times) {
    Arithmetic<T> arithmetic = initial.arithmetic;
    Set<T> sorted = new TreeSet<>(arithmetic::compare);
    sorted.addAll(breakpoints);
    times.forEach(time -> sorted.add(finite(arithmetic, time, "A breakpoint")));
    return new Setup<>(initial, end, names, events, List.copyOf(sorted), pattern);
  }

  private void requireDimension(int count, String what) {
    if (count != initial.dimension) {
      throw new BadInput(
          String.format(
              "The problem has %s equations, but %s %s were given.",
              initial.dimension, count, what));
    }
  }

  private static <T extends Number> T finite(Arithmetic<T> arithmetic, Number value, String what) {
    T rounded = roundOrNull(arithmetic, value);
    if (rounded == null) {
      throw new BadInput(what + " must be finite, not " + value + ".");
    }
    return rounded;
  }

  static <T extends Number> @Nullable T roundOrNull(Arithmetic<T> arithmetic, Number value) {
    try {
      T rounded = arithmetic.of(value);
      return arithmetic.isFinite(rounded) ? rounded : null;
    } catch (ArithmeticException notFinite) {
      return null;
    }
  }

  static IllegalArgumentException notFinite(Number start, int component, Number value) {
    return new BadInput(
        String.format(
            "The initial state is not finite: y[%s] is %s at t = %s.", component, value, start));
  }
}
