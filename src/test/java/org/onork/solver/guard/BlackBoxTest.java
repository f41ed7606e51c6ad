package org.onork.solver.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.GenericProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.Statistics;
import org.onork.ode.Warning;
import org.onork.solver.ModelRuns;
import org.onork.solver.Problems;
import org.onork.solver.Solver;

/** Corners, jumps and wrong derivatives in a right-hand side whose text the solver cannot see. */
class BlackBoxTest {
  static Stream<Method> methods() {
    return Problems.adaptiveMethods();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void stepsDoNotRunAwayOverAFlatStretch(Method method) {
    for (int k = 0; k < 100; k++) {
      double end = 50.3 + k;
      double phase = end % (2 * Math.PI);
      Problem problem =
          Problems.scalar(
              (t, y) -> Math.max(0, Math.sin(t)),
              (t, y) -> Math.sin(t) >= 0 ? Math.cos(t) : 0,
              (t, y) -> 0,
              0,
              0,
              end);
      ModelRuns.assertRight(
          Solver.of(method).solve(problem),
          "" + (2 * Math.floor(end / (2 * Math.PI)) + (phase < Math.PI ? 1 - Math.cos(phase) : 2)),
          1e-7);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void breakpointsKeepEachCallInsideItsPiece(Method method) {
    for (DoublePredicate on :
        List.<DoublePredicate>of(t -> 8 < t && t < 9, t -> 8 <= t && t <= 9)) {
      List<Integer> pieces = new ArrayList<>();
      Problem infusion =
          Problems.scalar(
                  (t, c) -> {
                    pieces.add((int) (Math.signum(t - 8) + Math.signum(t - 9)));
                    return -0.1 * c + (on.test(t) ? 100 : 0);
                  },
                  (t, c) -> 0,
                  (t, c) -> -0.1,
                  0,
                  0,
                  24)
              .withBreakpoints(9, 8, 30);
      Solution solution =
          Solver.of(method)
              .solve(
                  infusion,
                  step -> {
                    // Adams starts at order 1, for which a state of zero gives no step.
                    assertThat(
                            (step.start().time() == 8 && !method.equals(Methods.Adams))
                                    || step.end().time() == 8
                                    || step.end().time() == 9
                                ? step.rejections()
                                : 0)
                        .isZero();
                    return true;
                  });
      ModelRuns.assertRight(solution, "1000*(exp(-1.5)-exp(-1.6))", 1e-7);
      assertThat(pieces).isSorted().containsOnly(-2, 0, 2);
      ModelRuns.assertRight(
          Solver.of(method).withSteps(161).solve(infusion), "1000*(exp(-1.5)-exp(-1.6))", 1e-7);
    }
  }

  @Test
  void breakpointsServeBackwardAndInQuad() {
    Arithmetic<Apfloat> a = Arithmetics.QUAD;
    GenericProblem<Apfloat> problem =
        Problem.of(
                a,
                (t, y, dy) ->
                    dy[0] = a.compare(t, a.of(0.1)) >= 0 || a.signum(t) <= 0 ? a.of(0) : y[0],
                5,
                List.of(1),
                -5)
            .withBreakpoints(0, 0.1);
    assertThat(ModelRuns.error(Solver.of(Methods.Verner87).solve(problem), "exp(-0.1)", a))
        .isLessThan(1e-19);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aJumpThatCannotBeNarrowedIsCrossed(Method method) {
    for (int k = 0; k < 100; k++) {
      double jump = k == 0 ? 43_200 : 863.7 * k;
      Problem problem =
          Problems.scalar((t, v) -> t > jump ? 1000 : 0, (t, v) -> 0, (t, v) -> 0, 0, 0, 86_400);
      ModelRuns.assertRight(Solver.of(method).solve(problem), "1000*(86400-" + jump + ")", 1e-7);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aPoleIsNotTakenForAJump(Method method) {
    Problem problem =
        Problems.scalar(
            (t, y) -> 1 / (t - 1), (t, y) -> -1 / ((t - 1) * (t - 1)), (t, y) -> 0, 0, 0, 3);
    assertThat(
            catchThrowableOfType(IntegrationException.class, () -> Solver.of(method).solve(problem))
                .time())
        .isBetween(0.999, 1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"RKD53", "RKD51", "RKD6", "RKD61"})
  void aWrongJacobianIsNamedAndARightOneCostsNothing(String name) {
    Solver adaptive = Solver.of(Methods.named(name));
    for (Solver solver : List.of(adaptive, adaptive.withTolerance(1e-6), adaptive.withSteps(200))) {
      Solution wrong =
          solver.solve(
              Problems.scalar(
                  (t, y) -> y * Math.cos(t), (t, y) -> 0, (t, y) -> Math.cos(t), 0, 1, 10));
      assertThat(wrong.typedWarnings())
          .anySatisfy(
              warning -> {
                assertThat(warning.kind()).isEqualTo(Warning.Kind.WRONG_DERIVATIVE);
                assertThat(warning.message()).contains("dfdt[0]");
              });
      Solution right =
          solver.solve(
              Problems.scalar(
                  (t, y) -> y * Math.cos(t),
                  (t, y) -> -y * Math.sin(t),
                  (t, y) -> Math.cos(t),
                  0,
                  1,
                  10));
      // The derivative of typed equations is never doubted, so that run has no check in it.
      assertThat(beyondTheSteps(right))
          .isEqualTo(
              beyondTheSteps(
                  solver.solve(Model.parse("y' = y*cos(t); y(0)=1; t=0..10").problem())));
      assertThat(right.warnings()).isEmpty();
    }
  }

  private static long beyondTheSteps(Solution solution) {
    Statistics work = solution.statistics();
    return work.evaluations() - 4 * (work.steps() + work.rejected());
  }
}
