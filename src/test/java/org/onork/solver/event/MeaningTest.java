package org.onork.solver.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetics;
import org.onork.ode.Event;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.solver.ModelRuns;
import org.onork.solver.Solver;

/** A condition has one truth value at each time, in an equation and in an event alike. */
class MeaningTest {
  private static final String CASES =
      """
      s' = 1; y' = if(t > 1, 1, 0); s(0) = 0; y(0) = 0; when y > 0: stop; t = 0..3 | 1, 0
      s' = 1; y' = if(t < -1, (t + 1)^2, 0); s(0) = 0; y(0) = 1; when y < 1: stop; t = 0..-3 | -1, 1
      s' = 1; y'' = if(t > 1, 1, 0); s(0) = 0; y(0) = 0; y'(0) = 0; when y > 0: stop; t = 0..3 | 1, 0
      s' = 1; y'' = 1; s(0) = 0; y(0) = 0; y'(0) = 0; when y > 0: stop; t = 0..3 | 3, 4.5
      y' = 0; y(0) = 0; when mod(floor(t), 7) == 5: y := y + 1; t = 0..70 | 10
      y' = 0; y(0) = 0; when mod(t, 12) == 0: y := y + 1; t = 0..70 | 5
      a' = if(x > 1, 1, 0); b' = if(x <= 1, 1, 0); c' = if(x == 1, 1, 0); x' = if(x < 1, 1, 0); a(0) = 0; b(0) = 0; c(0) = 0; x(0) = 0; t = 0..3 | 0, 3, 2, 1
      m' = 0; n' = 0; a' = if(x >= t/2, 1, 0); x' = -sign(x - t/2); m(0) = 0; n(0) = 0; a(0) = 0; x(0) = 1; when x > t/2: m := m + 1; when x <= t/2: n := n + 1; t = 0..3 | 0, 1, 3, 1.5
      E' = if(T < 20, 3, 0); T' = if(T < 20, 3, 0) - 1; E(0) = 0; T(0) = 18; t = 0..5 | 7, 20
      a' = sign(b - a); b' = sign(2*a - 2*b) + 1; a(0) = 0; b(0) = 1; t = 0..5 | 3, 3
      x' = if(floor(x) >= 2, -1, 1); x(0) = 0.5; t = 0..5 | 2
      y' = 0; x' = 1; x(0) = 0; y(0) = 0; when 1/((x - 5)^2 + 1e-4) > 1000: y := y + 1; t = 0..100 | 1
      y' = if(1/(t - 1) > 0, 1, 0); y(0) = 0; t = 0..3.5 | 2.5
      n' = 0; x' = 1; n(0) = 0; x(0) = -1; when x > 0 and log(x) > 1: n := t; t = 0..9 | 1 + e
      n' = 0; a' = -0.1*a; n(0) = 0; a(0) = 0; at t = 0..48 every 12: a := a + 100; whenever a > 130: n := n + 1; t = 0..60 | 4
      n' = if(tan(t) > 0, 1, 0); n(0) = 0; t = 0..10 | 10 - 1.5*pi
      n' = 0; x' = 1; n(0) = 0; x(0) = 0; when tan(x) > 0: n := n + 1; t = 0..10 | 3
      n' = 0; n(0) = 0; when cos(2*pi*t) == 1: n := n + 1; t = 0..7.5 | 7
      n' = 0; n(0) = 0; when (t + 1)^2 <= 0: n := t; t = 0..-3 | -1
      s' = 1; y' = -y; s(0) = 0; y(0) = 1; when y < 0: stop; t = 0..100 | 100
      s' = 1; y' = -y; s(0) = 0; y(0) = 1; when y < 1e-20: stop; t = 0..100 | 20*log(10)
      whenever' = 1; whenever(0) = 0; whenever whenever > 1: whenever := 0; t = 0..2.5 | 0.5
      """;

  static Stream<Arguments> cases() {
    return ModelRuns.kinds()
        .flatMap(
            method ->
                CASES
                    .lines()
                    .map(line -> line.split(" \\| "))
                    .map(row -> Arguments.of(method, row[0], row[1])));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyMethodGivesTheClosedForm(Method method, String text, String expected) {
    ModelRuns.assertRight(ModelRuns.solve(method, text), expected, 1e-7);
  }

  @Test
  void aWidePrecisionSeesAnExcursionThatADoubleCannot() {
    Solution solution =
        Solver.of(Methods.Auto)
            .solve(
                Model.parse("y' = if(sin(t) > 1 - 1e-20, 1, 0); y(0) = 1; t = 0..2")
                    .problem(Arithmetics.QUAD));
    assertThat(ModelRuns.error(solution, "1 + 2*acos(1 - 1e-20)", Arithmetics.QUAD))
        .isLessThan(1e-21);
  }

  @Test
  void fixedStepsSeeTheEndOfARestToo() {
    Problem problem =
        Model.parse("y' = if(t > 1, 1, 0); y(0) = 0; when y > 0: stop; t = 0..3").problem();
    assertThat(Solver.of(Methods.RK4).withSteps(70).solve(problem).finalTime())
        .isCloseTo(1, within(0.05));
  }

  @ParameterizedTest
  @MethodSource("org.onork.solver.ModelRuns#kinds")
  void bouncesAccumulateOnAMovingFloor(Method method) {
    Problem symbolic =
        Model.parse(
                "h'' = -9.81; h(0) = 1; h'(0) = 0; when h < 0.05*cos(2*t): h' := -0.1*sin(2*t) -"
                    + " 0.6*(h' + 0.1*sin(2*t)); t = 0..5")
            .problem();
    Problem sampled =
        symbolic
            .withoutEvents()
            .withEvent(
                Event.reset(
                    (t, y) -> y[0] - 0.05 * Math.cos(2 * t),
                    Event.Direction.FALLING,
                    (t, y) -> y[1] = -0.16 * Math.sin(2 * t) - 0.6 * y[1]));
    for (Problem ball : List.of(symbolic, sampled)) {
      IntegrationException failure =
          catchThrowableOfType(IntegrationException.class, () -> Solver.of(method).solve(ball));
      assertThat(failure.reason()).isEqualTo(IntegrationException.Reason.EVENTS_ACCUMULATE);
      assertThat(failure.partialSolution().finalState()[0])
          .isCloseTo(0.05 * Math.cos(2 * failure.time()), within(1e-9));
    }
  }

  @Test
  void anEndlessCascadeNamesItsEvents() {
    assertThatThrownBy(
            () ->
                ModelRuns.solve(
                    Methods.Auto,
                    "x' = 0; x(0) = 0; at t = 1: x := 2; whenever x > 1: x := 0; whenever x < 1: x"
                        + " := 2; t = 0..3"))
        .hasMessageContainingAll("whenever x > 1", "whenever x < 1", "t = 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s = 2; at t = 2, s: a := a + 10                          | more than once at t = 2
          y' = -40*y; y(0) = 1; when y < 0: record                 | below the range of double
          at t = -12, 0, 12: a := a + 100                          | t = -12, before the start
          at t = 0..48 every 12: a := a + 100; when a > 130: record | whenever
          """)
  void whatDoesNotActIsWarnedOf(String events, String words) {
    assertThat(
            ModelRuns.solve(Methods.Auto, "a' = -0.1*a; a(0) = 0; t = 0..24; " + events).warnings())
        .singleElement()
        .asString()
        .contains(words);
  }

  @Test
  void manyKinksCostOneStepEach() {
    Solution solution =
        ModelRuns.solve(
            Methods.Auto, "y' = sum(abs(t - i/300) for i = 1..300); y(0) = 0; t = 0..1");
    ModelRuns.assertRight(solution, "100 + 1/1800", 1e-12);
    assertThat(solution.statistics().steps()).isLessThan(320);
  }
}
