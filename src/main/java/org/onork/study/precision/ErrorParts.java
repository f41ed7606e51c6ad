package org.onork.study.precision;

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
import org.onork.solver.rungekutta.program.DifferenceScheme;
import org.onork.study.measure.Curve;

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

  /**
   * Advice adds these steps, since the curve between two runs may bend. At order 6 that is 0.2
   * digits.
   */
  private static final double MARGIN = 1.08;

  /**
   * Rounding varies by this factor from one number of steps to the next, so advice keeps clear of
   * it.
   */
  private static final double CLEARANCE = 4;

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

  /** The slope where the law of truncation holds, or NaN if the runs have not got there. */
  double observedOrder() {
    Curve curve = truncation();
    double slope = curve.slope();
    return curve.points().size() >= 3 && slope > 0.5 && slope < method.order() + 1.5
        ? slope
        : Double.NaN;
  }

  /** The last points of the truncation error, or else of the total well above its floor. */
  private Curve truncation() {
    Curve truncation = Curve.of(known(), Row::step, Row::truncation).where(point -> point.y() > 0);
    double floor = 30 * rows.stream().mapToDouble(this::expectedError).min().orElse(0);
    long best =
        rows.stream().min(Comparator.comparingDouble(Row::total)).map(Row::steps).orElse(0L);
    List<Series.Point> points =
        (truncation.points().size() >= 2
                ? truncation
                : Curve.of(
                        rows.stream().filter(row -> row.steps < best).toList(),
                        Row::step,
                        Row::total)
                    .where(point -> point.y() > floor))
            .where(point -> point.y() < UNRESOLVED)
            .points();
    return new Curve(points.subList(Math.max(0, points.size() - FITTED), points.size()));
  }

  /** The known rows, and further ones by the law of each part while rounding does not yet rule. */
  private List<Row> withForecast() {
    List<Row> all = new ArrayList<>(known());
    Curve fitted = truncation();
    double order =
        fitted.points().size() < 3 ? method.order() : Math.min(fitted.slope(), method.order());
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
              Math.scalb(difference, -DifferenceScheme.of(method).errorPower * k),
              rounding * StrictMath.pow(2, arithmetic.radix() == 16 ? k : k / 2.0)));
    }
    return all;
  }

  /** The row of least error. Of rows that the reference cannot tell apart, it is the cheapest. */
  Optional<Row> best() {
    return withForecast().stream().min(Comparator.comparingDouble(Row::total));
  }

  /**
   * Parts that cancel, and an error as small as one rounding, are chance and no ground for advice.
   */
  private double expectedError(Row row) {
    return DoubleStream.of(row.total, row.truncation, row.difference, row.rounding)
        .filter(part -> part > 0)
        .reduce(10 * arithmetic.unitRoundoff().doubleValue(), Math::max);
  }

  boolean isStillFallingAt(Row best) {
    return withForecast().stream().noneMatch(row -> row.steps > best.steps)
        && best.truncation > best.rounding;
  }

  boolean isMeasured(double steps) {
    return rows.stream().anyMatch(row -> steps <= row.steps);
  }

  Curve forecast() {
    List<Row> all = withForecast();
    return Curve.of(all.subList(rows.size(), all.size()), Row::step, Row::total);
  }

  /** The steps that an accuracy needs, with a margin for the bend between two runs. */
  Optional<Recipe> recipeFor(double accuracy) {
    double steps =
        Math.ceil(
            MARGIN * Curve.of(withForecast(), Row::steps, this::expectedError).costOf(accuracy));
    if (Double.isNaN(steps)
        || withForecast().stream()
            .anyMatch(
                row ->
                    row.steps > steps / 3
                        && row.steps < 3 * steps
                        && CLEARANCE * row.rounding > accuracy)) {
      return Optional.empty();
    }
    Row last = known().get(known().size() - 1);
    return Optional.of(
        Recipe.fixed(
            method,
            arithmetic,
            (long) steps,
            steps * last.evaluations / last.steps,
            isMeasured(steps) ? "interpolated" : "forecast"));
  }
}
