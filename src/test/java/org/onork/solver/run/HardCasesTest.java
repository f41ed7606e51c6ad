package org.onork.solver.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.onork.solver.Problems.linear;
import static org.onork.solver.Problems.mass;
import static org.onork.solver.Problems.scalar;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.IntegrationException.Reason;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Warning;
import org.onork.solver.ModelRuns;
import org.onork.solver.Offset;
import org.onork.solver.Solver;

/** Small inputs on which solvers go wrong, for every adaptive method. Events have their own. */
@ParameterizedClass(name = "{0}")
@MethodSource("org.onork.solver.Problems#adaptiveMethods")
class HardCasesTest {
  private static final List<Arithmetic<?>> WITH_AND_WITHOUT_NAN =
      List.of(Arithmetics.DOUBLE, Arithmetics.DOUBLE_DOUBLE, Arithmetics.QUAD);

  @Parameter Method method;

  private Solver solver() {
    return Solver.of(method).withTolerance(1e-10);
  }

  private static IntegrationException failure(Solver solver, InitialValueProblem<?, ?> problem) {
    return catchThrowableOfType(IntegrationException.class, () -> solver.solve(problem));
  }

  @Test
  void notFiniteAtTheStartNamesTheTimeAndTheComponent() {
    for (Arithmetic<?> a : WITH_AND_WITHOUT_NAN) {
      IntegrationException failure =
          failure(
              solver(), Model.parse("depth' = sqrt(depth); depth(3) = -1; t = 3..4").problem(a));
      assertThat(failure.reason()).isEqualTo(Reason.NOT_FINITE);
      assertThat(failure).hasMessageContainingAll("t = 3", "depth");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> linear(1, 0, 2, Double.NaN, 3))
        .withMessageContainingAll("y[0]", "t = 2");
  }

  @Test
  void aTrialStepOutsideTheDomainIsRejected() {
    for (Arithmetic<?> a : WITH_AND_WITHOUT_NAN) {
      Solution solution =
          solver()
              .withFirstStep(18)
              .solve(Model.parse("y' = -y*sqrt(y); y(0) = 1; t = 0..18").problem(a));
      assertThat(solution.statistics().rejected()).isPositive();
      assertThat(solution.finalState()[0]).isCloseTo(0.01, within(1e-9));
    }
  }

  @Test
  void aBlowUpFailsAtItsTime() {
    for (Arithmetic<?> a : WITH_AND_WITHOUT_NAN) {
      InitialValueProblem<?, ?> problem = Model.parse("y' = y^2; y(0) = 1; t = 0..2").problem(a);
      assertThat(failure(solver(), problem).time()).isCloseTo(1, within(1e-7));
      assertThat(failure(solver(), problem).reason()).isEqualTo(Reason.STEP_TOO_SMALL);
      assertThat(failure(Solver.of(method).withSteps(1000), problem).reason())
          .isIn(
              Reason.NOT_FINITE,
              method.equals(Methods.Radau) ? Reason.NO_CONVERGENCE : Reason.NOT_FINITE);
    }
  }

  @Test
  void aBudgetThatStiffnessSpendsIsPutDownToIt() {
    assumeFalse(method.equals(Methods.Radau) || method.equals(Methods.Auto));
    Problem problem = Model.parse("y' = -1e6*(y - cos(t)) - sin(t); y(0) = 1; t = 0..10").problem();
    for (double tolerance : new double[] {1e-4, 1e-10, 1e-14}) {
      IntegrationException failure =
          failure(Solver.of(method).withTolerance(tolerance).withMaxSteps(10_000), problem);
      assertThat(failure.reason()).isEqualTo(Reason.STIFF);
      assertThat(failure.partialSolution().typedWarnings())
          .extracting(Warning::kind)
          .contains(Warning.Kind.STIFF);
    }
    assertThat(solver().solve(problem.withEnd(0.2)).warnings())
        .singleElement()
        .asString()
        .contains("stiff");
  }

  @Test
  void aLongOscillationIsNotCalledStiff() {
    for (double tolerance : new double[] {1e-4, 1e-10}) {
      IntegrationException failure =
          failure(
              Solver.of(method).withTolerance(tolerance).withMaxSteps(50_000),
              Models.named("vanderpol").withEnd("1e9").problem());
      assertThat(failure.reason()).isEqualTo(Reason.BUDGET_SPENT);
      assertThat(failure).hasMessageContaining("withMaxSteps");
      assertThat(failure.partialSolution().statistics().steps()).isEqualTo(50_000);
      assertThat(failure.partialSolution().warnings()).isEmpty();
    }
  }

  @Test
  void theEquationsAreNeverCalledOutsideTheInterval() {
    for (double[] ends :
        new double[][] {
          {0, 1e-6}, {0.3, 0.9}, {0.9, 0.3}, {0, 1e-12}, {1e9, 1e9 + 1e-6}, {-1, 0}
        }) {
      DoubleBinaryOperator guarded =
          (t, y) -> {
            assertThat(t).isBetween(Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1]));
            return -y;
          };
      Problem problem =
          scalar(
              guarded,
              (t, y) -> 0 * guarded.applyAsDouble(t, y),
              (t, y) -> -1,
              ends[0],
              1,
              ends[1]);
      for (Solver solver :
          List.of(
              solver(), solver().withSteps(1), solver().withOffset(Offset.of(10)).withSteps(2))) {
        assertThat(solver.withDenseOutput().solve(problem).finalState()[0])
            .isCloseTo(Math.exp(ends[0] - ends[1]), within(5e-3));
      }
    }
  }

  @Test
  void anEmptyIntervalGivesOneRowAndNoStep() {
    for (Solver solver :
        List.of(
            solver().withOutputAtSteps(),
            solver().withSteps(3).withOutputEvery(0.1),
            solver().withStepSize(0.1).withOutputAt(2))) {
      Solution solution = solver.solve(linear(-1, 0, 2, 5, 2));
      assertThat(solution.finalState()).containsExactly(5);
      assertThat(solution.states()).hasSize(1);
      assertThat(solution.statistics().steps()).isZero();
    }
  }

  @Test
  void aZeroErrorEstimateTakesFewSteps() {
    Solution solution = solver().solve(linear(0, 0, 0, 7, 1000));
    assertThat(solution.finalState()).containsExactly(7);
    assertThat(solution.statistics().steps()).isLessThan(method.hasTableau() ? 10 : 30);
  }

  @Test
  void theEstimateSeesAQuadrature() {
    Problem problem = Model.parse("y' = cos(10*t); y(0) = 0; t = 0..10").problem();
    assertThat(solver().solve(problem).finalState()[0]).isCloseTo(Math.sin(100) / 10, within(5e-9));
  }

  @Test
  void theAbsoluteToleranceMayBeZero() {
    assertThat(Solver.of(method).withTolerance(1e-10, 0).solve(mass(-1, 0, 0, 1, 1)).finalState())
        .containsExactly(new double[] {Math.sin(1), Math.cos(1)}, within(1e-9));
    for (Arithmetic<?> a : WITH_AND_WITHOUT_NAN) {
      Solution atRest =
          Solver.of(method)
              .withTolerance(1e-10, 0)
              .solve(Model.parse("x' = -x; z' = 0; x(0) = 1; z(0) = 0; t = 0..1").problem(a));
      assertThat(atRest.finalState()).containsExactly(new double[] {Math.exp(-1), 0}, within(1e-9));
    }
  }

  @Test
  void aToleranceBelowTheArithmeticWarnsAndNamesAPrecision() {
    Solution solution = Solver.of(method).withTolerance(1e-20).solve(linear(-1, 0, 0, 1, 1));
    assertThat(solution.finalState()[0]).isCloseTo(Math.exp(-1), within(1e-13));
    assertThat(solution.warnings()).singleElement().asString().contains("precision dd");
  }

  @Test
  void theLastSampleIsNotLost() {
    List<State> rows = solver().withOutputEvery(0.1).solve(linear(-1, 0, 0, 1, 0.7)).states();
    assertThat(rows)
        .extracting(State::time)
        .containsExactly(0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7);
  }

  @Test
  void backwardOutputComesInTheOrderOfTheRun() {
    List<State> rows = solver().withOutputAt(-1, -2, -3).solve(linear(1, 0, 0, 1, -3)).states();
    assertThat(rows).extracting(State::time).containsExactly(-1.0, -2.0, -3.0);
    assertThat(rows.get(2).value(0)).isCloseTo(0.0497870683679, within(1e-9));
  }

  @Test
  void aLateStartWorksOrBlamesTheResolution() {
    assertThat(solver().solve(linear(-1, 0, 1.7e9, 1, 1.7e9 + 1)).finalState()[0])
        .isCloseTo(Math.exp(-1), within(1e-9));
    for (Solver solver : List.of(Solver.of(method).withTolerance(1e-14), solver().withSteps(100))) {
      assertThat(failure(solver, linear(-10, 0, 1e15, 1, 1e15 + 1)))
          .hasMessageContaining("resolution of t")
          .hasMessageNotContaining("blow");
    }
  }

  @Test
  void stagesAtCoarselyRoundedTimesGetAWarning() {
    Solver fixed = solver().withSteps(64);
    assertThat(fixed.solve(linear(-1, 0, 1e12, 1, 1e12 + 1)).warnings())
        .anyMatch(text -> text.contains("resolution of t"));
    assertThat(fixed.solve(linear(-1, 0, 1e3, 1, 1e3 + 1)).warnings()).isEmpty();
  }

  @Test
  void aFlatStartWithoutAnAbsoluteToleranceIsNamed() {
    assertThat(
            failure(
                Solver.of(method).withTolerance(1e-10, 0),
                Model.parse("y' = t^40; y(0) = 0; t = 0..1").problem(Arithmetics.digits(20))))
        .hasMessageContaining("Give an absolute one");
  }

  @Test
  void aTinyTimeScaleIsAsAccurate() {
    assertThat(solver().solve(linear(-1e20, 0, 0, 1, 1e-20)).finalState()[0])
        .isCloseTo(solver().solve(linear(-1, 0, 0, 1, 1)).finalState()[0], within(2e-11));
  }

  @Test
  void noDoubleHidesOnTheWayToFiftyDigits() {
    Arithmetic<Apfloat> a = Arithmetics.digits(50);
    Solution solution =
        Solver.of(method)
            .withStepSize(0.125)
            .withDenseOutput()
            .solve(Model.parse("y' = 3*t^2; y(0) = 0; t = 0..1").problem(a));
    double bound = method.usesDifferences() ? 1e-25 : method.hasTableau() ? 1e-45 : 1e-40;
    assertThat(solution.finalState(a)[0].subtract(a.of(1)).doubleValue())
        .isCloseTo(0, within(bound));
    assertThat(solution.at(0.3).values(a)[0].subtract(a.parse("0.027")).doubleValue())
        .isCloseTo(0, within(bound));
  }

  @Test
  void aDerivativeAtACornerIsRightOrLeftOut() {
    for (Arithmetic<?> a : WITH_AND_WITHOUT_NAN) {
      Function<String, InitialValueProblem<?, ?>> from0 =
          f -> Model.parse("y' = " + f + "; y(0) = 0; t = 0..1").problem(a);
      Solver fixed = Solver.of(method).withSteps(50);
      assertThat(fixed.solve(from0.apply("y^2")).finalState()).containsExactly(0);
      assertThat(fixed.solve(from0.apply("sqrt(y) + y^0.3")).finalState()).containsExactly(0);
      assertThat(fixed.solve(from0.apply("abs(y) - 1")).finalState()[0])
          .isCloseTo(Math.exp(-1) - 1, within(1e-10));
      assertThat(solver().solve(from0.apply("sqrt(t)")).finalState()[0])
          .isCloseTo(2.0 / 3, within(1e-7));
    }
  }

  @Test
  void aCallbacksExceptionArrivesUnchangedAndTheSolverLivesOn() {
    Solver solver = solver();
    for (RuntimeException thrown :
        List.of(new IllegalStateException(), new ArithmeticException())) {
      AtomicInteger calls = new AtomicInteger();
      Problem problem =
          scalar(
              (t, y) -> {
                if (calls.incrementAndGet() == 10) {
                  throw thrown;
                }
                return -y;
              },
              (t, y) -> 0,
              (t, y) -> -1,
              0,
              1,
              1);
      assertThatThrownBy(() -> solver.solve(problem)).isSameAs(thrown);
      assertThat(solver.solve(problem).finalState()[0]).isCloseTo(Math.exp(-1), within(1e-9));
    }
  }

  /**
   * Depending on the sign of its error, a method meets the pole just before or just after the end.
   */
  @Test
  void aBlowUpOnTheEndIsNeverSilent() {
    String message;
    try {
      message =
          String.join(" ", ModelRuns.solve(method, "y' = y^2; y(0) = 1; t = 0..1").warnings());
    } catch (IntegrationException failure) {
      message = failure.getMessage();
    }
    assertThat(message).containsPattern("blows? up");
    assertThat(ModelRuns.solve(method, "y' = y^2; y(0) = 1; t = 0..0.99999").warnings()).isEmpty();
  }
}
