package org.onork.solver;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.onork.Reference;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.ode.GenericProblem;
import org.onork.ode.Problem;
import org.onork.ode.Solution;

/** Small problems with known solutions, written once for every arithmetic. */
public final class Problems {
  public static final double[] RIGID_BODY_AT_60 =
      Reference.decimals(Reference.LIMITING.get("example2").get("exactAt60")).stream()
          .mapToDouble(BigDecimal::doubleValue)
          .toArray();

  private Problems() {}

  public static Stream<Method> adaptiveMethods() {
    return Methods.catalogue().stream()
        .filter(method -> method.isAdaptive() && !method.equals(Methods.Taylor));
  }

  /** Ono's Example 2, with time multiplied by a scale. */
  public static Problem rigidBody(double scale) {
    return Problem.of(
            (t, y, dy) -> {
              dy[0] = y[1] * y[2] / scale;
              dy[1] = -y[0] * y[2] / scale;
              dy[2] = -0.51 * y[0] * y[1] / scale;
            },
            0,
            new double[] {0, 1, 1},
            60 * scale)
        .withJacobian(
            (t, y, dfdy, dfdt) -> {
              dfdy[0][1] = y[2] / scale;
              dfdy[0][2] = y[1] / scale;
              dfdy[1][0] = -y[2] / scale;
              dfdy[1][2] = -y[0] / scale;
              dfdy[2][0] = -0.51 * y[1] / scale;
              dfdy[2][1] = -0.51 * y[0] / scale;
            });
  }

  public static <T extends Number> GenericProblem<T> rigidBody(Arithmetic<T> a) {
    T m = a.parse("-0.51");
    return Problem.of(
            a,
            (t, y, dy) -> {
              dy[0] = a.multiply(y[1], y[2]);
              dy[1] = a.negate(a.multiply(y[0], y[2]));
              dy[2] = a.multiply(a.multiply(m, y[0]), y[1]);
            },
            0,
            List.of(0, 1, 1),
            60)
        .withJacobian(
            (t, y, dfdy, dfdt) -> {
              dfdy[0][1] = y[2];
              dfdy[0][2] = y[1];
              dfdy[1][0] = a.negate(y[2]);
              dfdy[1][2] = a.negate(y[0]);
              dfdy[2][0] = a.multiply(m, y[1]);
              dfdy[2][1] = a.multiply(m, y[0]);
            });
  }

  /** y′ = −2 t y², whose solution is 1 / (1 + t²). */
  public static <T extends Number> GenericProblem<T> witch(Arithmetic<T> a) {
    T minusTwo = a.of(-2);
    return Problem.of(
            a,
            (t, y, dy) -> dy[0] = a.multiply(a.multiply(minusTwo, t), a.multiply(y[0], y[0])),
            0,
            List.of(1),
            2)
        .withDirectionalDerivative(
            (t, y, v, df) ->
                df[0] =
                    a.multiply(
                        a.multiply(minusTwo, y[0]),
                        a.subtract(y[0], a.multiply(a.multiply(minusTwo, t), v[0]))));
  }

  /** One equation, from f and its partial derivatives with respect to t and to y. */
  public static Problem scalar(
      DoubleBinaryOperator f,
      DoubleBinaryOperator inT,
      DoubleBinaryOperator inY,
      double start,
      double value,
      double end) {
    return Problem.of(
            (t, y, dy) -> dy[0] = f.applyAsDouble(t, y[0]), start, new double[] {value}, end)
        .withJacobian(
            (t, y, dfdy, dfdt) -> {
              dfdy[0][0] = inY.applyAsDouble(t, y[0]);
              dfdt[0] = inT.applyAsDouble(t, y[0]);
            });
  }

  /** y′ = rate · y + constant. */
  public static Problem linear(
      double rate, double constant, double start, double value, double end) {
    return scalar((t, y) -> rate * y + constant, (t, y) -> 0, (t, y) -> rate, start, value, end);
  }

  /** x′ = v, v′ = stiffness · x + force. */
  public static Problem mass(double stiffness, double force, double x, double v, double end) {
    return Problem.of(
            (t, y, dy) -> {
              dy[0] = y[1];
              dy[1] = stiffness * y[0] + force;
            },
            0,
            new double[] {x, v},
            end)
        .withDirectionalDerivative(
            (t, y, w, df) -> {
              df[0] = w[1];
              df[1] = stiffness * w[0];
            });
  }

  public static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).max().orElseThrow();
  }

  /**
   * The evaluations for an error, from a line through all runs whose error is within a factor of
   * 100.
   */
  public static double fittedCost(Method method, Problem problem, double[] exact, double error) {
    SimpleRegression line = new SimpleRegression();
    for (double tolerance = 1e5 * error; tolerance > 1e-4 * error; tolerance /= 1.5) {
      Solution solution = Solver.of(method).withTolerance(tolerance).solve(problem);
      double decades = Math.log10(distance(solution.finalState(), exact) / error);
      if (Math.abs(decades) < 2) {
        line.addData(
            decades,
            Math.log(solution.statistics().evaluations() + solution.statistics().derivatives()));
      }
    }
    return Math.exp(line.getIntercept());
  }
}
