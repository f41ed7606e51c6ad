package org.onork.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.onork.solver.Problems.linear;
import static org.onork.solver.Problems.rigidBody;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.onork.Reference;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;
import org.onork.number.HexFloat;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Statistics;
import org.onork.ode.Step;

class SolverTest {
  private static final Solver ADAPTIVE = Solver.of(Methods.RKD6).withTolerance(1e-10);

  @Test
  void summedStepsDoNotFallShort() {
    Solution solution =
        Solver.of(Methods.RK4)
            .withStepSize(0.1)
            .withOutputAtSteps()
            .solve(linear(-1, 0, 0, 1, 0.8));
    assertThat(solution.states())
        .extracting(State::time)
        .containsExactly(0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8);
    assertThat(solution.finalState()[0]).isCloseTo(0.449329289734428, within(1e-15));
  }

  @Test
  void theLastFixedStepIsShorterAndTheGridCountsPastTwoToThe31() {
    assertThat(
            Solver.of(Methods.RK4)
                .withStepSize(0.4)
                .withOutputAtSteps()
                .solve(linear(-1, 0, 1, 1, 0))
                .states())
        .extracting(state -> Math.round(10 * state.time()))
        .containsExactly(10L, 6L, 2L, 0L);
  }

  @Test
  void compensatedSummationRecoversWhatChoppingDrops() {
    Arithmetic<HexFloat> a = Arithmetics.HEX14;
    Solver solver = Solver.of(Methods.RKD6).withSteps(4096);
    InitialValueProblem<HexFloat, ?> problem = Models.named("ono1").problem(a);
    double exact = Reference.number(Reference.LIMITING.get("example1").get("exactAt1"));
    assertThat(exact - solver.solve(problem).finalState()[0]).isGreaterThan(1e-13);
    assertThat(solver.withCompensatedSummation().solve(problem).finalState()[0])
        .isCloseTo(exact, within(1e-15));
  }

  @Test
  void boundsOnTheStepHoldExactlyInAnyArithmetic() {
    Arithmetic<Apfloat> a = Arithmetics.digits(50);
    List<State> rows =
        Solver.of(Methods.DP54)
            .withTolerance(1e-2)
            .withFirstStep(Exact.of(1, 7))
            .withMaxStep(0.2)
            .withOutputAtSteps()
            .solve(Problems.witch(a))
            .states();
    assertThat(rows.get(1).time(a)).isEqualTo(a.parse("1/7"));
    assertThat(rows.get(2).time(a)).isEqualTo(a.add(a.parse("1/7"), a.of(0.2)));
    assertThat(
            ADAPTIVE
                .withMaxStep(0.1)
                .withFirstStep(1)
                .solve(linear(0, 1, 0, 0, 1))
                .statistics()
                .steps())
        .isEqualTo(10);
    assertThatThrownBy(() -> ADAPTIVE.withMinStep(1).solve(rigidBody(1)))
        .isInstanceOf(IntegrationException.class)
        .hasMessageContaining("below its bound of 1");
  }

  @Test
  void eachComponentMayHaveItsOwnTolerance() {
    Problem problem =
        Model.parse("slow' = -slow; fast' = cos(50*t); slow(0) = 1; fast(0) = 0; t = 0..3")
            .problem();
    Solution loose =
        ADAPTIVE.withTolerance(new double[] {1e-10, 1}, new double[] {1e-10, 1}).solve(problem);
    assertThat(loose.finalState()[0]).isCloseTo(Math.exp(-3), within(1e-9));
    assertThat(loose.statistics().steps())
        .isLessThan(ADAPTIVE.solve(problem).statistics().steps() / 5);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ADAPTIVE
                    .withTolerance(new double[] {1, 1}, new double[] {1, 1})
                    .solve(rigidBody(1)))
        .withMessageContaining("3 equations, but 2");
  }

  @Test
  void theLastStageIsReusedAndBogackiShampineRejectsEarly() {
    Statistics dormand =
        Solver.of(Methods.DP54)
            .withTolerance(1e-5)
            .withFirstStep(5)
            .solve(rigidBody(1))
            .statistics();
    assertThat(dormand.evaluations()).isEqualTo(1 + 6 * (dormand.steps() + dormand.rejected()));
    Statistics bogacki =
        Solver.of(Methods.BS54)
            .withTolerance(1e-5)
            .withFirstStep(5)
            .solve(rigidBody(1))
            .statistics();
    assertThat(bogacki.evaluations() - 1 - 7 * bogacki.steps())
        .isBetween(6 * bogacki.rejected(), 7 * bogacki.rejected() - 1);
  }

  @Test
  void settingsThatCannotWorkAreRefusedWithTheCure() {
    Problem bare = Problem.of((t, y, dy) -> dy[0] = 1, 0, new double[1], 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ADAPTIVE.solve(bare))
        .withMessageContainingAll("withJacobian", "withDirectionalDerivative", "RKN6");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.of(Methods.RKD53).withSteps(1).solve(bare))
        .withMessageContaining("RKN5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.of(Methods.RK4).withTolerance(1e-6))
        .withMessageContaining("fixed steps");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.of(Methods.RK4).solve(bare))
        .withMessageContaining("fixed steps");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ADAPTIVE.withStepSize(0))
        .withMessageContaining("zero");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ADAPTIVE.withTolerance(Double.NaN))
        .withMessageContaining("finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ADAPTIVE.withTolerance(0, 0))
        .withMessageContaining("both be zero");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ADAPTIVE.withOutputAt(61).solve(rigidBody(1)))
        .withMessageContaining("outside the interval");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bare.withStart(0, new double[2]))
        .withMessageContaining("1 equations, but 2");
  }

  @Test
  void noArrayIsShared() {
    double[] initial = {1};
    Problem problem = Problem.of((t, y, dy) -> dy[0] = -y[0], 0, initial, 1);
    Solution solution = Solver.of(Methods.RKN6).withOutputAtSteps().solve(problem);
    assertThat(initial).containsExactly(1);
    initial[0] = 5;
    problem.initialState()[0] = 5;
    solution.finalState()[0] = 5;
    solution.states().get(0).values()[0] = 5;
    assertThat(problem.initialState()).containsExactly(1);
    assertThat(solution.states().get(0).values()).containsExactly(1);
    assertThat(solution.finalState()[0]).isCloseTo(Math.exp(-1), within(1e-9));
  }

  @Test
  void anObserverSeesEveryStepAndCanStopTheRun() {
    List<Step> steps = new ArrayList<>();
    Solution solution =
        ADAPTIVE.solve(
            linear(-1, 0, 0, 1, 10),
            step -> {
              double middle = (step.start().time() + step.end().time()) / 2;
              assertThat(step.slopeAt(middle).value(0)).isCloseTo(-Math.exp(-middle), within(1e-8));
              return steps.add(step) && step.end().time() < 1;
            });
    assertThat(solution.status()).isEqualTo(Solution.Status.STOPPED);
    assertThat(steps).hasSize((int) solution.statistics().steps());
    assertThat(steps.get(steps.size() - 1).at(1).value(0)).isCloseTo(Math.exp(-1), within(1e-9));
    assertThat(solution.finalTime()).isEqualTo(steps.get(steps.size() - 1).end().time());
  }

  @Test
  void aStreamKeepsNothingAndEndsWhereItsObserverDoes() {
    List<Double> times = new ArrayList<>();
    Solution solution =
        ADAPTIVE.withOutputEvery(0.25).stream(
            linear(-1, 0, 0, 1, 10), row -> times.add(row.time()) && times.size() < 4);
    assertThat(times).containsExactly(0.0, 0.25, 0.5, 0.75);
    assertThat(solution.states()).isEmpty();
    assertThat(solution.finalTime()).isEqualTo(0.75);
  }

  @Test
  void anInterruptEndsTheRunAndStaysSet() {
    Problem problem =
        Problem.of(
            (t, y, dy) -> {
              if (t > 1) {
                Thread.currentThread().interrupt();
              }
            },
            0,
            new double[1],
            1e9);
    IntegrationException failure =
        catchThrowableOfType(
            IntegrationException.class,
            () -> Solver.of(Methods.RK4).withStepSize(0.5).solve(problem));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure.reason()).isEqualTo(IntegrationException.Reason.INTERRUPTED);
    assertThat(failure.time()).isEqualTo(1.5);
  }

  @Test
  void oneSolverServesSeveralThreads() {
    Problem problem = Models.named("pleiades").problem();
    double[] alone = ADAPTIVE.solve(problem).finalState();
    assertThat(
            IntStream.range(0, 16).parallel().mapToObj(i -> ADAPTIVE.solve(problem).finalState()))
        .allMatch(state -> Arrays.equals(state, alone));
  }

  @Test
  void theDerivativeCheckNamesEachWrongEntryAndNoOther() {
    Problem right = rigidBody(1);
    Problem wrong =
        right.withJacobian(
            (t, y, dfdy, dfdt) -> {
              right.jacobian().orElseThrow().evaluate(t, y, dfdy, dfdt);
              dfdy[2][1] = -0.5 * y[0];
              dfdt[0] = 1e-3;
            });
    assertThat(DerivativeCheck.mismatches(wrong))
        .extracting(sentence -> sentence.split(" ")[0])
        .containsExactlyInAnyOrder("dfdy[2][1]", "dfdt[0]");
    assertThat(
            Stream.of(
                    right,
                    rigidBody(1e-9),
                    rigidBody(Arithmetics.QUAD),
                    Problems.witch(Arithmetics.HEX6),
                    Models.named("arenstorf").problem())
                .flatMap(problem -> DerivativeCheck.mismatches(problem).stream()))
        .isEmpty();
  }
}
