package org.onork.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.solver.ModelRuns;
import org.onork.solver.Sensitivities;
import org.onork.solver.Solver;

class SensitivityTest {
  /** Each is a problem, its parameter, and the derivative of the first component at the end. */
  private static final String CLOSED_FORMS =
"""
y' = -k*y; k = 2*half; half = 1/4; y(0) = 3; t = 0..2 | half | -12*exp(-1)
y' = -y^2; y(0) = 2; t = 0..1 | y(0) | 1/9
y' = y; y(a) = 1; a = 1; t = a..0 | a | -exp(-1)
y' = t^p; p = 2; y(0) = 0; t = 0..1 | p | -1/9
y' = if(t > lag, 5, 1) - y; lag = 0.73; y(0) = 0; t = 0..2 | lag | -4*exp(-1.27)
y' = if(y < 1, k, 3); k = 2; y(0) = 0; t = 0..1.1 | k | 3/4
y' = if(y < 1, k, 3); n' = 0; n(0) = 0; k = 2; y(0) = 0; when y > 1: n := n + 1; t = 0..1.1 | k | 3/4
h'' = -2; h(0) = 1; h'(0) = 0; when h < 0: h' := -h'/2; t = 0..1.5 | h(0) | 1/4
h'' = -2; h(0) = 1; h'(0) = 0; when h < 0: h' := -h'/2; t = 0..-1.5 | h(0) | 1/4
x' = -x; x(0) = 0; gap = 1; at t = 0..2.5 every gap: x := x + 1; t = 0..3 | gap | exp(-2) + 2*exp(-1)
seen' = 0; x' = k; k = 2; x(0) = 0; seen(0) = 0; when x > 1: seen := t; t = 0..1 | k | -1/4
y' = if(t > lag, 1, 0) - y; lag = 1; y(0) = 0; at t = 1: y := y + 1; t = 0..2 | lag | -exp(-1)
y' = if(t > lag, 1, 0) + if(t > 1, 2, 0) - y; lag = 1; y(0) = 0; at t = lag: y := y + 3; t = 0..2 | lag | 2*exp(-1)
y' = if(t < lag, 1, 0); lag = -1; y(0) = 0; at t = -1: y := y + 1; t = 0..-2 | lag | -1
      y' = p; p = 1; y(0) = 0; when y > 1: y := 0; when y > 5: stop; t = 0..1.5 | p | 3/2
      v' = -sign(v) + if(t > p, 2, 0); p = 1; v(0) = 0.5; t = 0..2 | p | -1
      z' = 1; y' = 1; p = 1; y(0) = 0; z(0) = 0; when y > p: y := 0; when y > p: z := 0; t = 0..1.5 | p | -1
      y' = 0; p = 1; y(0) = 0; when floor(t/p) > 0.5: y := t; t = 0..1.5 | p | 1
      y' = atan2(sin(t + p), cos(t + p)); p = 1; y(0) = 0; t = 0..4 | p | 4 - 2*pi
      a' = if(p <= t < p + 1, 100, 0) - 0.3*a; p = 0; a(0) = 0; t = 0..5 | p | 100*(exp(-1.2) - exp(-1.5))
      y' = if(t > 1, 1, 0) - y*abs(y); y(0) = 0; t = 0..2 | y(0) | 1/cosh(1)^2
      y' = if(p >= 0, p, 0); p = 0; y(0) = 0; t = 0..1 | p | 1
      z' = 0; y' = if(t > p, t - p, 0); p = 1; y(0) = 0; z(0) = 0; when y > 0: z := t; t = 0..2 | p | 1
""";

  static Stream<Arguments> forms() {
    return CLOSED_FORMS.lines().map(line -> Arguments.of((Object[]) line.split(" \\| ")));
  }

  private static <T extends Number> double miss(
      Model model, Solver solver, String expected, Arithmetic<T> a) {
    T found = solver.solve(model.problem(a)).finalState(a)[model.names().size() / 2];
    return Math.abs(a.subtract(found, a.of(model.evaluate(expected, a))).doubleValue());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyKindOfMethodAndPrecisionMeetsTheClosedForm(String text, String name, String expected) {
    Model model = Model.parse(text).withSensitivities(name);
    ModelRuns.kinds()
        .forEach(
            method ->
                assertThat(miss(model, Solver.of(method), expected, Arithmetics.DOUBLE))
                    .as(method.name())
                    .isLessThan(2e-7));
    assertThat(miss(model, Solver.of(Methods.RK4).withSteps(1001), expected, Arithmetics.DOUBLE))
        .isLessThan(1e-7);
    assertThat(miss(model, Solver.of(Methods.Auto), expected, Arithmetics.DOUBLE_DOUBLE))
        .isLessThan(1e-24);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
x'' = -x - p*sign(x') + sin(t)/9; x(0) = 2; x'(0) = 0.1; t = 0..14 | 0.3
x' = -p*sign(x - y) + 1; y' = x*cos(t)/2; x(0) = 2; y(0) = 0; t = 0..3 | 2.5
v' = p - v + w; w' = -w; v(0) = 0; w(0) = 0; when v > 1: v := w/2, w := w + p/9; t = 0..5 | 1.7
y'' = -0.4*sign(y') + p*sin(t); y(0) = 0; y'(0) = 0; t = 0..10 | 0.8
          x' = p*floor(t*p) - abs(x); x(0) = -1; t = 0..3 | 1.3
""")
  void differencesInQuadAgree(String text, BigDecimal value) {
    Model model = Model.parse(text.strip() + "; p = " + value);
    Arithmetic<Apfloat> quad = Arithmetics.QUAD;
    Solver solver = Solver.of(Methods.Auto);
    Function<String, Apfloat> end =
        offset ->
            solver.solve(model.withConstant("p", value.add(new BigDecimal(offset))).problem(quad))
                .finalState(quad)[0];
    double difference =
        quad.subtract(end.apply("1e-10"), end.apply("-1e-10")).doubleValue() / 2e-10;
    assertThat(
            solver.solve(model.withSensitivities("p").problem()).finalState()[model.names().size()])
        .isCloseTo(difference, within(1e-7 * (1 + Math.abs(difference))));
  }

  @Test
  void aProblemInJavaGetsThemFromItsDerivative() {
    Problem decay = Problem.of((t, y, dy) -> dy[0] = -2 * y[0] + t, 0, new double[] {3}, 1);
    for (Problem given :
        List.of(
            decay.withJacobian(
                (t, y, dfdy, dfdt) -> {
                  dfdy[0][0] = -2;
                  dfdt[0] = 1;
                }),
            decay.withDirectionalDerivative((t, y, v, df) -> df[0] = 1 - 2 * v[0]))) {
      Solution solution =
          Solver.of(Methods.Auto)
              .solve(
                  Sensitivities.of(given)
                      .byInitialValue(0)
                      .byConstant("forcing", (t, y, dfdp) -> dfdp[0] = t)
                      .problem());
      assertThat(solution.finalState())
          .containsExactly(
              new double[] {0.25 + 3.25 * Math.exp(-2), Math.exp(-2), (1 + Math.exp(-2)) / 4},
              within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "y' = p - max(y, 0); y(0) = 0 | cannot be followed",
        "y' = abs(y); y(0) = -p | cannot be followed",
        "y' = if(y > 0, y, 2*y); y(0) = p | cannot be followed",
        "y' = p - if(y > 0, 1, 0); y(0) = 0.5 | cannot be followed",
        "y' = if(p > 0, p, 0); y(0) = 0 | cannot be followed",
        "y' = if(p > 0, 1, 0); y(0) = 0 | cannot be followed",
        "y' = if(p + sin(3*t) >= 1, 1, 0); y(0) = 0 | do not exist"
      })
  void thereAreNoneWhereTheTwoSidesDisagree(String text, String refusal) {
    Model model = Model.parse(text + "; p = 0; t = 0..1").withSensitivities("p");
    assertThatThrownBy(() -> Solver.of(Methods.Auto).solve(model.problem()))
        .hasMessageContaining("The sensitivities " + refusal);
  }

  @Test
  void aForceOfZeroAgainstFrictionIsRefusedAndASmallOneIsFollowed() {
    Model model =
        Model.parse("v' = F - sign(v); x' = v; v(0) = 1; x(0) = 0; F = 0; t = 0..3")
            .withSensitivities("F");
    Solver solver = Solver.of(Methods.Auto);
    assertThatThrownBy(() -> solver.solve(model.problem()))
        .hasMessageContaining("rests where 'sign(v)' switches");
    assertThat(solver.solve(model.withConstant("F", "1e-9").problem()).finalState())
        .containsExactly(new double[] {0, 0.5, 0, 0.5}, within(1e-8));
  }

  @Test
  void whatTheArrivalLeavesOfASensitivityIsNotTakenForAPush() {
    Model model =
        Model.parse("v' = -mu*sign(v - c)*(2 + sin(t)); v(0) = 1; mu = 1; c = 0; t = 0..3")
            .withSensitivities("mu", "c", "v(0)");
    Random random = new Random(1);
    for (int k = 0; k < 30; k++) {
      Model member =
          model.withConstant("mu", 1 + random.nextDouble()).withConstant("c", random.nextDouble());
      double[] end = Solver.of(Methods.Auto).solve(member.problem()).finalState();
      assertThat(Arrays.copyOfRange(end, 1, 4))
          .containsExactly(new double[] {0, 1, 0}, within(1e-9));
    }
  }

  @Test
  void aCornerOnASurfaceIsCrossedThereAndBack() {
    // For p > 0, x stays above 1 for a time of 2p.
    Model model =
        Model.parse(
                "x' = if(t < 1, 1, -1); z' = if(x > 1, 1, 0); x(0) = p; z(0) = 0; p = 0; t = 0..2")
            .withSensitivities("p");
    assertThat(Solver.of(Methods.Auto).solve(model.problem()).finalState())
        .containsExactly(new double[] {0, 0, 1, 2}, within(1e-12));
  }

  @Test
  void theSizeOfAnArrayHasNone() {
    assertThatThrownBy(() -> Models.named("heat").withSensitivities("n"))
        .hasMessageContaining("no derivative");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1", "2", "1/3", "-0.7"})
  void aNumberThatIsSetGivesTheBitsOfOneThatIsWritten(String value) {
    String text =
        "y' = if(k > 0.1, 1, -3*k) + (2 + sin(y))^k/9 + abs(y - k)*exp(-(t*k)^2); y(0) = k/7; at t"
            + " = 3*k*k: y := y + k; t = 0..1 + k/2; k = ";
    for (Arithmetic<?> a : List.of(Arithmetics.DOUBLE, Arithmetics.DOUBLE_DOUBLE)) {
      Solver solver = Solver.of(Methods.Auto);
      assertThat(solver.solve(Model.parse(text + "5").withConstant("k", value).problem(a)).last())
          .hasToString(solver.solve(Model.parse(text + value).problem(a)).last().toString());
    }
  }

  @Test
  void thoseInJavaKeepTheSchedulesOfAModel() {
    Problem problem = Model.parse("y' = -y; y(0) = 1; t = 0..5; at t = 2: stop").problem();
    Solution solution =
        Solver.of(Methods.Auto).solve(Sensitivities.of(problem).byInitialValue(0).problem());
    assertThat(solution.finalTime()).isEqualTo(2);
    assertThat(solution.finalState()[1]).isCloseTo(Math.exp(-2), within(1e-9));
  }
}
