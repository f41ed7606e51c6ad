package org.onork.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import org.apfloat.Apfloat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.Reference;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Statistics;
import org.onork.support.Json;

/** Ono's two examples, against results that were computed independently at 70 digits. */
class ReferenceResultsTest {
  private static final Arithmetic<Apfloat> SIXTY = Arithmetics.digits(60);

  static List<Method> limiting() {
    return Methods.all().subList(0, 6);
  }

  private static Solver solver(Method method, long steps) {
    return Solver.of(method).withSteps(steps).withOffset(Offset.of(0x1p-25));
  }

  private static double distance(Apfloat actual, String expected) {
    return SIXTY.toBigDecimal(actual).subtract(new BigDecimal(expected)).doubleValue();
  }

  @ParameterizedTest
  @MethodSource("limiting")
  void sixtyDigitsMeetTheReferenceToFortyFive(Method method) {
    Apfloat first =
        solver(method, 8).solve(Models.named("ono1").problem(SIXTY)).finalState(SIXTY)[0];
    assertThat(
            distance(
                first,
                Reference.LIMITING.get("example1").get("after8Steps").get(method.name()).text()))
        .isCloseTo(0, within(1e-45));

    Apfloat[] second = solver(method, 240).solve(Problems.rigidBody(SIXTY)).finalState(SIXTY);
    List<Json> expected =
        Reference.LIMITING.get("example2").get("after240Steps").get(method.name()).list();
    for (int i = 0; i < 3; i++) {
      assertThat(distance(second[i], expected.get(i).text())).isCloseTo(0, within(1e-45));
    }
  }

  @ParameterizedTest
  @MethodSource("limiting")
  void errorsOnExampleOneFollowTheReferenceAtEveryStepSize(Method method) {
    Json example = Reference.LIMITING.get("example1");
    String exact = example.get("exactAt1").text();
    List<Json> errors = example.get("relativeErrorForHFrom2^-1To2^-12").get(method.name()).list();
    InitialValueProblem<Apfloat, ?> problem = Models.named("ono1").problem(SIXTY);
    assertThat(distance(Models.named("ono1").exactAt(1, SIXTY).get(0), exact))
        .isCloseTo(0, within(1e-48));
    for (int k = 1; k <= errors.size(); k++) {
      double error =
          distance(solver(method, 1L << k).solve(problem).finalState(SIXTY)[0], exact)
              / Double.parseDouble(exact);
      assertThat(error).isCloseTo(Reference.number(errors.get(k - 1)), withinPercentage(0.06));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "RKD53, 4, 1",
    "RKD51, 4, 1",
    "RKD6, 4, 2",
    "RKD61, 4, 2",
    "RKN5, 5, 0",
    "RKN6, 6, 0",
    "RK4, 4, 0",
    "DP54, 6, 0",
    "BS54, 7, 0"
  })
  void aFixedStepCostsExactlyItsStages(String name, int values, int derivatives) {
    for (InitialValueProblem<?, ?> problem :
        List.of(Problems.rigidBody(1), Problems.rigidBody(Arithmetics.QUAD))) {
      for (Solver solver :
          List.of(
              Solver.of(Methods.named(name)).withSteps(300),
              Solver.of(Methods.named(name)).withStepSize(0.2003))) {
        Statistics statistics = solver.withOutputAtSteps().solve(problem).statistics();
        assertThat(statistics.evaluations()).isEqualTo(300L * values);
        assertThat(statistics.derivatives()).isEqualTo(300L * derivatives);
      }
    }
  }

  /** At 1e-10 RKN6 is on its noise floor, where no line fits. */
  @ParameterizedTest
  @CsvSource({"RKD6, 1e-10, 9000", "RKN6, 1e-8, 5000"})
  void exampleTwoCostsNoMoreThanPromised(String name, double error, int most) {
    assertThat(
            Problems.fittedCost(
                Methods.named(name), Problems.rigidBody(1), Problems.RIGID_BODY_AT_60, error))
        .isLessThan(most);
  }

  @ParameterizedTest
  @MethodSource("limiting")
  void theErrorFallsInProportionToTheTolerance(Method method) {
    for (double tolerance : new double[] {1e-7, 1e-9, 1e-11}) {
      double error =
          Problems.distance(
              Solver.of(method).withTolerance(tolerance).solve(Problems.rigidBody(1)).finalState(),
              Problems.RIGID_BODY_AT_60);
      assertThat(error / tolerance).isBetween(25.0, 250.0);
    }
  }

  @ParameterizedTest
  @MethodSource("limiting")
  void denseOutputIsFreeForTheLimitingFormulas(Method method) {
    Solver solver = Solver.of(method).withTolerance(1e-8);
    assertThat(solver.withDenseOutput().solve(Problems.rigidBody(1)).statistics())
        .isEqualTo(solver.solve(Problems.rigidBody(1)).statistics());
  }
}
