package org.onork.report;

/**
 * An axis of a plot.
 *
 * @param base 2 or 10 for a logarithmic axis, and 0 for a linear one
 * @param from its lower end, or NaN to fit the data
 */
public record Axis(String label, int base, double from, double to) {
  public static Axis linear(String label) {
    return new Axis(label, 0, Double.NaN, Double.NaN);
  }

  public static Axis log(String label) {
    return new Axis(label, 10, Double.NaN, Double.NaN);
  }

  public static Axis log2(String label) {
    return new Axis(label, 2, Double.NaN, Double.NaN);
  }

  Axis named(String name) {
    return new Axis(name, base, from, to);
  }

  public Axis between(double lower, double upper) {
    return new Axis(label, base, lower, upper);
  }

  /** Where a value lies along the axis, in its own units: decades, octaves or plain ones. */
  public double position(double value) {
    return base == 0 ? value : StrictMath.log10(value) / StrictMath.log10(base);
  }

  /** The value in the middle of one of so many equal cells between the ends. */
  public double centre(int cell, int cells) {
    return value(position(from) + (position(to) - position(from)) * (cell + 0.5) / cells);
  }

  public double value(double position) {
    return base == 0 ? position : StrictMath.pow(base, position);
  }
}
