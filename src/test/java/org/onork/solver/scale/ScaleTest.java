package org.onork.solver.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.Warning;
import org.onork.solver.ModelRuns;
import org.onork.solver.Problems;
import org.onork.solver.Solver;

/** With the default or a single tolerance, accuracy does not depend on the unit of the state. */
class ScaleTest {
  private static final List<List<String>> CASES =
      """
      q' = -1000*q; q(0)=1e-12; t=0..0.01 | 1e-12*exp(-10)
      y' = y*(1-y); y(0)=1e-15; t=0..35 | 1/(1 + (1e15 - 1)*exp(-35))
      a' = -1e15*a*(a-1e-15); a(0)=2e-15; t=0..100 | 1e-15
      y' = 1e-13*cos(5*t); y(0)=0; t=0..10 | 2e-14*sin(50)
      y' = 1e-13*sin(5*t); p' = -p/100; y(0)=0; p(0)=1e5; t=0..10.6 | 2e-14*(1 - cos(53))
      q' = -5*q; p' = -p/100; q(0)=1e-20; p(0)=1e5; t=0..2 | 1e-20*exp(-10)
      y' = -y; y(0)=1e12; t=0..12 | 1e12*exp(-12)
      y' = 1e-20*(1 - cos(t)); y(0)=0; t=0..3 | 1e-20*(3 - sin(3))
      y' = 1e-20*t^8; y(0)=0; t=0..3 | 1e-20*3^7
      c' = b - c; b' = a - b; a' = max(0, t-1) - a; a(0)=0; b(0)=0; c(0)=0; t=0..11 | 7 + 73*exp(-10)
      y' = exp(-1/t)/t^2; y(0.001)=0; t=0.001..1 | 1/e
      x'''''''' = 1; x(1)=0; x'(1)=0; x''(1)=0; x'''(1)=0; x''''(1)=0; x'''''(1)=0; x''''''(1)=0; x'''''''(1)=0; t=1..3 | 256/40320
      y' = 1 + tanh(t - 50); y(0)=0; t=0..100 | 100
      x'' = -x; z' = x^2 + x'^2 - 1; x(0)=1; x'(0)=0; z(0)=0; t=0..10 | cos(10)
      x' = -x; z' = sin(t)^2 + cos(t)^2 - 1; x(0)=1; z(0)=0; t=0..10 | exp(-10)
      x'' = 1 - x - x'; x(0)=1+1e-12; x'(0)=0; t=0..100 | 1
      x'''''''' = 1; x(0)=0; x'(0)=0; x''(0)=0; x'''(0)=0; x''''(0)=0; x'''''(0)=0; x''''''(0)=0; x'''''''(0)=0; t=0..2 | 256/40320
      """
          .lines()
          .map(line -> List.of(line.split("\\|")))
          .toList();

  static Stream<Arguments> cases() {
    return ModelRuns.kinds()
        .flatMap(method -> CASES.stream().map(row -> Arguments.of(method, row.get(0), row.get(1))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void smallLargeAndNoisyComponentsAreRightInFewSteps(Method method, String text, String expected) {
    Solution solution = ModelRuns.solve(method, text);
    ModelRuns.assertRight(solution, expected, 1e-7);
    assertThat(solution.statistics().steps()).isLessThan(method.usesDifferences() ? 30_000 : 8000);
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void anotherUnitGivesTheSameSteps() {
    Solver solver = Solver.of(Methods.RKD6).withTolerance(1e-8);
    Solution usual = solver.solve(Problems.mass(-1, 0.5, 1, 0, 30));
    for (double unit : new double[] {0x1p-200, 0x1p200}) {
      Solution scaled = solver.solve(Problems.mass(-1, 0.5 * unit, unit, 0, 30));
      assertThat(scaled.statistics()).isEqualTo(usual.statistics());
      assertThat(scaled.finalState()[0]).isEqualTo(unit * usual.finalState()[0]);
    }
  }

  @Test
  void aStartThatIsOnlyRoundingSetsNoScale() {
    Problem problem = Model.parse("x'' = -x; x(0)=cos(pi/2); x'(0)=1; t=0..10").problem();
    Solution solution = Solver.of(Methods.RKD6).solve(problem);
    ModelRuns.assertRight(solution, "sin(10)", 1e-7);
    assertThat(solution.statistics().steps())
        .isCloseTo(
            Solver.of(Methods.RKD6).withTolerance(1e-10, 1e-10).solve(problem).statistics().steps(),
            withinPercentage(10));
  }

  @Test
  void aStatedAbsoluteToleranceIsObeyedWithAWarning() {
    Solution solution =
        Solver.of(Methods.RKD6)
            .withTolerance(1e-10, 1e-10)
            .solve(Model.parse("q' = -1000*q; q(0)=1e-12; t=0..0.01").problem());
    assertThat(solution.statistics().steps()).isLessThan(10);
    assertThat(solution.typedWarnings())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.kind()).isEqualTo(Warning.Kind.UNCONTROLLED);
              assertThat(warning.message()).contains("control q");
            });
  }

  @Test
  void aRightHandSideThatIsAllNoiseEnds() {
    Solution solution =
        ModelRuns.solve(Methods.RKD6, "z' = sin(t)^2 + cos(t)^2 - 1; z(0)=0; t=0..10");
    assertThat(solution.finalState()[0]).isCloseTo(0, within(1e-14));
    assertThat(solution.statistics().steps()).isLessThan(4000);
  }
}
