package org.onork.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.onork.number.Arithmetics;
import org.onork.ode.State;

class ColumnsTest {
  private static final Model SPRING =
      Model.parse(
          "x'' = -k*x; k = 4; H = x'^2 + k*x^2 + t; g(s) = s + 1; x(1) = 3; x'(1) = 2; t = 1..2");

  private static List<Double> values(Model model, String columns) {
    return model.columns(columns).at(State.of(2, new double[] {1, 5}), Arithmetics.DOUBLE);
  }

  @Test
  void aColumnMayHaveANameAndUseValuesAtTheStart() {
    String columns = "drift = H - H(1), max(x, x'(1)), moved=x-x(1), g(1), x == 1";
    assertThat(SPRING.columns(columns).names())
        .containsExactly("drift", "max(x, x'(1))", "moved", "g(1)", "x == 1");
    assertThat(values(SPRING, columns)).containsExactly(31.0 - 41, 2.0, -2.0, 2.0, 1.0);
  }

  @Test
  void aValueAtTheStartFollowsTheConstantsOfItsModel() {
    assertThat(values(SPRING.withConstant("k", 1).withConstant("x(1)", 10), "H(1)"))
        .containsExactly(105.0);
  }

  @Test
  void onlyTheStartCanBeNamed() {
    assertThatThrownBy(() -> SPRING.columns("H(0)")).hasMessageContaining("that at the start");
    assertThatThrownBy(() -> SPRING.columns("k(1)")).hasMessageContaining("put * before");
  }
}
