package org.onork.study.precision;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.report.Series;
import org.onork.study.measure.Curve;

/**
 * The errors of one method in one precision, and what follows from them.
 *
 * @param rows as they were measured
 * @param complete whether the runs went on until more steps no longer helped
 * @param remark the warning or the failure of the last run
 */
record ErrorParts(
    Method method,
    Arithmetic<?> arithmetic,
    List<Row> rows,
    boolean complete,
    Optional<String> remark) {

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

  /**
   * The total error and its parts E_F, E_N and E_r. The last is E_r without what differences
   * magnify. A part that is not known is NaN.
   */
  record Row(
      long steps,
      double step,
      long evaluations,
      double total,
      double truncation,
      double difference,
      double rounding,
      double roundingOfState) {}

  Curve curve(ToDoubleFunction<Row> error) {
    return Curve.of(rows, Row::step, error);
  }

  /** The slope where the law of truncation holds, or NaN if the runs have not got there. */
  double observedOrder() {
    double slope = truncationSlope();
    return slope < method.order() + 1.5 ? slope : Double.NaN;
  }

  /** The slope of the truncation error, or NaN if too few runs show it fall. */
  double truncationSlope() {
    Curve curve = truncation();
    return curve.points().size() >= 3 && curve.slope() > 0.5 ? curve.slope() : Double.NaN;
  }

  /** The last points of the truncation error, or else of the total well above its floor. */
  private Curve truncation() {
    Curve truncation = Curve.of(rows, Row::step, Row::truncation).where(point -> point.y() > 0);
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

  private List<Row> withForecast() {
    return Stream.concat(rows.stream(), Forecast.of(this).stream()).toList();
  }

  /**
   * The measured row of least error. Of rows that the reference cannot tell apart, it is the
   * cheapest.
   */
  Optional<Row> best() {
    return rows.stream().min(Comparator.comparingDouble(Row::total));
  }

  /** The row of least error in the forecast, if that is better than any measured one. */
  Optional<Row> bestForecast() {
    return withForecast().stream()
        .min(Comparator.comparingDouble(Row::total))
        .filter(row -> !isMeasured((double) row.steps));
  }

  /**
   * Parts that cancel, and an error as small as one rounding, are chance and no ground for advice.
   */
  private double expectedError(Row row) {
    return DoubleStream.of(row.total, row.truncation, row.difference, row.rounding)
        .filter(part -> part > 0)
        .reduce(10 * arithmetic.unitRoundoff().doubleValue(), Math::max);
  }

  /**
   * Where the parts were too costly to measure, an error past the least one is taken for rounding.
   */
  private double roundingIn(Row row) {
    return Double.isNaN(row.rounding) && complete && row.steps >= best().orElseThrow().steps
        ? row.total
        : row.rounding;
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
                        && CLEARANCE * roundingIn(row) > accuracy)) {
      return Optional.empty();
    }
    Row last = rows.get(rows.size() - 1);
    return Optional.of(
        Recipe.fixed(
            method,
            arithmetic,
            (long) steps,
            steps * last.evaluations / last.steps,
            isMeasured(steps) ? "interpolated" : "forecast"));
  }
}
