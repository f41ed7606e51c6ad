package org.onork.study.precision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.study.PrecisionStudy;
import org.onork.study.Subject;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.References;
import org.onork.study.measure.StudiedProblem;

/** A forecast from a few short runs is held against the long runs that it stands for. */
class ForecastTest {
  private static final int DOUBLINGS = 7;

  @ParameterizedTest
  @CsvSource({
    "kepler, RKN6, dd, 0.02", "kepler, RKN5, dd, 0.02", "kepler, RKD6, dd, 0.02",
        "ono2, RKN8, dd, 0.01", "ono2, RKD10, dd, 0.01", "ono2, DP54, dd, 0.01",
    "ono2, RKN6, double, 0.001", "kepler, RKD6, double, 0.002", "ono1, RKN6, quad, 0.0001",
        "ono1, RKD53, quad, 0.0001", "ono1, RKN5, hex14, 0.00001", "ono1, RKD6, hex28, 0.0001"
  })
  void aForecastLiesWithinADigitAndAHalfOfTheRun(
      String problem, String name, String precision, double seconds) {
    StudiedProblem subject = StudiedProblem.symbolic(problem, Models.named(problem));
    Method method = Methods.named(name);
    Arithmetic<?> arithmetic = Arithmetics.named(precision);
    ReferenceSolution reference = References.of(subject, 1e-32);
    FixedRuns runs =
        new FixedRuns(subject, List.of(arithmetic), arithmetic.hasNaN() ? 20 * seconds : seconds);
    ErrorParts all =
        new Convergence(new Convergence.Case(method, arithmetic), runs, reference, done -> {})
            .errors(reference);
    List<ErrorParts.Row> first =
        all.rows().stream()
            .takeWhile(row -> row.truncation() > 0 && row.truncation() > 10 * row.rounding())
            .toList();

    List<ErrorParts.Row> forecast =
        Forecast.of(new ErrorParts(method, arithmetic, first, false, Optional.empty()));

    assertThat(forecast).isNotEmpty();
    for (ErrorParts.Row row : forecast.subList(0, Math.min(DOUBLINGS, forecast.size()))) {
      double real =
          reference.resolvedError(runs.run(method, arithmetic, arithmetic, row.steps()).state());
      assertThat(Math.log10(row.total() / real))
          .as("%s steps", row.steps())
          .isCloseTo(0, within(1.5));
    }
  }

  @Test
  void onlyMeasurementsSayThatAnAccuracyIsOutOfReach() {
    PrecisionStudy study =
        PrecisionStudy.of(Subject.of("ono1", Models.named("ono1")))
            .withMethods(List.of(Methods.RKN5))
            .withAccuracy(1e-27);

    assertThat(
            study
                .withPrecisions(List.of(Arithmetics.DOUBLE))
                .withEverythingMeasured()
                .run()
                .summary())
        .startsWith("None of these")
        .doesNotContain("forecast");
    assertThat(
            study
                .withPrecisions(List.of(Arithmetics.DOUBLE_DOUBLE))
                .withBudget(Duration.ofNanos(1))
                .run()
                .summary())
        .doesNotContain("None of these")
        .contains("budget");
  }
}
