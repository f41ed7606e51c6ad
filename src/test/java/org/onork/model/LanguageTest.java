package org.onork.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Solution;
import org.onork.solver.ModelRuns;
import org.onork.solver.Solver;

class LanguageTest {
  /** Each is a problem, and the value of its first component at the end. */
  private static final String CLOSED_FORMS =
"""
c' = if(8 < t and t < 9 or t >= 20, 100, 0) - c; c(0) = 0; t = 0..24 | 100*(exp(-15) - exp(-16) + 1 - exp(-4))
y' = if(x > 0, x^2*sqrt(1 + x)/sqrt(1 + x), 0) + if(x > 1, abs(log(x)), 0); x' = 1; x(0) = -2; y(0) = 1; t = 0..4 | 8/3 + 2*log(2)
y' = if(y > 0, -1, 1) + t/4; y(0) = 1; t = 0..6 | 1/2
y' = heaviside(t - 1) + ceil(t) + mod(t, -0.75); y(0) = 0; t = 0..1.5 | 2.5 - 0.5625
y' = 2*exp(-t^2)/sqrt(pi) + erf(t); y(0) = 0; t = 0..1 | 2*erf(1) + (exp(-1) - 1)/sqrt(pi)
y' = log1p(t) + expm1(t) + log2(1 + t) + log10(1 + t); y(0) = 0; t = 0..1 | (2*log(2) - 1)*(1 + 1/log(2) + 1/log(10)) + e - 2
y' = asinh(t) + acosh(t + 2) + atanh(t/2) + t/hypot(t, 1); y(0) = 0; t = 0..1 | log(1 + √2) + 3*log(3 + √8) - √8 - 2*log(2 + √3) + √3 + log(3)/2 + log(3/4)
m = [1, 2, 3]; x[i]'' = sum(m[j]*(x[j] - x[i]) for j = 1..3 if j != i) for i = 1..3; x[i](0) = i for i = 1..3; x[i]'(0) = 0 for i = 1..3; t = 0..1 | 7/3 - 4/3*cos(√6)
u[i]' = u[i-1] - 2*u[i] + u[i+1] for i = 1..5; u[0] = 0; u[6] = 0; u[i](0) = sin(pi*i/6) for i = 1..5; t = 0..1 | exp(√3 - 2)/2
h'' = -2; h(0) = 1; h'(0) = 0; when h < 0: h' := -h'/2; when h' < 0: record; t = 0..2.25 | 1/16
h'' = -2; h(0) = 1; h'(0) = 0; when h < 0: h' := -h'/2; t = 0..-2.25 | 1/16
x' = -x; x(0) = 0; at t = 0, 1..3 every 1: x := x + 1; t = 0..3 | 1 + exp(-1) + exp(-2) + exp(-3)
x' = x; x(0) = 0; at t = -3..0 every 1.5: x := x + 1; t = 0..-3 | 1 + exp(-1.5) + exp(-3)
x' = if(on >= 1, 1, -2); on' = 0; x(0) = 0; on(0) = 1; when x > 1 and on == 1: on := 0; when x < 0 and on < 1: on := 1; t = 0..3.25 | 1/4
x' = 1; x(0) = 0; when 8 < t < 8.01: stop; t = 0..100 | 8
x' = 1; x(0) = -1; when x > 0 and log(x) > 1: stop; t = 0..9 | e
""";

  static Stream<Arguments> cases() {
    return CLOSED_FORMS
        .lines()
        .map(line -> line.split(" \\| "))
        .flatMap(
            parts -> ModelRuns.kinds().map(method -> Arguments.of(method, parts[0], parts[1])));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachFormWorksWithEachKindOfMethod(Method method, String text, String expected) {
    Solution solution = Solver.of(method).solve(Model.parse(text).problem());
    assertThat(ModelRuns.error(solution, expected, Arithmetics.QUAD)).isLessThan(1e-7);
  }

  static Stream<Arguments> forms() {
    return CLOSED_FORMS.lines().map(line -> Arguments.of((Object[]) line.split(" \\| ")));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void eachFormWorksInWidePrecisions(String text, String expected) {
    for (Arithmetic<?> a : List.of(Arithmetics.DOUBLE_DOUBLE, Arithmetics.digits(45))) {
      Solution solution = Solver.of(Methods.Auto).solve(Model.parse(text).problem(a));
      assertThat(ModelRuns.error(solution, expected, a))
          .isLessThan(Math.pow(10, 7 - a.decimalDigits()));
    }
  }

  @Test
  void eventsAtOneMomentActInOrderAndAssignmentsReadTheOldState() {
    Model model =
        Model.parse(
            "x' = 0; y' = 0; x(0) = 1; y(0) = 2; t = 0..2; at t = 1: x := y, y := x; when t >= 1: x"
                + " := 10*x; at t = 1: record");
    for (Solver solver : List.of(Solver.of(Methods.RKD8), Solver.of(Methods.RK4).withSteps(3))) {
      Solution solution = solver.solve(model.problem());
      assertThat(solution.finalState()).containsExactly(20, 1);
      assertThat(solution.events().stream().map(event -> event.state().value(0)))
          .containsExactly(1.0, 2.0, 20.0);
    }
  }

  @Test
  void aLoopMakesOneEventForEachElementIfTheConditionNeedsIt() {
    Model model =
        Model.parse(
            "v[i]' = i for i = 1..3; v[i](0) = 0 for i = 1..3; t = 0..1.1; when v[i] > 1: v[i] := 0"
                + " for i = 1..3");
    assertThat(model.events()).hasSize(3);
    assertThat(Solver.of(Methods.RKD6).solve(model.problem()).finalState())
        .containsExactly(new double[] {0.1, 0.2, 0.3}, within(1e-12));
  }
}
