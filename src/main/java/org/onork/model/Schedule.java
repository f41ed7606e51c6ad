package org.onork.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.onork.model.code.Tape;
import org.onork.model.syntax.Place;
import org.onork.model.syntax.Statement;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;

/**
 * The times of an {@code at} statement.
 *
 * @param ranges gives the first time, the last and the spacing of each range in turn
 */
record Schedule(Tape ranges, List<Statement.Times> written) {
  static final int MAX_TIMES = 1_000_000;

  /** A time within this many roundoffs of an end of the interval is that end. */
  private static final int ROUNDOFFS = 8;

  private static final MathContext RATIO = new MathContext(18);

  /**
   * Returns the times within an interval, in no order, and shows one of each range that lie before
   * it. They are counted in decimal, so no rounding builds up.
   */
  <T extends Number> Stream<T> within(
      Arithmetic<T> a, List<Number> parameters, T start, T end, Consumer<BigDecimal> beforeStart) {
    Arithmetic<Apfloat> wide = Arithmetics.digits(Math.min(a.decimalDigits() + 20, 20_000));
    BigDecimal[] given =
        Arrays.stream(ranges.valuesAt(wide, parameters, wide.of(0)))
            .map(wide::toBigDecimal)
            .toArray(BigDecimal[]::new);
    T low = a.min(start, end);
    T high = a.max(start, end);
    BigDecimal rounding = a.toBigDecimal(a.unitRoundoff()).multiply(BigDecimal.valueOf(ROUNDOFFS));
    BigDecimal[] lowest = around(a.toBigDecimal(low), rounding);
    BigDecimal[] highest = around(a.toBigDecimal(high), rounding);
    List<Stream<BigDecimal>> parts = new ArrayList<>();
    long total = 0;
    for (int k = 0; k < written.size(); k++) {
      BigDecimal from = given[3 * k];
      BigDecimal span = given[3 * k + 1].subtract(from);
      Place place = written.get(k).spacing().start();
      if (given[3 * k + 2].signum() == 0 || (given[3 * k + 2].signum() < 0 && span.signum() > 0)) {
        throw place.mistake("The spacing of a schedule must be positive.");
      }
      BigDecimal step =
          span.signum() < 0 ? given[3 * k + 2].abs().negate() : given[3 * k + 2].abs();
      BigDecimal first =
          (span.signum() < 0 ? highest[1] : lowest[0])
              .subtract(from)
              .divide(step, 0, RoundingMode.CEILING)
              .max(BigDecimal.ZERO);
      BigDecimal last =
          (span.signum() < 0 ? lowest[0] : highest[1])
              .subtract(from)
              .divide(step, 0, RoundingMode.FLOOR)
              .min(span.divide(step, RATIO).setScale(0, RoundingMode.FLOOR));
      long count =
          last.subtract(first)
              .add(BigDecimal.ONE)
              .max(BigDecimal.ZERO)
              .min(BigDecimal.valueOf(MAX_TIMES + 1))
              .longValue();
      BigDecimal farthest =
          from.add(step.multiply(span.divide(step, RATIO).setScale(0, RoundingMode.FLOOR)));
      if (a.compare(start, end) < 0 && from.min(farthest).compareTo(lowest[0]) < 0) {
        beforeStart.accept(from.min(farthest));
      } else if (a.compare(start, end) > 0 && from.max(farthest).compareTo(highest[1]) > 0) {
        beforeStart.accept(from.max(farthest));
      }
      total += count;
      if (total > MAX_TIMES) {
        throw place.mistake(
            "This schedule has more than the limit of " + MAX_TIMES + " times in the interval.");
      }
      parts.add(
          LongStream.range(0, count)
              .mapToObj(i -> from.add(step.multiply(first.add(BigDecimal.valueOf(i))))));
    }
    return parts.stream()
        .flatMap(part -> part)
        .map(
            time ->
                time.compareTo(lowest[1]) <= 0
                    ? low
                    : time.compareTo(highest[0]) >= 0 ? high : a.of(time));
  }

  /** The range that holds the time nearest to this one. */
  int rangeOf(double time, List<Number> parameters) {
    Double[] given = ranges.valuesAt(Arithmetics.DOUBLE, parameters, 0.0);
    ToDoubleFunction<Integer> distance =
        k -> {
          double from = given[3 * k];
          double onGrid = from + given[3 * k + 2] * Math.rint((time - from) / given[3 * k + 2]);
          return Math.abs(
              time
                  - Math.max(
                      Math.min(from, given[3 * k + 1]),
                      Math.min(onGrid, Math.max(from, given[3 * k + 1]))));
        };
    return IntStream.range(0, written.size())
        .boxed()
        .min(Comparator.comparingDouble(distance))
        .orElseThrow();
  }

  private static BigDecimal[] around(BigDecimal time, BigDecimal rounding) {
    BigDecimal slack = time.abs().multiply(rounding, RATIO);
    return new BigDecimal[] {time.subtract(slack), time.add(slack)};
  }
}
