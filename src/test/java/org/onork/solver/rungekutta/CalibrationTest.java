package org.onork.solver.rungekutta;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Solution;
import org.onork.solver.ModelRuns;
import org.onork.solver.Problems;
import org.onork.solver.Solver;

/** What the limiting formulas of orders 8 and 10 give for a tolerance, and what they cost. */
class CalibrationTest {
  /** Problems whose first component has a closed form at the end. */
  private static final Map<String, String> PROBLEMS =
      Map.of(
          "y' = y*cos(t); y(0) = 1; t = 0..20",
          "exp(sin(20))",
          "x'' = -x; x(0) = 0; x'(0) = 1; t = 0..20",
          "sin(20)",
          "y' = -2*t*y^2; y(-3) = 0.1; t = -3..4",
          "1/17",
          "y' = y*(1 - y); y(0) = 0.001; t = 0..8",
          "1/(1 + 999*exp(-8))",
          "x'' = -x/(x^2 + y^2)^1.5; y'' = -y/(x^2 + y^2)^1.5; x(0) = 0.5; y(0) = 0; x'(0) = 0;"
              + " y'(0) = sqrt(3); t = 0..5*pi",
          "-1.5");

  /** Returns the mean number of correct digits over all problems, at three tolerances near one. */
  private static double digits(Method method, int asked) {
    Arithmetic<?> a = asked > 10 ? Arithmetics.DOUBLE_DOUBLE : Arithmetics.DOUBLE;
    return PROBLEMS.entrySet().stream()
        .flatMapToDouble(
            problem ->
                DoubleStream.of(0.5, 1, 2)
                    .map(
                        factor -> {
                          Solution solution =
                              Solver.of(method)
                                  .withTolerance(factor * Math.pow(10, -asked))
                                  .solve(Model.parse(problem.getKey()).problem(a));
                          return -Math.log10(ModelRuns.error(solution, problem.getValue(), a));
                        }))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 7, 10, 17})
  void aToleranceGivesAboutTheErrorOfVernersPair(int asked) {
    double expected = digits(Methods.Verner87, asked);
    for (Method method : List.of(Methods.RKD8, Methods.RKN8, Methods.RKD10, Methods.RKN10)) {
      assertThat(digits(method, asked)).as(method.name()).isBetween(expected - 0.6, expected + 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"RKD10, 2200", "RKN10, 2550"})
  void orderTenNeedsFewEvaluationsForTenDigits(String name, int most) {
    assertThat(
            Problems.fittedCost(
                Methods.named(name), Problems.rigidBody(1), Problems.RIGID_BODY_AT_60, 1e-10))
        .isLessThan(most);
  }
}
