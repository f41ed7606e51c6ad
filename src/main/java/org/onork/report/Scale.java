package org.onork.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An axis with its range settled, in the units of {@link Axis#position}, and its ticks. */
record Scale(Axis axis, double low, double high) {
  private static final int MOST_LABELS = 12;

  /** A minor tick has no text. On a logarithmic axis the text is raised to the exponent. */
  record Tick(double position, String text, String exponent) {}

  static Scale fitting(Axis axis, DoubleStream values) {
    if (!Double.isNaN(axis.from())) {
      return new Scale(axis, axis.position(axis.from()), axis.position(axis.to()));
    }
    DoubleSummaryStatistics range =
        values.map(axis::position).filter(x -> Math.abs(x) < 1e300).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    if (axis.base() == 10 && high - low < 2) {
      // Whole decades, so that at least two ticks have a label.
      return new Scale(axis, Math.floor(low - 0.03), Math.ceil(high + 0.03));
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    boolean flat = high - low <= Math.max(1e-13 * size, 1e-300);
    double margin = flat ? (size < 1e-290 ? 1 : size / 10) : (high - low) / 25;
    return new Scale(axis, low - margin, high + margin);
  }

  /** From 0 at the lower end to 1 at the upper. */
  double fraction(double position) {
    return (position - low) / (high - low);
  }

  List<Tick> ticks() {
    return axis.base() == 0 ? linearTicks() : logarithmicTicks();
  }

  private List<Tick> logarithmicTicks() {
    List<Tick> ticks = new ArrayList<>();
    int stride = (int) Math.ceil((high - low) / MOST_LABELS);
    for (int power = (int) Math.floor(low); power <= high; power++) {
      boolean labelled = power % stride == 0;
      ticks.add(
          new Tick(
              power,
              labelled ? String.valueOf(axis.base()) : "",
              labelled ? withMinus(String.valueOf(power)) : ""));
      for (int digit = 2; digit < axis.base() && high - low <= 10; digit++) {
        ticks.add(new Tick(power + StrictMath.log10(digit), "", ""));
      }
    }
    return ticks.stream()
        .filter(tick -> tick.position >= low - 1e-9 && tick.position <= high + 1e-9)
        .toList();
  }

  /** At multiples of 1, 2 or 5 times a power of ten, and fewer if the labels are long. */
  private List<Tick> linearTicks() {
    double rough =
        (high - low) / (Math.max(Math.abs(low), Math.abs(high)) > 1e5 * (high - low) ? 4 : 9);
    int power = (int) Math.floor(StrictMath.log10(rough));
    BigDecimal stride =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(m -> BigDecimal.valueOf(m, -power))
            .filter(s -> s.doubleValue() >= rough)
            .findFirst()
            .orElse(BigDecimal.valueOf(20, -power));
    return Stream.iterate(
            new BigDecimal(low).divide(stride, 0, RoundingMode.CEILING).multiply(stride),
            value -> value.doubleValue() <= high,
            stride::add)
        .map(
            value ->
                new Tick(value.doubleValue(), withMinus(Figures.full(value.doubleValue())), ""))
        .toList();
  }

  private static String withMinus(String number) {
    return number.replace('-', '−');
  }
}
