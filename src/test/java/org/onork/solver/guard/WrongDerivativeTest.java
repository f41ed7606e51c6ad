package org.onork.solver.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Methods;
import org.onork.number.Arithmetics;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.Stretch;
import org.onork.solver.Sensitivities;
import org.onork.solver.Solver;

class WrongDerivativeTest {
  private static final Solver AUTO = Solver.of(Methods.Auto);

  private static Problem spring(double claimed, double end) {
    return Problem.of(
            (t, y, dy) -> {
              dy[0] = y[1];
              dy[1] = -9.81 * y[0];
            },
            0,
            new double[] {1, 0},
            end)
        .withJacobian(
            (t, y, dfdy, dfdt) -> {
              dfdy[0][1] = 1;
              dfdy[1][0] = claimed;
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, -20})
  void autoGoesOnWithoutAJacobianThatIsSlightlyOff(double end) {
    Solution solution = AUTO.solve(spring(-9.8, end));
    assertThat(solution.warnings()).singleElement().asString().contains("dfdy[1][0] is -9.8,");
    assertThat(solution.stretches())
        .map(Stretch::method)
        .containsExactly(Methods.RKD10, Methods.Verner87);
    assertThat(solution.finalState()[0]).isCloseTo(Math.cos(Math.sqrt(9.81) * end), within(1e-8));
    assertThat(AUTO.solve(spring(-9.81, end)).warnings()).isEmpty();
  }

  @Test
  void aFailureNamesTheWrongEntry() {
    assertThatThrownBy(() -> Solver.of(Methods.RKD10).withMaxSteps(2000).solve(spring(9.81, 20)))
        .hasMessageContainingAll("budget", "dfdy[1][0] is 9.81");
  }

  @Test
  void sensitivitiesFromAWrongJacobianAreWarnedOf() {
    for (Solver solver :
        List.of(AUTO, Solver.of(Methods.Radau), Solver.of(Methods.RK4).withSteps(2))) {
      assertThat(
              solver
                  .solve(Sensitivities.of(spring(-9.8, 1)).byInitialValue(0).problem())
                  .warnings())
          .singleElement()
          .asString()
          .contains("sensitivities are wrong", "dfdy[1][0]");
      assertThat(
              solver
                  .solve(Sensitivities.of(spring(-9.81, 1)).byInitialValue(0).problem())
                  .warnings())
          .isEmpty();
    }
    var wide =
        Problem.of(Arithmetics.DOUBLE_DOUBLE, (t, y, dy) -> dy[0] = y[0].negate(), 0, List.of(1), 1)
            .withDirectionalDerivative((t, y, v, df) -> df[0] = v[0]);
    assertThat(AUTO.solve(Sensitivities.of(wide).byInitialValue(0).problem()).warnings())
        .singleElement()
        .asString()
        .contains("sensitivities are wrong");
  }

  @Test
  void aMatrixThatCannotFitIsRefused() {
    Problem huge =
        Problem.of((t, y, dy) -> dy[0] = 1, 0, new double[500_000], 1)
            .withJacobian((t, y, dfdy, dfdt) -> {});
    assertThatThrownBy(() -> AUTO.solve(huge))
        .hasMessageContainingAll("MB", "withDirectionalDerivative");
    assertThatThrownBy(() -> Solver.of(Methods.Radau).solve(huge))
        .hasMessageContainingAll("MB", "Radau");
  }
}
