package org.onork.solver.taylor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.report.Figures;
import org.onork.solver.ModelRuns;
import org.onork.solver.Solver;

class TaylorTest {
  private static final Arithmetic<Apfloat> WIDE = Arithmetics.digits(60);

  private static Solution solve(Method method, String text, Arithmetic<?> arithmetic) {
    return Solver.of(method).solve(Model.parse(text).problem(arithmetic));
  }

  /** The integral of g' is g, whose value comes from the arithmetic and not from a series. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exp(t)               | exp(1) - 1
          log(1 + t)           | 2*log(2) - 1
          sqrt(1 + t)          | 2/3*(2^1.5 - 1)
          (1 + t)^2.5          | (2^3.5 - 1)/3.5
          2^t                  | 1/log(2)
          sin(t)*cos(t)        | sin(1)^2/2
          tan(t)               | -log(cos(1))
          sinh(t) + cosh(t)    | exp(1) - 1
          tanh(t)              | log(cosh(1))
          atan(t)              | pi/4 - log(2)/2
          atan2(t, 1)          | pi/4 - log(2)/2
          asin(t/2)            | pi/6 + sqrt(3) - 2
          acos(t/2)            | pi/3 - sqrt(3) + 2
          1/(1 + t^2)          | pi/4
          abs(t - 1/3)         | 5/18
          """)
  void everyFunctionHasItsSeries(String slope, String integral) {
    String text = "y' = " + slope + "; y(0) = 0; t = 0..1";
    assertThat(ModelRuns.error(solve(Methods.Taylor, text, WIDE), integral, WIDE))
        .isLessThan(1e-54);
    assertThat(ModelRuns.error(solve(Methods.Taylor, text, Arithmetics.DOUBLE), integral, WIDE))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y' = t^80; y(0) = 1; t = 0..1             | 82/81
          y' = 7*t^6*y; y(0) = 1; t = 0..1          | exp(1)
          y' = t^40*y; y(0) = 1; t = 0..1           | exp(1/41)
          y' = sqrt(t); y(0) = 0; t = 0..1          | 2/3
          y' = t^1.5; y(0) = 1; t = 0..1            | 7/5
          y' = 3*t^2; y(0) = 1; t = 0..1000         | 1000000001
          """)
  void vanishingOrMissingCoefficientsDoNotMislead(String text, String expected) {
    ModelRuns.assertRight(solve(Methods.Taylor, text, Arithmetics.DOUBLE), expected, 1e-7);
    assertThat(
            ModelRuns.error(
                solve(Methods.Taylor, text, Arithmetics.QUAD), expected, Arithmetics.QUAD))
        .isLessThan(1e-27);
  }

  @Test
  void anFInJavaIsRefusedWithTheWayOut() {
    Problem growth = Problem.of((t, y, dy) -> dy[0] = y[0], 0, new double[] {1}, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.of(Methods.Taylor).solve(growth))
        .withMessageContaining("Extrapolation");
  }

  @Test
  void autoTakesOnosFormulaInDoubleAndASeriesForManyDigits() {
    String text = "y' = y; y(0) = 1; t = 0..1";
    assertThat(Figures.methods(solve(Methods.Auto, text, Arithmetics.DOUBLE))).isEqualTo("RKD10");
    Solution wide = solve(Methods.Auto, text, WIDE);
    assertThat(Figures.methods(wide)).isEqualTo("Taylor");
    assertThat(ModelRuns.error(wide, "exp(1)", WIDE)).isLessThan(1e-55);
  }

  @Test
  void autoExtrapolatesAnFInJavaToManyDigits() {
    Solution solution =
        Solver.of(Methods.Auto)
            .solve(Problem.of(WIDE, (t, y, dy) -> dy[0] = y[0], 0, List.of(1), 1));
    assertThat(Figures.methods(solution)).isEqualTo("Extrapolation");
    assertThat(ModelRuns.error(solution, "exp(1)", WIDE)).isLessThan(1e-48);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Extrapolation", "Adams"})
  void aStartFromZeroInTheRoundingOfFIsPassedAtManyDigits(String method) {
    Solution solution =
        Solver.of(Methods.named(method))
            .withMaxSteps(20_000)
            .solve(
                Model.parse("y' = log(1 + t); y(0) = 0; t = 0..1")
                    .problem(Arithmetics.DOUBLE_DOUBLE));
    assertThat(ModelRuns.error(solution, "2*log(2) - 1", WIDE)).isLessThan(1e-24);
  }
}
