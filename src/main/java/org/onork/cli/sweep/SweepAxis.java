package org.onork.cli.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.apfloat.Apfloat;
import org.onork.cli.io.Cells;
import org.onork.cli.options.Inputs;
import org.onork.cli.options.Numbers;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.support.BadInput;
import org.onork.support.Names;

/**
 * The values that one {@code --vary} gives a name. Those of a range are computed when they are
 * needed.
 */
record SweepAxis(String name, long count, LongFunction<Number> values) {
  private static final Pattern RANGE = Pattern.compile("(?s)(.+?)\\.\\.(.+?)(?::(.+))?");

  /** A range of up to so many values is computed only once. */
  private static final int MOST_KEPT = 4096;

  static SweepAxis parse(String text, Numbers numbers) {
    String[] sides = text.split("=", 2);
    Matcher range = RANGE.matcher(sides.length < 2 ? "" : sides[1]);
    if (sides.length < 2 || (range.matches() && range.group(3) == null)) {
      throw new BadInput(
          "--vary takes NAME=FROM..TO:COUNT or NAME=A,B,C, not " + Names.quote(text) + ".");
    }
    SweepAxis axis =
        range.matches()
            ? range(sides[0].strip(), range, numbers)
            : listed(sides[0].strip(), numbers.list("--vary", sides[1]));
    // This shows a wrong name before any run.
    Inputs.about("--vary", () -> numbers.model().withConstant(axis.name, axis.value(0)));
    return axis;
  }

  private static SweepAxis listed(String name, List<Number> values) {
    return new SweepAxis(name, values.size(), i -> values.get((int) i));
  }

  private static SweepAxis range(String name, Matcher range, Numbers numbers) {
    Arithmetic<Apfloat> wide =
        Arithmetics.digits(Math.min(numbers.arithmetic().decimalDigits() + 12, 20_000));
    Numbers exact = new Numbers(numbers.model(), wide);
    BigDecimal from = wide.toBigDecimal(wide.of(exact.of("--vary", range.group(1))));
    BigDecimal span = wide.toBigDecimal(wide.of(exact.of("--vary", range.group(2)))).subtract(from);
    long count = numbers.count("The count of --vary", range.group(3));
    BigDecimal gaps = BigDecimal.valueOf(Math.max(1, count - 1));
    LongFunction<Number> values =
        numbers.arithmetic().equals(Arithmetics.DOUBLE)
            ? inDouble(from, span, gaps, wide.digits())
            : spaced(from, span, gaps, wide.digits());
    return count <= MOST_KEPT
        ? listed(name, LongStream.range(0, count).mapToObj(values).toList())
        : new SweepAxis(name, count, values);
  }

  private static LongFunction<Number> spaced(
      BigDecimal from, BigDecimal span, BigDecimal gaps, int digits) {
    MathContext context = new MathContext(digits);
    return i -> from.add(span.multiply(BigDecimal.valueOf(i)).divide(gaps, context));
  }

  /**
   * Each value is the decimal that its row shows, so that {@code solve --set} with it repeats the
   * run bit for bit.
   */
  private static LongFunction<Number> inDouble(
      BigDecimal from, BigDecimal span, BigDecimal gaps, int digits) {
    int scale =
        Math.max(0, Math.max(from.stripTrailingZeros().scale(), span.stripTrailingZeros().scale()));
    double first = from.multiply(gaps).scaleByPowerOfTen(scale).doubleValue();
    double stride = span.scaleByPowerOfTen(scale).doubleValue();
    double divisor = gaps.scaleByPowerOfTen(scale).doubleValue();
    // A quotient of whole numbers that are exact in double is rounded only once, and is quick.
    boolean exact = Math.abs(first) + Math.abs(stride) * gaps.doubleValue() + divisor < 0x1p53;
    LongFunction<Number> values =
        exact ? i -> (first + stride * i) / divisor : spaced(from, span, gaps, digits);
    return i -> new BigDecimal(Cells.number(values.apply(i), Arithmetics.DOUBLE));
  }

  Number value(long index) {
    return values.apply(index);
  }
}
