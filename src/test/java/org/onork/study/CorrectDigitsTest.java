package org.onork.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.ode.GenericProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Warning;
import org.onork.solver.Solver;

class CorrectDigitsTest {
  private static BigDecimal rounded(Apfloat value, int digits) {
    return new BigDecimal(value.toString()).round(new MathContext(digits));
  }

  private static BigDecimal exp(String argument, int digits) {
    return rounded(ApfloatMath.exp(new Apfloat(argument, digits + 30)), digits);
  }

  private static BigDecimal end(String text, int digits) {
    ConfirmedSolution found = CorrectDigits.of(digits).solve(Model.parse(text));
    assertThat(found.shortfall()).isEmpty();
    return found.values(found.last()).get(0);
  }

  @Test
  void growthGivesE() {
    assertThat(end("y' = y; y(0) = 1; t = 0..1", 200)).isEqualTo(exp("1", 200));
  }

  @Test
  void theDigitsAreThoseOfTheValueHoweverSmall() {
    assertThat(end("y' = -y; y(0) = 1; t = 0..1000", 5)).isEqualTo(exp("-1000", 5));
    // The closed form is 0.01 log(s/100) + s - 100 = -101.
    assertThat(end("s' = -10*s/(0.01+s); s(0)=100; t=0..10.1", 4))
        .isEqualTo(exp("-100", 4).scaleByPowerOfTen(2));
  }

  @Test
  void everyRowIsConfirmed() {
    ConfirmedSolution found =
        CorrectDigits.of(30)
            .withSolver(Solver.of(Methods.Auto).withOutputAt(-1, -2, -3))
            .solve(Model.parse("y' = y; y(0) = 1; t = 0..-3"));
    assertThat(found.states().stream().map(row -> found.values(row).get(0)))
        .containsExactly(exp("-1", 30), exp("-2", 30), exp("-3", 30));
  }

  @Test
  void aTrueZeroIsCalledOne() {
    ConfirmedSolution found =
        CorrectDigits.of(10).solve(Model.parse("x'' = -x; x(0) = 0; x'(0) = 1; t = 0..pi"));
    assertThat(found.finalState()).containsExactly(0, -1);
    assertThat(found.typedWarnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.TAKEN_FOR_ZERO);
  }

  @Test
  void errorsThatGrowOnlyCostMoreDigits() {
    // Any error grows as exp(t), and the solution decays as exp(-t).
    assertThat(end("x'' = x; x(0) = 1/3; x'(0) = -1/3; t = 0..60", 12))
        .isEqualTo(exp("-60", 40).divide(BigDecimal.valueOf(3), new MathContext(12)));
  }

  @Test
  void aProblemInJavaIsConfirmedToo() {
    ProblemSource growth =
        new ProblemSource() {
          @Override
          public <T extends Number> GenericProblem<T> problem(Arithmetic<T> a) {
            return Problem.of(a, (t, y, dy) -> dy[0] = y[0], 0, List.of(1), 2);
          }
        };
    ConfirmedSolution found = CorrectDigits.of(40).solve(growth);
    assertThat(found.values(found.last())).containsExactly(exp("2", 40));
  }

  @Test
  void aBlowUpConfirmsNothing() {
    assertThatThrownBy(() -> end("y' = y^2; y(0) = 1; t = 0..2", 5))
        .isInstanceOf(IntegrationException.class);
  }
}
