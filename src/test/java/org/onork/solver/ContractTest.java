package org.onork.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Statistics;

/** What every method promises in every arithmetic. */
@ParameterizedClass(name = "{0} in {1}")
@MethodSource("methodsAndArithmetics")
class ContractTest {
  @Parameter(0)
  Method method;

  @Parameter(1)
  Arithmetic<?> arithmetic;

  static Stream<Arguments> methodsAndArithmetics() {
    List<Arithmetic<?>> arithmetics = new ArrayList<>(Arithmetics.all());
    arithmetics.add(Arithmetics.digits(50));
    return Methods.catalogue().stream()
        .flatMap(m -> arithmetics.stream().map(a -> Arguments.of(m, a)));
  }

  /** y′ = −2ty² from 0 to 2. In double it takes the generated step. */
  private InitialValueProblem<?, ?> witch(String more) {
    return Model.parse("y' = -2*t*y^2; " + more).problem(arithmetic);
  }

  private InitialValueProblem<?, ?> witch() {
    return witch("y(0) = 1; t = 0 .. 2");
  }

  private double tolerance() {
    return Math.max(1e-10, 100 * arithmetic.unitRoundoff().doubleValue());
  }

  private Solver solver() {
    return method.isAdaptive()
        ? Solver.of(method).withTolerance(tolerance())
        : Solver.of(method).withStepSize(Math.pow(tolerance(), 0.25));
  }

  private double error(State state) {
    Arithmetic<Apfloat> a = Arithmetics.digits(60);
    Apfloat t = state.time(a);
    return Math.abs(
        state.values(a)[0].subtract(a.of(1).divide(t.multiply(t).add(a.of(1)))).doubleValue());
  }

  @Test
  void fixedStepsConvergeAtTheOrderUntilRoundingTakesOver() {
    Solver solver =
        method.hasTableau() || method.equals(Methods.Auto)
            ? Solver.of(method)
            : Solver.of(method).withOrder(6);
    int order = method.hasTableau() ? method.order() : 6;
    double coarse = largestError(solver.withSteps(48 / (method.hasTableau() ? 2 : 1)));
    double fine = largestError(solver.withSteps(96 / (method.hasTableau() ? 2 : 1)));
    double rounding =
        100 * arithmetic.unitRoundoff().doubleValue()
            + (method.usesDifferences() ? 1e-4 * arithmetic.paperOffset().doubleValue() : 0);
    assertThat(coarse).isLessThan(1e-5 + rounding);
    assertThat(fine).isLessThan(coarse / Math.pow(2, order - 0.5) + rounding);
  }

  private double largestError(Solver solver) {
    return solver.withOutputAtSteps().solve(witch()).states().stream()
        .mapToDouble(this::error)
        .max()
        .orElseThrow();
  }

  @Test
  void theRunEndsOnTheEndWithinItsTolerance() {
    Solution solution = solver().solve(witch());
    assertThat(solution.status()).isEqualTo(Solution.Status.DONE);
    assertThat(solution.last().time(arithmetic)).isEqualTo(arithmetic.of(2));
    assertThat(error(solution.last())).isLessThan(30 * tolerance());
    assertThat(solution.states()).isEmpty();
  }

  @Test
  void itRunsBackward() {
    Solution solution = solver().solve(witch("y(1) = 1/2; t = 1 .. -1/2"));
    assertThat(solution.finalTime()).isEqualTo(-0.5);
    assertThat(error(solution.last())).isLessThan(100 * tolerance());
  }

  @Test
  void denseOutputIsAsAccurateAsTheStepsAndDoesNotChangeThem() {
    Solution plain = solver().solve(witch());
    double bound = 3 * largestError(solver()) + 3 * tolerance();
    Solution dense = solver().withDenseOutput().withOutputEvery(0.07).solve(witch());

    assertThat(dense.last()).hasToString(plain.last().toString());
    assertThat(dense.statistics().steps()).isEqualTo(plain.statistics().steps());
    assertThat(dense.states())
        .hasSize(30)
        .allSatisfy(
            state -> {
              assertThat(error(state)).as("%s in %s", method, arithmetic).isLessThan(bound);
              assertThat(dense.at(state.time(arithmetic))).hasToString(state.toString());
            });
  }

  @Test
  void anEventIsLocatedAndStopsTheRun() {
    Solution solution =
        solver()
            .solve(
                Model.parse("y' = -2*t*y^2; y(0) = 1; t = 0 .. 2")
                    .withStop("y - 1/2")
                    .problem(arithmetic));
    assertThat(solution.status()).isEqualTo(Solution.Status.EVENT);
    assertThat(solution.finalTime()).isCloseTo(1, within(100 * tolerance()));
    Apfloat miss = solution.finalState(Arithmetics.digits(60))[0].subtract(new Apfloat("0.5"));
    assertThat(Math.abs(miss.doubleValue()))
        .isLessThan(8 * arithmetic.unitRoundoff().doubleValue());
  }

  @Test
  void everyCallIsCountedAndNoneLiesOutsideTheInterval() {
    if (method.equals(Methods.Taylor)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> countsCalls(arithmetic))
          .withMessageContaining("Extrapolation");
    } else {
      countsCalls(arithmetic);
    }
  }

  private <T extends Number> void countsCalls(Arithmetic<T> a) {
    GenericProblem<T> inner = Problems.witch(a);
    List<Double> values = new ArrayList<>();
    List<Double> derivatives = new ArrayList<>();
    GenericProblem<T> counted =
        Problem.of(
                a,
                (t, y, dy) -> {
                  values.add(t.doubleValue());
                  inner.equations().evaluate(t, y, dy);
                },
                0,
                List.of(1),
                2)
            .withDirectionalDerivative(
                (t, y, v, df) -> {
                  derivatives.add(t.doubleValue());
                  inner.directionalDerivative().orElseThrow().evaluate(t, y, v, df);
                });
    Statistics statistics = solver().withDenseOutput().solve(counted).statistics();

    assertThat(values).hasSize((int) statistics.evaluations()).allMatch(t -> t >= 0 && t <= 2);
    assertThat(derivatives).hasSize((int) statistics.derivatives()).allMatch(t -> t >= 0 && t <= 2);
    assertThat(derivatives.isEmpty())
        .isEqualTo(
            !method.needsDerivative() && !List.of(Methods.Auto, Methods.Radau).contains(method));
  }

  @Test
  void leavingTheDomainFailsWithTheLastGoodState() {
    InitialValueProblem<?, ?> problem =
        Model.parse("y' = sqrt(1 - t); y(0) = 0; t = 0 .. 2").problem(arithmetic);
    for (Solver solver : List.of(solver(), Solver.of(method).withSteps(101))) {
      IntegrationException failure =
          catchThrowableOfType(
              IntegrationException.class, () -> solver.withOutputAtSteps().solve(problem));
      assertThat(failure.time()).isBetween(0.94, 1.0);
      assertThat(failure.lastState().value(0)).isCloseTo(2.0 / 3, within(0.01));
      assertThat(failure.partialSolution().states())
          .allMatch(state -> Double.isFinite(state.value(0)));
    }
  }
}
