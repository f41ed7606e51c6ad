package org.onork.solver.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.Warning;
import org.onork.solver.ModelRuns;
import org.onork.solver.Solver;

/** Runs that have an answer, though something on the way is not finite or is slow. */
class FalseFailuresTest {
  static Stream<Method> methods() {
    return ModelRuns.kinds();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aStopMayLieOnTheEdgeOfTheDomain(Method method) {
    Model tank = Model.parse("h' = -sqrt(h); h(0)=1; t=0..3").withStop("h");
    // Lane and Emden's equation of index 3/2; its first zero is in Chandrasekhar's table.
    Model star =
        Model.parse("u'' = -2*u'/x - u^1.5; u(1e-8)=1; u'(1e-8)=0; x=1e-8..10").withStop("u");
    Model rim = Model.parse("y' = sqrt(1 - y^2); y(0)=0; t=0..3").withStop("y - 1");
    for (Arithmetic<?> a :
        List.of(Arithmetics.DOUBLE, Arithmetics.DOUBLE_DOUBLE, Arithmetics.QUAD)) {
      Solver solver = Solver.of(method).withTolerance(1e-10);
      // Where a path touches its stop, the time errs by the root of the state's error.
      double touching = Math.sqrt(2 * 1000 * 1e-10);
      assertStopsAt(solver.solve(tank.problem(a)), 2, touching);
      assertStopsAt(solver.solve(star.problem(a)), 3.65375374, 1e-7);
      assertStopsAt(solver.solve(rim.problem(a)), Math.PI / 2, touching);
    }
  }

  private static void assertStopsAt(Solution solution, double time, double tolerance) {
    assertThat(solution.status()).isEqualTo(Solution.Status.EVENT);
    assertThat(solution.finalTime()).isCloseTo(time, within(tolerance));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aDerivativeOrAnIntermediateValueMayBeInfinite(Method method) {
    Map<String, String> cases =
        Map.of(
            "y' = -y + 1/(1+exp(100*(t-1))); y(0)=0; t=0..12", "1.056023607e-5",
            "h' = 1 - sqrt(h); h(0)=0; t=0..2", "0.7079634854",
            "x' = 1 + 1/(1+(0.5/x)^2) - x; x(0)=0; t=0..2", "1.532903665",
            "y' = 1/cosh(t)^2; y(-400)=0; t=-400..400", "2");
    for (Arithmetic<?> a :
        List.of(Arithmetics.DOUBLE, Arithmetics.DOUBLE_DOUBLE, Arithmetics.QUAD)) {
      cases.forEach(
          (text, expected) ->
              ModelRuns.assertRight(
                  Solver.of(method).withTolerance(1e-10).solve(Model.parse(text).problem(a)),
                  expected,
                  1e-7));
    }
  }

  @Test
  void fixedStepsDoWithoutTheDerivativeToo() {
    Solution solution =
        Solver.of(Methods.RKD6)
            .withSteps(600)
            .withOutputEvery(0.013)
            .solve(Model.parse("y' = -y + 1/(1+exp(100*(t-1))); y(0)=0; t=0..12").problem());
    assertThat(solution.finalState()[0]).isCloseTo(1.056023607e-5, withinPercentage(0.01));
  }

  @Test
  void stiffnessThatPassesIsOnlyWarnedOf() {
    Problem problem =
        Model.parse("y' = -1e7*exp(-100*t)*(y-cos(t)) - sin(t); y(0)=1; t=0..100").problem();
    Solver solver = Solver.of(Methods.DP54).withTolerance(1e-6);
    Solution solution = solver.solve(problem);
    assertThat(solution.finalState()[0]).isCloseTo(Math.cos(100), within(1e-4));
    assertThat(solution.typedWarnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.STIFF);
    assertThat(
            catchThrowableOfType(
                    IntegrationException.class, () -> solver.withMaxSteps(2000).solve(problem))
                .reason())
        .isEqualTo(IntegrationException.Reason.STIFF);
  }

  @Test
  void doubleDoubleOverflowsAsDoubleDoes() {
    Arithmetic<DD> dd = Arithmetics.DOUBLE_DOUBLE;
    ModelRuns.assertRight(
        Solver.of(Methods.RKD6)
            .solve(Model.parse("y' = min(max(exp(800+t),1),5); y(0)=0; t=0..2").problem(dd)),
        "10",
        1e-7);
    double[] values = {
      0,
      1,
      -3,
      0x1p1023,
      -0x1p1000,
      0x1p-1000,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY,
      Double.NaN
    };
    for (double x : values) {
      for (double y : values) {
        DD p = DD.of(x);
        DD q = DD.of(y);
        assertThat(
                Stream.of(
                        dd.add(p, q),
                        dd.subtract(p, q),
                        dd.multiply(p, q),
                        dd.divide(p, q),
                        dd.min(p, q),
                        dd.max(p, q))
                    .mapToDouble(DD::doubleValue)
                    .map(z -> z + 0.0)
                    .toArray())
            .as("%s and %s", x, y)
            .containsExactly(
                DoubleStream.of(x + y, x - y, x * y, x / y, Math.min(x, y), Math.max(x, y))
                    .map(z -> z + 0.0)
                    .toArray());
      }
    }
  }
}
