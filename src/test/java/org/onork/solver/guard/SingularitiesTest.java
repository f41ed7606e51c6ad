package org.onork.solver.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.model.Model;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.solver.ModelRuns;
import org.onork.solver.Solver;

/** Pulses, poles and kinks that lie between the stages of a step. */
class SingularitiesTest {
  private static final String CASES =
      """
      y' = exp(-(x-50)^2); x' = 1; x(0) = 0; y(0) = 1; t = 0..100 | 1 + sqrt(pi)
      y' = exp(-(x+50)^2); x' = 1; x(0) = 0; y(0) = -1; t = 0..-100 | -1 - sqrt(pi)
      y' = 1e-14/((x-37)^2 + 1e-12)*1e6; x' = 2; x(0) = 0; y(0) = 1; t = 0..50 | 1 + 0.005*(atan(63e6) + atan(37e6))
      y' = x'*exp(-((x-0.5)/1e-3)^2); x'' = -x; x(0) = 0; x'(0) = 1; y(0) = 0.01; t = 0..2 | 0.01 + sqrt(pi)/1000
      y' = 1 + s; s' = if(t < 30, -10*s/(1e-6 + s), 0); y(0) = 0; s(0) = 100; t = 0..10.002 | 510.00201
      y' = acos(cos(t)); y(1) = 0; t = 1..5 | pi^2 - 1/2 - (2*pi - 5)^2/2
      y' = asin(sin(x)); x' = 1; x(0) = 0; y(0) = 0; t = 0..-15 | pi^2/4 - (5*pi - 15)^2/2
      y' = sqrt((t - 1)^2); y(0) = 0; t = 0..3 | 2.5
      y' = atan2(sin(t + 1), cos(t + 1)); y(0) = 0; t = 0..4 | (5 - 2*pi)^2/2 - 1/2
      y' = sin(t - 1)/(t - 1)*(t - 1); y(0) = 1; t = 0..3 | 1 + cos(1) - cos(2)
      """;

  static Stream<Arguments> cases() {
    return ModelRuns.kinds()
        .flatMap(
            method ->
                CASES
                    .lines()
                    .map(line -> line.split("\\|"))
                    .map(row -> Arguments.of(method, row[0], row[1])));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void noneIsSteppedOver(Method method, String text, String expected) {
    ModelRuns.assertRight(ModelRuns.solve(method, text), expected, 1e-7);
  }

  @ParameterizedTest
  @MethodSource("org.onork.solver.ModelRuns#kinds")
  void aPoleIsFoundAmongHarmlessZeros(Method method) {
    Solution solution =
        ModelRuns.solve(
            method,
            "s' = -10*s/(1e-6 + s); y' = sum((t - 9 - i/7)/(t - 9 - i/7) for i = 1..6); s(0) = 100;"
                + " y(0) = 0; t = 0..10.002");
    assertThat(solution.finalState()).containsExactly(new double[] {0, 60.012}, within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("org.onork.solver.ModelRuns#kinds")
  void aTankThatRunsDryStaysDryOrIsRefusedPromptly(Method method) {
    Solver solver = Solver.of(method).withMaxSteps(20_000);
    try {
      assertThat(
              solver.solve(Model.parse("h' = -sqrt(h); h(0) = 1; t = 0..3").problem())
                  .finalState()[0])
          .isCloseTo(0, within(1e-12));
    } catch (IntegrationException refusal) {
      assertThat(refusal.reason())
          .isNotIn(IntegrationException.Reason.STIFF, IntegrationException.Reason.BUDGET_SPENT);
      assertThat(refusal.time()).isCloseTo(2, within(1e-3));
    }
  }
}
