package org.onork.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.report.Series;

/**
 * The errors of one method in one precision, and what follows from them.
 *
 * @param rows as they were measured
 * @param inferred rows for more steps, which follow from runs in a cheaper precision
 * @param remark the warning or the failure of the last run
 */
record ErrorParts(
    Method method,
    Arithmetic<?> arithmetic,
    List<Row> rows,
    List<Row> inferred,
    Optional<String> remark) {
  private static final int DOUBLINGS_FORECAST = 14;
  private static final int FITTED = 4;

  /** Above this error, the laws of the parts do not hold yet. */
  static final double UNRESOLVED = 1e-2;

  /** The total error and its parts E_F, E_N and E_r. A part that is not known is NaN. */
  record Row(
      long steps,
      double step,
      long evaluations,
      double total,
      double truncation,
      double difference,
      double rounding) {
    Row expected(int doublings, double newTruncation, double newDifference, double newRounding) {
      return new Row(
          steps << doublings,
          Math.scalb(step, -doublings),
          evaluations << doublings,
          newTruncation + newDifference + newRounding,
          newTruncation,
          newDifference,
          newRounding);
    }
  }

  Curve curve(ToDoubleFunction<Row> error) {
    return Curve.of(rows, Row::step, error);
  }

  /**
   * A cheaper precision affords more steps. Its truncation error is the same, and its other two
   * parts keep the ratio that they have where both were measured.
   */
  ErrorParts continuedBy(ErrorParts cheaper) {
    double difference =
        ratio(
            cheaper,
            Row::difference,
            arithmetic.paperOffset().doubleValue()
                / cheaper.arithmetic.paperOffset().doubleValue());
    double rounding =
        ratio(
            cheaper,
            Row::rounding,
            method.usesDifferences() ? difference : difference * difference);
    List<Row> further =
        cheaper.rows.stream()
            .filter(row -> !isMeasured((double) row.steps) && row.truncation > 0)
            .map(
                row ->
                    row.expected(
                        0, row.truncation, row.difference * difference, row.rounding * rounding))
            .toList();
    return new ErrorParts(method, arithmetic, rows, further, remark);
  }

  private double ratio(ErrorParts other, ToDoubleFunction<Row> part, double inTheory) {
    DoubleStream ratios =
        rows.stream()
            .skip(Math.max(0, rows.size() - FITTED))
            .flatMapToDouble(
                row ->
                    other.rows.stream()
                        .filter(twin -> twin.steps == row.steps)
                        .mapToDouble(twin -> part.applyAsDouble(row) / part.applyAsDouble(twin)));
    return StrictMath.exp(
        ratios
            .map(StrictMath::log)
            .filter(Double::isFinite)
            .average()
            .orElse(StrictMath.log(inTheory)));
  }

  private List<Row> known() {
    return Stream.concat(rows.stream(), inferred.stream()).toList();
  }

  /** The slope of the truncation error, or else of the total where that is far above its floor. */
  double observedOrder() {
    Curve truncation = Curve.of(known(), Row::step, Row::truncation).where(point -> point.y() > 0);
    double floor = 30 * rows.stream().mapToDouble(this::withoutLuck).min().orElse(0);
    List<Series.Point> points =
        (truncation.points().size() >= 2
                ? truncation
                : curve(Row::total).where(point -> point.y() > floor))
            .points();
    return new Curve(points.subList(Math.max(0, points.size() - FITTED), points.size())).slope();
  }

  /** The known rows, and further ones by the law of each part while rounding does not yet rule. */
  private List<Row> withForecast() {
    List<Row> all = new ArrayList<>(known());
    double order = Math.min(observedOrder(), method.order());
    if (all.size() < FITTED || !(order > 0.5)) {
      return all;
    }
    Row last = all.get(all.size() - 1);
    double rounding = Math.max(last.rounding, arithmetic.unitRoundoff().doubleValue());
    double difference = Double.isNaN(last.difference) ? 0 : last.difference;
    for (int k = 1;
        k <= DOUBLINGS_FORECAST
            && last.truncation + difference > rounding
            && last.total < UNRESOLVED;
        k++) {
      // Chopping errors add up; errors of rounding to nearest partly cancel.
      all.add(
          last.expected(
              k,
              last.truncation * StrictMath.pow(2, -order * k),
              Math.scalb(difference, (method.order() == 5 ? -3 : -2) * k),
              rounding * StrictMath.pow(2, arithmetic.radix() == 16 ? k : k / 2.0)));
    }
    return all;
  }

  /** The row of least error. Of rows that the reference cannot tell apart, it is the cheapest. */
  Optional<Row> best() {
    return withForecast().stream().min(Comparator.comparingDouble(this::withoutLuck));
  }

  /** An error near the level of a single rounding is chance, and no ground for advice. */
  private double withoutLuck(Row row) {
    return Math.max(row.total, 10 * arithmetic.unitRoundoff().doubleValue());
  }

  boolean isMeasured(double steps) {
    return rows.stream().anyMatch(row -> steps <= row.steps);
  }

  /** The steps that an accuracy needs, or NaN. */
  double stepsFor(double accuracy) {

    return Math.ceil(Curve.of(withForecast(), Row::steps, this::withoutLuck).costOf(accuracy));
  }

  double evaluationsFor(double accuracy) {
    return known().stream()
        .mapToDouble(row -> stepsFor(accuracy) * row.evaluations / row.steps)
        .findFirst()
        .orElse(Double.NaN);
  }
}
