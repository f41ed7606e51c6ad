package org.onork.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Solution;

/** Solves typed equations, and checks the first component against a known value. */
public final class Typed {
  private Typed() {}

  static Stream<Method> methods() {
    return Stream.concat(Problems.adaptiveMethods(), Stream.of(Methods.Taylor));
  }

  /** One method of each shape, for the cases that take long. */
  public static Stream<Method> kinds() {
    return Stream.of(
        Methods.RKD53,
        Methods.RKD6,
        Methods.RKN6,
        Methods.RKD8,
        Methods.RKN8,
        Methods.DP54,
        Methods.Verner87,
        Methods.Taylor,
        Methods.Extrapolation,
        Methods.Adams,
        Methods.Radau);
  }

  static Solution solve(Method method, String text) {
    return Solver.of(method).solve(Model.parse(text).problem());
  }

  /** The expected value is a constant expression. */
  static void assertRight(Solution solution, String expected) {
    double value =
        Model.parse("y' = 0; y(0) = 0").evaluate(expected, Arithmetics.QUAD).doubleValue();
    assertThat(solution.finalState()[0]).isCloseTo(value, within(1e-7 * Math.abs(value)));
  }

  /** The relative error of the first component, in the given precision. */
  public static <T extends Number> double error(
      Solution solution, String expected, Arithmetic<T> a) {
    T value =
        a.of(
            Model.parse("y' = 0; y(0) = 0")
                .evaluate(expected, Arithmetics.digits(a.decimalDigits() + 20)));
    return Math.abs(a.divide(a.subtract(solution.finalState(a)[0], value), value).doubleValue());
  }
}
