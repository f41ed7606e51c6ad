package org.onork.solver.rungekutta;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.ode.Event;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.Statistics;
import org.onork.solver.ModelRuns;
import org.onork.solver.Problems;
import org.onork.solver.Solver;

/** What rows and events cost, and how good the rows are. */
class DenseOutputTest {
  static Stream<Method> methods() {
    return ModelRuns.methods();
  }

  @ParameterizedTest
  @MethodSource("org.onork.solver.Problems#adaptiveMethods")
  void anEventThatIsFarAwayCostsNothing(Method method) {
    Solver solver = Solver.of(method);
    Problem body = Problems.rigidBody(1);
    Statistics plain = solver.solve(body).statistics();
    assertThat(
            solver
                .solve(body.withEvent(Event.stop((t, y) -> y[0] - 2, Event.Direction.ANY)))
                .statistics())
        .isEqualTo(plain);
    Solution crossing =
        solver.solve(body.withEvent(Event.record((t, y) -> y[0] - 0.3, Event.Direction.ANY)));
    // The period is 4K(0.51) = 7.45, and the run ends just after a seventeenth crossing.
    assertThat(crossing.events()).hasSize(17);
    assertThat(crossing.statistics().evaluations() - plain.evaluations())
        .isLessThanOrEqualTo(
            17 * 2 * (method.hasTableau() ? 15 : 2 * plain.evaluations() / plain.steps()));
  }

  @ParameterizedTest
  @CsvSource({"RKD8, 3", "RKN8, 3", "RKD10, 5", "RKN10, 5"})
  void theHighOrdersPayFewEvaluationsForAStep(String name, int evaluations) {
    Solver solver = Solver.of(Methods.named(name));
    Statistics plain = solver.solve(Problems.rigidBody(1)).statistics();
    assertThat(solver.withDenseOutput().solve(Problems.rigidBody(1)).statistics().evaluations())
        .isEqualTo(plain.evaluations() + evaluations * plain.steps());
  }

  @ParameterizedTest
  @ValueSource(strings = {"RKD8", "RKD10", "DP54"})
  void aCopyOfATableauBehavesAsTheOriginal(String name) {
    Method original = Methods.named(name);
    Method copy = Method.of("copy", original.order(), original.tableau());
    Problem orbit = Models.named("arenstorf").problem();
    Solution expected = Solver.of(original).withDenseOutput().solve(orbit);
    Solution found = Solver.of(copy).withDenseOutput().solve(orbit);
    assertThat(found.statistics()).isEqualTo(expected.statistics());
    assertThat(found.at(5).values()).containsExactly(expected.at(5).values());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void rowsStayWithinThreeTimesTheErrorOfTheStepsOrNearTheTolerance(Method method) {
    Problem problem = Model.parse("y' = y*cos(t); y(0) = 1; t = 0..20").problem();
    ToDoubleFunction<Solver> worst =
        solver ->
            solver.solve(problem).states().stream()
                .mapToDouble(row -> Math.abs(row.value(0) - Math.exp(Math.sin(row.time()))))
                .max()
                .orElseThrow();
    for (double tolerance : new double[] {1e-5, 1e-8, 1e-11}) {
      Solver solver = Solver.of(method).withTolerance(tolerance);
      assertThat(worst.applyAsDouble(solver.withOutputEvery(0.003)))
          .as("at %s", tolerance)
          .isLessThan(3 * worst.applyAsDouble(solver.withOutputAtSteps()) + 6 * Math.E * tolerance);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aBumpThatTheEndsOfAStepDoNotShowIsFound(Method method) {
    Problem bump =
        Model.parse("y' = -4*t*(1 - t^2); y(-1) = 0; t = -1..1").withEvent("y - 0.9").problem();
    assertThat(Solver.of(method).withSteps(1).solve(bump).events()).hasSize(2);
  }

  @Test
  void orderEightNeedsFewEvaluationsForTenDigits() {
    assertThat(
            Problems.fittedCost(
                Methods.RKD8, Problems.rigidBody(1), Problems.RIGID_BODY_AT_60, 1e-10))
        .isLessThan(2700);
    assertThat(
            Problems.distance(
                Solver.of(Methods.RKN8)
                    .withTolerance(1e-14)
                    .solve(Problems.rigidBody(1))
                    .finalState(),
                Problems.RIGID_BODY_AT_60))
        .isLessThan(1e-12);
  }
}
