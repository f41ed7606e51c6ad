package org.onork.solver.radau;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.Reference;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.Stretch;
import org.onork.solver.ModelRuns;
import org.onork.solver.Solver;
import org.onork.study.ConfirmedSolution;
import org.onork.study.CorrectDigits;
import org.onork.support.Json;

class StiffTest {
  private static final Solver AUTO = Solver.of(Methods.Auto);
  private static final Solver RADAU = Solver.of(Methods.Radau);

  /** Its solution is cos t, to which any other is drawn at once. */
  private static final String FORCED = "y' = -1e6*(y - cos(t)) - sin(t); y(0) = 1; t = 0..10";

  @ParameterizedTest
  @CsvSource({
    "robertson, robertson",
    "vanderpol-stiff, vanderpol",
    "oregonator, oregonator",
    "hires, hires"
  })
  void theStandardProblemsMeetTheirReferences(String name, String key) {
    List<Json> expected = Reference.STIFF.get("problems").get(key).get("end").list();
    Problem typed = Models.named(name).problem();
    Problem opaque = Problem.of(typed.equations()::evaluate, 0, typed.initialState(), typed.end());
    for (Problem problem :
        List.of(
            typed,
            opaque,
            opaque.withDirectionalDerivative(
                typed.directionalDerivative().orElseThrow()::evaluate))) {
      for (Solver solver : List.of(AUTO, RADAU)) {
        Solution solution = solver.solve(problem);
        IntStream.range(0, expected.size())
            .forEach(
                i ->
                    assertThat(solution.finalState()[i])
                        .isCloseTo(Reference.number(expected.get(i)), withinPercentage(1e-5)));
        assertThat(solution.statistics().steps()).isLessThan(4000);
        assertThat(solution.warnings()).isEmpty();
      }
    }
  }

  @Test
  void robertsonsConcentrationsStayPositiveAndSumToOne() {
    AUTO.stream(
        Models.named("robertson").problem(),
        state -> {
          assertThat(Arrays.stream(state.values()).min().orElseThrow()).isNotNegative();
          assertThat(Arrays.stream(state.values()).sum()).isCloseTo(1, within(1e-12));
          return true;
        });
  }

  @Test
  void aStiffComponentIsRightBetweenTheStepsToo() {
    Solution solution =
        RADAU.withTolerance(1e-8).withOutputEvery(0.01).solve(Model.parse(FORCED).problem());
    solution
        .states()
        .forEach(row -> assertThat(row.value(0)).isCloseTo(Math.cos(row.time()), within(2e-7)));
    assertThat(solution.statistics().steps()).isLessThan(100);
  }

  @Test
  void theUsersJacobianIsUsedAndCounted() {
    AtomicInteger calls = new AtomicInteger();
    Problem problem =
        Problem.of(
                (t, y, dy) -> dy[0] = 1e6 * (y[0] - Math.cos(t)) - Math.sin(t),
                0,
                new double[] {1},
                -3)
            .withJacobian(
                (t, y, dfdy, dfdt) -> {
                  calls.incrementAndGet();
                  dfdy[0][0] = 1e6;
                });
    Solution solution = RADAU.solve(problem);
    assertThat(solution.finalState()[0]).isCloseTo(Math.cos(3), within(1e-9));
    assertThat(solution.statistics().jacobians())
        .isEqualTo(calls.get())
        .isBetween(1L, solution.statistics().factorings());
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 9, 13})
  void eachOrderIsWhatItsNameSays(int order) {
    InitialValueProblem<?, ?> problem =
        Model.parse("y' = -y^2*cos(t); y(0) = 1/2; t = 0..1").problem(Arithmetics.digits(50));
    double[] errors =
        LongStream.of(16, 32)
            .mapToDouble(
                steps ->
                    ModelRuns.error(
                        RADAU.withOrder(order).withSteps(steps).solve(problem),
                        "1/(2 + sin(1))",
                        Arithmetics.digits(50)))
            .toArray();
    assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(order, within(0.5));
  }

  @Test
  void twentyFiveDigitsOfAStiffLinearSystemAreConfirmed() {
    Model model = Model.parse("x' = -x + y; y' = -1e6*y + 1; x(0) = 1; y(0) = 1; t = 0..2");
    ConfirmedSolution found = CorrectDigits.of(25).solve(model);
    Arithmetic<Apfloat> wide = Arithmetics.digits(40);
    assertThat(found.values(found.last()).get(0))
        .isEqualTo(
            wide.toBigDecimal(wide.of(model.evaluate("1e-6 + exp(-2)", wide)))
                .round(new MathContext(25)));
  }

  @Test
  void autoChangesOverAndBack() {
    Solution solution =
        AUTO.solve(
            Model.parse(
                    "y' = -if(3 < t < 6, 1e7, 1)*(y - cos(20*t)) - 20*sin(20*t); y(0) = 1; t ="
                        + " 0..30")
                .problem());
    assertThat(solution.stretches())
        .extracting(Stretch::method)
        .containsExactly(Methods.RKD10, Methods.Radau, Methods.RKD10);
    assertThat(solution.stretches().get(1).start()).isBetween(3.0, 3.01);
    assertThat(solution.finalState()[0]).isCloseTo(Math.cos(600), within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("org.onork.model.Models#names")
  void aProblemThatIsNotStiffPaysNothing(String name) {
    Problem problem = Models.named(name).problem();
    assertThat(AUTO.solve(problem).statistics())
        .isEqualTo(Solver.of(Methods.RKD10).solve(problem).statistics());
  }

  @Test
  void aGridInTwoDimensionsIsFactoredAsSparse() {
    Model model =
        Model.parse(
"""
n = 30; dx = 1/(n + 1); t = 0..0.2
v(i, j) = if(1 <= i <= n and 1 <= j <= n, u[i,j], 0)
u[i,j]' = (v(i-1, j) + v(i+1, j) + v(i, j-1) + v(i, j+1) - 4*u[i,j])/dx^2 for i = 1..n, j = 1..n
u[i,j](0) = sin(pi*i*dx)*sin(pi*j*dx) for i = 1..n, j = 1..n
""");
    Solution solution = RADAU.withTolerance(1e-7).solve(model.problem());
    ModelRuns.assertRight(solution, "exp(-1.6*(31*sin(pi/62))^2)*sin(pi/31)^2", 1e-7);
    assertThat(solution.statistics().derivatives())
        .isLessThan(12 * solution.statistics().jacobians());
  }

  @Test
  void aDenseJacobianBeyondTheMemoryIsRefusedAtOnce() {
    Problem large = Problem.of((t, y, dy) -> Arrays.fill(dy, 1), 0, new double[100_000], 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RADAU.solve(large))
        .withMessageContaining("sparse");
  }

  @Test
  void aFixedStepWithoutASolutionFailsWithItsCause() {
    assertThatThrownBy(
            () ->
                RADAU.withSteps(1).solve(Model.parse("y' = 1 + y^2; y(0) = 0; t = 0..3").problem()))
        .isInstanceOfSatisfying(
            IntegrationException.class,
            e -> assertThat(e.reason()).isEqualTo(IntegrationException.Reason.NO_CONVERGENCE));
  }

  @Test
  void anExplicitMethodStaysAndItsWarningNamesTheCure() {
    Solution solution = Solver.of(Methods.DP54).solve(Model.parse(FORCED).withEnd("0.1").problem());
    assertThat(solution.warnings()).singleElement().asString().contains("Radau");
  }

  @Test
  void aWrongJacobianIsNamedAndReplaced() {
    Problem problem =
        Problem.of(
                (t, y, dy) -> dy[0] = -1e6 * (y[0] - Math.cos(t)) - Math.sin(t),
                0,
                new double[] {1},
                10)
            .withJacobian((t, y, dfdy, dfdt) -> dfdy[0][0] = -1e12);
    Solution solution = RADAU.withTolerance(1e-3).solve(problem);
    assertThat(solution.finalState()[0]).isCloseTo(Math.cos(10), within(1e-3));
    assertThat(solution.warnings()).singleElement().asString().contains("dfdy[0][0]");
  }

  @Test
  void aFixedStepFindsItsWayFromFarOff() {
    assertThat(
            RADAU
                .withSteps(400)
                .solve(Models.named("robertson").withEnd("40").problem())
                .finalState()[0])
        .isCloseTo(
            RADAU.solve(Models.named("robertson").withEnd("40").problem()).finalState()[0],
            within(1e-5));
  }

  @Test
  void aPoleWithASmallResidueIsNotSteppedOverButACancelledOneIs() {
    assertThat(
            AUTO.solve(Model.parse("s' = -10*s/(1e-6 + s); s(0) = 100; t = 0..20").problem())
                .finalState()[0])
        .isCloseTo(0, within(1e-9));
    Solution across =
        AUTO.solve(
            Model.parse("y' = (x^2 - 1)/(x - 1); x' = 1; x(0) = 0.1; y(0) = 0; t = 0..2")
                .problem());
    ModelRuns.assertRight(across, "4.2", 1e-7);
    assertThat(across.statistics().rejected()).isZero();
  }

  @Test
  void growthOutOfRoundingIsFollowedInAModelAndWarnedOfInJava() {
    Problem model = Model.parse("y' = -100*(1 - t)*y; y(0) = 1; t = 0..2").problem();
    assertThat(AUTO.solve(model).finalState()[0]).isCloseTo(1, within(1e-6));
    assertThat(
            AUTO.solve(
                    Problem.of((t, y, dy) -> dy[0] = -100 * (1 - t) * y[0], 0, new double[] {1}, 2))
                .warnings())
        .singleElement()
        .asString()
        .contains("grown again");
    assertThat(
            AUTO.solve(Model.parse("y' = -1600*(1 - t)*y; y(0) = 1; t = 0..1.9").problem())
                .warnings())
        .singleElement()
        .asString()
        .contains("below the range");
  }

  /** Dense factors of this size would take minutes, and Auto would not think them worth it. */
  @Test
  void aSparseJacobianIsFoundInAnOpaqueFunction() {
    int n = 800;
    double rate = (n + 1.0) * (n + 1);
    double[] start =
        IntStream.rangeClosed(1, n).mapToDouble(i -> Math.sin(Math.PI * i / (n + 1))).toArray();
    Problem rod =
        Problem.of(
            (t, u, du) -> {
              for (int i = 0; i < n; i++) {
                du[i] = rate * ((i > 0 ? u[i - 1] : 0) - 2 * u[i] + (i < n - 1 ? u[i + 1] : 0));
              }
            },
            0,
            start,
            0.1);
    double decay = Math.exp(-0.4 * rate * Math.pow(Math.sin(Math.PI / (2 * n + 2)), 2));
    for (Solver solver : List.of(AUTO, RADAU)) {
      Solution solution = solver.withTolerance(1e-8).withMaxSteps(1000).solve(rod);
      assertThat(solution.finalState()[n / 2])
          .isCloseTo(decay * start[n / 2], withinPercentage(1e-5));
    }
  }

  @Test
  void aPatternThatGrowsIsFollowed() {
    Model front =
        Model.parse(
            "u[i]' = 1e4*(u[i-1]^2 - u[i]^2) for i = 1..60; u[0] = 1; u[i](0) = 0 for i = 1..60; t"
                + " = 0..0.004");
    Problem typed = front.problem();
    Problem opaque = Problem.of(typed.equations()::evaluate, 0, typed.initialState(), typed.end());
    assertThat(RADAU.withTolerance(1e-8, 1e-8).solve(opaque).finalState())
        .containsExactly(
            Solver.of(Methods.Verner87).withTolerance(1e-11, 1e-11).solve(typed).finalState(),
            within(1e-6));
  }

  @Test
  void autoLeavesASeriesInDoubleDoubleToo() {
    Solution solution =
        AUTO.solve(Models.named("heat").withConstant("n", 60).problem(Arithmetics.DOUBLE_DOUBLE));
    assertThat(solution.stretches())
        .map(stretch -> stretch.method())
        .containsExactly(Methods.Taylor, Methods.Radau);
  }
}
