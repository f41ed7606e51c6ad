package org.onork.solver.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
import org.onork.ode.Warning;
import org.onork.solver.ModelRuns;
import org.onork.solver.Solver;

/** Events whose functions jump, or change within a small part of a step. */
class ConditionsTest {
  private static final Solver AUTO = Solver.of(Methods.Auto);

  @ParameterizedTest
  @MethodSource("org.onork.solver.ModelRuns#kinds")
  void aPeriodicConditionGivesEveryDose(Method method) {
    ModelRuns.assertRight(
        ModelRuns.solve(
            method, "y' = -y/10; y(0) = 0; t = 0..100; when mod(t, 12) < 0.5: y := y + 1"),
        "exp(-8.8)*(exp(9.6) - 1)/(exp(1.2) - 1)",
        1e-7);
  }

  @Test
  void aFunctionInJavaMayJumpAcrossZeroToo() {
    Problem counter =
        Problem.of((t, y, dy) -> dy[0] = 0, 0, new double[] {0}, 100)
            .withEvent(Event.reset((t, y) -> 6 - t % 12, Event.Direction.RISING, (t, y) -> y[0]++));
    assertThat(AUTO.withMaxStep(1).solve(counter).finalState()).containsExactly(8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mod(t, 12) < 0.01 and t > 1        | 8
          sin(t) > 0.999999                  | 16
          8 < t < 8.0001                     | 1
          exp(-((y - 50)/0.001)^2) > 0.5     | 1
          abs(y - t) > 1e-6                  | 0
          """)
  void noShortExcursionIsMissed(String condition, int count) {
    for (String interval : new String[] {"y(0) = 0; t = 0..100", "y(100) = 100; t = 100..0"}) {
      assertThat(
              ModelRuns.solve(
                      Methods.Auto, "y' = 1; " + interval + "; when " + condition + ": record")
                  .events())
          .hasSize(count);
    }
  }

  @Test
  void anAddedEventMayBeACondition() {
    Model wave = Model.parse("y' = cos(t); y(0) = 0; t = 0..7");
    assertThat(AUTO.solve(wave.withStop("y < 0.5").problem()).last().time())
        .isCloseTo(5 * Math.PI / 6, within(1e-8));
    assertThat(AUTO.solve(wave.withStop("y - 0.5").problem()).last().time())
        .isCloseTo(Math.PI / 6, within(1e-8));
  }

  @Test
  void aStopThatAResetJumpsPastIsWarnedOf() {
    String neuron =
        "v' = 2 - v; v(0) = 0; n' = 0; n(0) = 0; t = 0..10; when v > 1: v := 0, n := n + 1;";
    assertThat(ModelRuns.solve(Methods.Auto, neuron + "when n > 2.5: stop").warnings())
        .singleElement()
        .asString()
        .contains("jumped past", "n > 2.5");
    Solution stopped = ModelRuns.solve(Methods.Auto, neuron + "when v > 1 and n > 1.5: stop");
    assertThat(stopped.last().time()).isCloseTo(3 * Math.log(2), within(1e-8));
    assertThat(stopped.warnings()).isEmpty();
    assertThat(AUTO.solve(Model.parse(neuron).withStop("v - 1.001").problem()).warnings())
        .isEmpty();
    assertThat(
            ModelRuns.solve(
                    Methods.Auto,
                    "h'' = -9.81; h(0) = 10; h'(0) = 0; n' = 0; n(0) = 0; t = 0..9; when h < 0: h'"
                        + " := -0.8*h', n := n + 1; when h < 0 and n > 1: stop")
                .warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"8.464, 0.58", "9.202, 0.45"})
  void theLastHopsOfABallAreSeenWithinALongTaylorStep(double height, double restitution) {
    Model ball =
        Model.parse(
            "h'' = -9.81; h(0) = %s; h'(0) = 0; t = 0..200; when tanh(h) < 0: h' := -%s*h'"
                .formatted(height, restitution));
    IntegrationException failure =
        catchThrowableOfType(
            IntegrationException.class,
            () ->
                Solver.of(Methods.Taylor)
                    .withTolerance(1e-16)
                    .solve(ball.problem(Arithmetics.DOUBLE_DOUBLE)));
    assertThat(failure.reason()).isEqualTo(IntegrationException.Reason.EVENTS_ACCUMULATE);
    assertThat(failure.time())
        .isCloseTo(
            Math.sqrt(2 * height / 9.81) * (1 + restitution) / (1 - restitution), within(1e-13));
  }

  @Test
  void twoWarningsOfOneKindAreBothKept() {
    assertThat(
            ModelRuns.solve(
                    Methods.Auto,
                    "n' = 0; n(0) = 0; t = 0..3; at t = 1: n := 5; when n > 1: stop; when n > 2:"
                        + " stop")
                .typedWarnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.OTHER, Warning.Kind.OTHER);
  }
}
