package org.onork.cli.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.State;
import org.onork.study.ConfirmedSolution;

/** Numbers as the cells of a row. A value that is undefined gives an empty cell. */
public final class Cells {
  /** A time or a constant beside confirmed values is shown with this many digits more. */
  private static final int EXTRA_DIGITS = 20;

  private static final int SHORT_TIME = 15;

  private Cells() {}

  /** Formats a number with enough digits to be read back. */
  public static <T extends Number> String number(@Nullable Number value, Arithmetic<T> a) {
    return value == null ? "" : a.format(a.of(value));
  }

  /** The arithmetic in which to show a time or a constant beside so many confirmed digits. */
  public static Arithmetic<?> besideConfirmed(int digits) {
    return Arithmetics.digits(digits + EXTRA_DIGITS);
  }

  /**
   * Formats a time. Double-double does not round correctly, so three steps of 0.05 end a roundoff
   * away from 0.15. A time that near a short decimal is shown as that decimal.
   */
  public static <T extends Number> String time(State state, Arithmetic<T> a) {
    T time = state.time(a);
    if (a.equals(Arithmetics.DOUBLE_DOUBLE)) {
      BigDecimal brief =
          a.toBigDecimal(time).round(new MathContext(a.decimalDigits() - 1)).stripTrailingZeros();
      time = brief.precision() <= SHORT_TIME ? a.of(brief) : time;
    }
    return a.format(time);
  }

  /** The time of a state, and then the given values. */
  public static <T extends Number> List<String> row(
      State state, List<? extends @Nullable T> values, Arithmetic<T> a) {
    List<String> cells = new ArrayList<>(List.of(time(state, a)));
    for (T value : values) {
      cells.add(value == null ? "" : a.format(value));
    }
    return cells;
  }

  /** The time and the components of a state. */
  public static <T extends Number> List<String> row(State state, Arithmetic<T> a) {
    return row(state, Arrays.asList(state.values(a)), a);
  }

  /** The time and the confirmed columns of one of a solution's rows. */
  public static List<String> confirmedRow(ConfirmedSolution solution, int index) {
    return confirmedRow(solution.states().get(index), solution.columns(index), solution.digits());
  }

  /** The time of a state, and then values whose trailing zeros are kept as confirmed digits. */
  public static List<String> confirmedRow(
      State state, List<? extends @Nullable BigDecimal> values, int digits) {
    List<String> cells = new ArrayList<>(List.of(time(state, besideConfirmed(digits))));
    for (BigDecimal value : values) {
      cells.add(value == null ? "" : value.toString().replace("E+", "e").replace('E', 'e'));
    }
    return cells;
  }
}
