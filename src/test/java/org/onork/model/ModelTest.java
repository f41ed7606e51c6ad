package org.onork.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.GenericProblem;
import org.onork.solver.Solver;

class ModelTest {
  private static double[] solve(Model model) {
    return Solver.of(Methods.RKD6).withSteps(30).solve(model.problem()).finalState();
  }

  @Test
  void thePendulumComesOutToTwentyFiveDigitsInDoubleDouble() {
    Arithmetic<DD> dd = Arithmetics.DOUBLE_DOUBLE;
    Model model = Model.parse("x'' = -sin(x); x(0) = 3; x'(0) = 0; t = 0..20");
    DD x =
        Solver.of(Methods.Verner87).withTolerance(1e-27).solve(model.problem(dd)).finalState(dd)[0];
    assertThat(x.subtract(dd.parse("0.3854534534243148013615557")).doubleValue())
        .isCloseTo(0, within(2e-25));
    assertThat(model.names()).containsExactly("x", "x'");
  }

  @Test
  void constantsAndTheEndCanBeOverridden() {
    Model model =
        Model.parse("y' = -k*y; k = 2*half; half = 1; y(0) = 1")
            .withConstant("half", "1/2")
            .withEnd("k");
    assertThat(solve(model)[0]).isCloseTo(Math.exp(-1), within(1e-11));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.withConstant("haf", "1"))
        .withMessageContaining("Did you mean 'half'");
  }

  @Test
  void aClosedFormGivesItsDerivativeToo() {
    Model model = Model.parse("x'' = -x; x(0) = 0; x'(0) = 1; t = 0..1; exact x = sin(t)");
    assertThat(model.exactAt(2, Arithmetics.DOUBLE))
        .containsExactly(Map.entry(0, Math.sin(2)), Map.entry(1, Math.cos(2)));
  }

  @Test
  void cornersTakeTheSideThatTheRunGoesTo() {
    Model model = Model.parse("y' = abs(y) + max(t, 0) - 1; y(0) = 0; t = 0..-1");
    assertThat(solve(model)[0]).isCloseTo(1 - Math.exp(-1), within(1e-11));
  }

  @ParameterizedTest
  @CsvSource({"kepler, 1e-18", "arenstorf, 1e-14"})
  void periodicProblemsReturnToTheirStart(String name, double bound) {
    Arithmetic<DD> dd = Arithmetics.DOUBLE_DOUBLE;
    GenericProblem<DD> problem = Models.named(name).interpreted(dd);
    DD[] end = Solver.of(Methods.Verner87).withTolerance(1e-21).solve(problem).finalState(dd);
    assertThat(
            IntStream.range(0, 4)
                .mapToDouble(
                    i -> Math.abs(end[i].subtract(problem.initialState()[i]).doubleValue()))
                .sum())
        .isLessThan(bound);
  }
}
