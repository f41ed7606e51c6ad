package org.onork.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.method.Stage;
import org.onork.method.Tableau;
import org.onork.number.Exact;
import org.onork.ode.Problem;

/** One Runge-Kutta step as the paper has it, which the generated code must agree with. */
class TextbookStepTest {
  private static double f(double t, double y) {
    return y * Math.cos(t);
  }

  /** Df = f_t + f_y v. */
  private static double df(double t, double y, double v) {
    return -y * Math.sin(t) + Math.cos(t) * v;
  }

  private static double step(Tableau tableau, double t, double y, double h) {
    double[] k = new double[tableau.stepStages()];
    double[] points = new double[k.length];
    for (int i = 0; i < k.length; i++) {
      Stage stage = tableau.stages().get(i);
      double time = t + tableau.node(i).doubleValue() * h;
      double sum = weighted(stage.coefficients(), k);
      if (stage instanceof Stage.Derivative derivative) {
        k[i] = h * df(time, points[derivative.at()], sum);
      } else {
        points[i] = y + h * sum;
        k[i] = f(time, points[i]);
      }
    }
    return y + h * weighted(tableau.weights(), k);
  }

  private static double weighted(List<Exact> weights, double[] k) {
    return IntStream.range(0, Math.min(weights.size(), k.length))
        .mapToDouble(j -> weights.get(j).doubleValue() * k[j])
        .sum();
  }

  static Stream<Method> methods() {
    return Methods.all().stream().filter(method -> !method.usesDifferences());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theSolverTakesThePapersStep(Method method) {
    Problem problem =
        Problem.of((t, y, dy) -> dy[0] = f(t, y[0]), 0.25, new double[] {2}, 1.25)
            .withDirectionalDerivative((t, y, v, result) -> result[0] = df(t, y[0], v[0]));
    double expected = step(method.tableau(), 0.75, step(method.tableau(), 0.25, 2, 0.5), 0.5);
    assertThat(Solver.of(method).withSteps(2).solve(problem).finalState()[0])
        .isCloseTo(expected, within(1e-13));
  }
}
