package org.onork.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.Collectors;
import org.onork.number.Arithmetics;
import org.onork.ode.Solution;

/** Numbers for readers, the same in every locale. */
public final class Figures {
  private Figures() {}

  /** To so many significant digits, trailing zeros kept, with an exponent if large or small. */
  public static String of(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return value == 0 ? "0" : "-";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -2 && exponent < Math.max(digits, 4)
        ? rounded
            .setScale(Math.max(0, digits - 1 - exponent), RoundingMode.UNNECESSARY)
            .toPlainString()
        : rounded
                .movePointLeft(exponent)
                .setScale(digits - 1, RoundingMode.UNNECESSARY)
                .toPlainString()
            + "e"
            + exponent;
  }

  /** Two digits, which is all that an error or a ratio deserves. */
  public static String rough(double value) {
    return of(value, 2);
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : "-";
  }

  public static String count(double value) {
    return Double.isFinite(value) ? count(Math.round(value)) : "-";
  }

  public static String count(long value) {
    // String.format would load the data of the locales, which shows in the command's start-up.
    StringBuilder text = new StringBuilder(Long.toString(value));
    for (int place = text.length() - 3; place > (value < 0 ? 1 : 0); place -= 3) {
      text.insert(place, ',');
    }
    return text.toString();
  }

  /** A power of ten, or a digit times one, as 1e-4; any other number in full. */
  public static String brief(double value) {
    return Double.parseDouble(of(value, 1)) == value ? of(value, 1) : full(value);
  }

  /** A time in the unit that suits it. */
  public static String duration(double seconds) {
    double[] lengths = {1e-6, 1e-3, 1, 60, 3600, 86_400};
    String[] units = {"µs", "ms", "s", "minutes", "hours", "days"};
    int unit = 0;
    while (unit + 1 < units.length && seconds >= (unit < 2 ? 1 : 2) * lengths[unit + 1]) {
      unit++;
    }
    return Double.isFinite(seconds) ? rough(seconds / lengths[unit]) + " " + units[unit] : "-";
  }

  /** With no digit lost. */
  public static String full(double value) {
    return Arithmetics.DOUBLE.format(value);
  }

  /** The methods that took the steps of a run, as in "RKD8 and Radau". */
  public static String methods(Solution solution) {
    return solution.stretches().stream()
        .map(stretch -> stretch.method().name())
        .distinct()
        .collect(Collectors.joining(" and "));
  }
}
