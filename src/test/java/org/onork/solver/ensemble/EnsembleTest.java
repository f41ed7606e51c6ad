package org.onork.solver.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.lang.reflect.Field;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.solver.ErrorNorm;
import org.onork.solver.Solver;
import org.onork.solver.auto.Kind;
import org.onork.solver.step.Settings;

/** Each member must get from the lanes exactly what it gets alone. */
class EnsembleTest {
  private static final int MEMBERS = 300;
  private static final String PENDULUM =
      "x' = v; v' = -k*x - x^3/10 + t/8; k = 1; x(0) = 1; v(0) = 0; t = 0..3";

  static Stream<Named<Solver>> solvers() {
    Solver usual = Solver.of(Methods.RKD6);
    return Stream.concat(
        Stream.of(Methods.Auto, Methods.RKD53, Methods.RKD8, Methods.DP54, Methods.Verner87)
            .map(method -> named(method.name(), Solver.of(method))),
        Stream.of(
            named("fixed steps", usual.withSteps(9)),
            named("a method without an estimate", Solver.of(Methods.RK4).withStepSize(0.4)),
            named("compensated sums", usual.withCompensatedSummation()),
            named(
                "the maximum norm",
                usual.withErrorNorm(ErrorNorm.MAXIMUM).withTolerance(1e-4, 1e-6)),
            named("rejections", usual.withFirstStep(3).withMaxStep(2)),
            named("rows", usual.withOutputEvery(0.7)),
            named("a spent budget", usual.withMaxSteps(60))));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void everySettingGivesTheSameBits(Solver solver) {
    assertThat(compare(solver, Model.parse(PENDULUM), "k", 0.1, 9)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y' = sin(k*y) + exp(-t*y) - y^k; k = 1; y(0) = 1; t = 0..2",
        "x' = v; v' = -x/(x^2 + k)^1.5; k = 1; x(2) = k; v(2) = 0; t = 2..-3",
        // Some of these members blow up, leave the domain of f, turn stiff, or are not valid.
        "y' = k*y^2; k = 1; y(0) = 1; t = 0..0.5",
        "y' = -k*sqrt(y) - 1/10; k = 1; y(0) = 1; t = 0..1",
        "y' = -10^(2*k)*(y - cos(t)); k = 1; y(0) = 1; t = 0..1",
        "y' = -y; k = 1; y(0) = sqrt(2 - k); t = 0..k",
        // These meet a guard between plain steps: a pulse, a near collision, and a deep trough.
        "y' = exp(-(20*k*(t - 2))^2) - y; k = 1; y(0) = 1; t = 0..4",
        "x'' = -x/r^3; y'' = -y/r^3; r = sqrt(x^2 + y^2); k = 1; x(0) = 1; y(0) = 0; x'(0) = 0;"
            + " y'(0) = k/2; t = 0..3",
        "y' = 12*k*(t - 2)*y; z' = cos(t); k = 1; y(0) = 1; z(0) = 0; t = 0..4"
      })
  void everyMemberEndsAsItDoesAlone(String text) {
    assertThat(
            compare(Solver.of(Methods.Auto).withTolerance(1e-6), Model.parse(text), "k", 0.1, 2.3))
        .isTrue();
  }

  @Test
  void sensitivitiesAndTracedCodeRunInLanes() {
    Solver solver = Solver.of(Methods.RKD6).withTolerance(1e-6);
    assertThat(compare(solver, Model.parse(PENDULUM).withSensitivities("k"), "k", 1, 2)).isTrue();
    Model traced =
        Model.trace((t, y, dy) -> dy[0] = y[0] * (1 - y[0]) + Math.sin(t), 0, new double[] {1}, 2);
    assertThat(compare(solver, traced, traced.names().get(0) + "(0)", 1, 2)).isTrue();
  }

  @Test
  void membersWithEventsOrDifferencesRunAlone() {
    Model bouncing = Model.parse(PENDULUM + "; when x < 0: v := -v");
    assertThat(compare(Solver.of(Methods.RKD6).withTolerance(1e-4), bouncing, "k", 1, 2)).isFalse();
    assertThat(compare(Solver.of(Methods.RKN6), Model.parse(PENDULUM), "k", 1, 2)).isFalse();
  }

  /** Returns whether lanes were used. */
  private static boolean compare(Solver solver, Model model, String name, double from, double to) {
    List<Problem> problems =
        new AbstractList<>() {
          @Override
          public Problem get(int k) {
            return model.withConstant(name, from + (to - from) * k / MEMBERS).problem();
          }

          @Override
          public int size() {
            return MEMBERS;
          }
        };
    String[] found = new String[MEMBERS];
    boolean inLanes =
        new Ensemble(
                settingsOf(solver),
                Kind.FACTORY,
                problems,
                (solution, k) -> found[k] = describe(solution),
                (failure, k) -> found[k] = failure.getMessage())
            .runInLanes();
    for (int k = 0; k < MEMBERS; k++) {
      String alone;
      try {
        alone = describe(solver.solve(problems.get(k)));
      } catch (IntegrationException | IllegalArgumentException e) {
        alone = e.getMessage();
      }
      assertThat(found[k]).as("member %d", k).isEqualTo(alone);
    }
    return inLanes;
  }

  private static String describe(Solution solution) {
    return Stream.concat(solution.states().stream(), Stream.of(solution.last()))
            .map(state -> state.time() + Arrays.toString(state.values()))
            .toList()
        + " "
        + solution.statistics()
        + solution.warnings();
  }

  private static Settings settingsOf(Solver solver) {
    try {
      Field field = Solver.class.getDeclaredField("settings");
      field.setAccessible(true);
      return (Settings) field.get(solver);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }
}
