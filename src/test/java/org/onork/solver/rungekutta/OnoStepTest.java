package org.onork.solver.rungekutta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.ode.Problem;
import org.onork.solver.Offset;
import org.onork.solver.Solver;

/** The generated code must take the step that the paper writes. */
class OnoStepTest {
  private static final double H = 0.5;
  private static final double[] START = {2, -0.5};

  private static final Problem.Equations F =
      (t, y, dy) -> {
        dy[0] = y[0] * Math.cos(t) + y[1];
        dy[1] = -y[0] * y[1] / 4;
      };

  private static final Problem.DirectionalDerivative DF =
      (t, y, v, df) -> {
        df[0] = -y[0] * Math.sin(t) + Math.cos(t) * v[0] + v[1];
        df[1] = -(v[0] * y[1] + y[0] * v[1]) / 4;
      };

  private static final Problem PROBLEM =
      Problem.of(F, 0.25, START, 1.25).withDirectionalDerivative(DF);

  static Stream<Method> methods() {
    return Methods.all().stream().filter(method -> !method.usesDifferences());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theKernelTakesThePapersStep(Method method) {
    OnoStep paper = new OnoStep(method.tableau(), F);
    double[] expected = paper.withDerivative(DF, 0.75, paper.withDerivative(DF, 0.25, START, H), H);
    assertThat(Solver.of(method).withSteps(2).solve(PROBLEM).finalState())
        .containsExactly(expected, within(1e-13));
  }

  /** The offset is large, so that a difference on the wrong side would show far above rounding. */
  @ParameterizedTest
  @ValueSource(strings = {"RKN5", "RKN6"})
  void theKernelTakesThePapersDifferences(String name) {
    Method method = Methods.named(name);
    OnoStep paper = new OnoStep(method.tableau(), F);
    double epsilon = 1.0 / 8;
    double[] expected =
        paper.withDifferences(epsilon, 0.75, paper.withDifferences(epsilon, 0.25, START, H), H);
    Solver solver = Solver.of(method).withSteps(2);
    assertThat(solver.withOffset(Offset.of(epsilon * H)).solve(PROBLEM).finalState())
        .containsExactly(expected, within(1e-13));
    assertThat(Math.abs(solver.solve(PROBLEM).finalState()[0] - expected[0])).isGreaterThan(1e-8);
  }
}
