package org.onork.study.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetics;
import org.onork.study.PrecisionStudy;
import org.onork.study.Report;
import org.onork.study.Subject;

class AlongTheRunTest {
  private static Report study(String text, String invariant) {
    return PrecisionStudy.of(Subject.of("it", Model.parse(text)))
        .withMethods(List.of(Methods.RK4))
        .withPrecisions(List.of(Arithmetics.DOUBLE))
        .withBudget(Duration.ofMillis(200))
        .withInvariant(invariant)
        .withTitle("A <title>")
        .withAxisLabels("h/s", null)
        .run();
  }

  /** Each step of RK4 multiplies the oscillator's energy by 1 − h⁶/72 + h⁸/576. */
  @Test
  void theDriftOfAnOscillatorIsThatOfTheStabilityPolynomial() {
    Report report = study("x'' = -x; x(0) = 1; x'(0) = 0; t = 0..60", "E = x^2 + x'^2");
    List<String[]> rows =
        report.files().get("drift-e.csv").lines().skip(1).map(line -> line.split(",")).toList();
    double h = Double.parseDouble(rows.get(0)[1]);

    for (String[] row : rows) {
      double steps = Double.parseDouble(row[1]) / h;
      double expected =
          -Math.expm1(steps * Math.log1p(-Math.pow(h, 6) / 72 + Math.pow(h, 8) / 576));
      assertThat(Double.parseDouble(row[2])).isCloseTo(expected, withinPercentage(0.1));
    }
    assertThat(rows).hasSizeGreaterThan(100);
    assertThat(report.summary().lines().filter(line -> line.endsWith("like t^1.0"))).hasSize(2);
    assertThat(report.files().get("precisions-rk4.svg"))
        .contains("A &lt;title&gt;, with RK4", "h/s");
    assertThat(report.files()).containsKey("table-the-drift-of-e.csv");
  }

  @Test
  void theJumpOfAResetIsNoError() {
    Report report = study("y' = -y; y(0) = 1; t = 0..10; at t = 3: y := y + 1", "y");
    List<String[]> rows =
        report.files().get("along.csv").lines().skip(1).map(line -> line.split(",")).toList();

    assertThat(rows).allSatisfy(row -> assertThat(Double.parseDouble(row[2])).isLessThan(1e-3));
    assertThat(Double.parseDouble(rows.get(rows.size() - 1)[1])).isEqualTo(10);
  }

  @Test
  void chaosGrowsExponentiallyAndAFalseInvariantIsCalledSo() {
    Report report =
        study(
            "x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z; x(0) = -5; y(0) = -7; z(0) ="
                + " 20; t = 0..16",
            "x");

    assertThat(report.summary()).contains("like exp(");
    assertThat(report.files().get("report.md")).contains("This quantity is not conserved");
  }
}
