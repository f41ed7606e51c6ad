package org.onork.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.onork.ClosedForm;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Solution;

/** Solves models, and checks their final states against closed forms. */
public final class ModelRuns {
  private ModelRuns() {}

  public static Stream<Method> methods() {
    return Stream.concat(Problems.adaptiveMethods(), Stream.of(Methods.Taylor));
  }

  /** One method of each shape, for the cases that take long. */
  public static Stream<Method> kinds() {
    return Stream.of(
        Methods.RKD53,
        Methods.RKD6,
        Methods.RKN6,
        Methods.RKD8,
        Methods.RKN10,
        Methods.DP54,
        Methods.Verner87,
        Methods.Taylor,
        Methods.Extrapolation,
        Methods.Adams,
        Methods.Radau,
        Methods.Auto);
  }

  public static Solution solve(Method method, String text) {
    return Solver.of(method).solve(Model.parse(text).problem());
  }

  /** Checks the leading components, whose closed forms are parted by commas. */
  public static void assertRight(Solution solution, String expected, double bound) {
    assertThat(error(solution, expected, Arithmetics.QUAD))
        .as("%s against %s", solution.last(), expected)
        .isLessThan(bound);
  }

  /** The largest relative error of the leading components. Against a zero it is absolute. */
  public static <T extends Number> double error(
      Solution solution, String expected, Arithmetic<T> a) {
    String[] forms = expected.split(",");
    double largest = 0;
    for (int i = 0; i < forms.length; i++) {
      BigDecimal value = ClosedForm.valueOf(forms[i]);
      double miss = a.toBigDecimal(solution.finalState(a)[i]).subtract(value).abs().doubleValue();
      largest = Math.max(largest, value.signum() == 0 ? miss : miss / value.abs().doubleValue());
    }
    return largest;
  }
}
