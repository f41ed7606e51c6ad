package org.onork.commons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.ode.AbstractIntegrator;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.SecondaryEquations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.solver.Solver;

class SecondaryEquationsTest {
  private static final class Circle implements FirstOrderDifferentialEquations {
    private double rate = 1;

    @Override
    public int getDimension() {
      return 2;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] dy) {
      dy[0] = rate * y[1];
      dy[1] = -rate * y[0];
    }
  }

  private record Oscillator(double frequency) implements SecondaryEquations {
    @Override
    public int getDimension() {
      return 2;
    }

    @Override
    public void computeDerivatives(
        double t, double[] primary, double[] primaryDot, double[] z, double[] dz) {
      dz[0] = frequency * z[1];
      dz[1] = -frequency * z[0];
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Adams, 2, 1e-5",
    "Adams, 30, 1e-3",
    "RKN8, 30, 1e-3",
    "RKN10, 2, 1e-3",
    "DP54, 30, 1e-3",
    "Extrapolation, 30, 1e-3",
    "Radau, 30, 1e-3",
    "Auto, 30, 1e-3"
  })
  void secondaryEquationsStayStable(String method, double frequency, double error) {
    ExpandableStatefulODE equations = new ExpandableStatefulODE(new Circle());
    equations.setTime(0);
    equations.setPrimaryState(new double[] {0, 1});
    equations.setSecondaryState(
        equations.addSecondaryEquations(new Oscillator(frequency)), new double[] {0, 1});

    CommonsMath.integrator(Solver.of(Methods.named(method)).withTolerance(1e-8, 1e-8))
        .integrate(equations, 100);

    assertThat(equations.getSecondaryState(0))
        .containsExactly(
            new double[] {Math.sin(100 * frequency), Math.cos(100 * frequency)}, within(error));
  }

  private record LateFilter(double from, double to) implements SecondaryEquations {
    @Override
    public int getDimension() {
      return 1;
    }

    @Override
    public void computeDerivatives(
        double t, double[] primary, double[] primaryDot, double[] z, double[] dz) {
      dz[0] = from < t && t < to ? -50 * (z[0] - primary[1]) : 0;
    }
  }

  @ParameterizedTest
  @CsvSource({"DP54", "RKN6", "RKN10", "Adams", "Extrapolation", "Radau", "Auto"})
  void thoseThatReadTheirStateOnlyForAWhileStayStableToo(String method) {
    Circle slow = new Circle();
    slow.rate = 0.01;
    ExpandableStatefulODE equations = new ExpandableStatefulODE(slow);
    equations.setTime(0);
    equations.setPrimaryState(new double[] {0, 1});
    equations.setSecondaryState(
        equations.addSecondaryEquations(new LateFilter(20, 70)), new double[] {0});

    CommonsMath.integrator(Solver.of(Methods.named(method)).withTolerance(1e-8, 1e-8))
        .integrate(equations, 100);

    // The filter lags behind cos(t/100) by its time constant.
    assertThat(equations.getSecondaryState(0)[0]).isCloseTo(Math.cos(0.6998), within(1e-4));
  }

  @Test
  void adamsStartsUnderABoundOnItsSteps() {
    double[] y = {0, 1};
    CommonsMath.integrator(Solver.of(Methods.Adams).withTolerance(1e-7).withMinStep(1e-3))
        .integrate(new Circle(), 0, y, 10, y);

    assertThat(y[0]).isCloseTo(Math.sin(10), within(1e-5));
  }

  @Test
  void badArgumentsGetTheExceptionsOfCommonsMath() {
    AbstractIntegrator integrator =
        CommonsMath.integrator(
            Solver.of(Methods.RKN6)
                .withTolerance(new double[] {1e-8, 1e-8, 1e-8}, new double[] {1, 1, 1}));

    assertThatThrownBy(
            () -> integrator.integrate(new Circle(), 0, new double[] {0, 1}, 1, new double[2]))
        .isInstanceOf(DimensionMismatchException.class);
    assertThatThrownBy(
            () ->
                integrator.integrate(
                    new Circle(), 0, new double[] {Double.NaN, 1}, 1, new double[2]))
        .isInstanceOf(MathIllegalArgumentException.class);
  }

  @Test
  void theWarningOfAWrongJacobianIsLogged() {
    List<String> messages = new ArrayList<>();
    Logger logger = Logger.getLogger("org.onork");
    logger.setFilter(entry -> !messages.add(entry.getMessage()));
    try {
      CommonsMath.integrator(
              Solver.of(Methods.RKD8),
              (t, y, dfdy, dfdt) -> {
                dfdy[0][1] = 1;
                dfdy[1][0] = 1;
              })
          .integrate(new Circle(), 0, new double[] {0, 1}, 10, new double[2]);
    } finally {
      logger.setFilter(null);
    }

    assertThat(messages).anyMatch(message -> message.contains("dfdy[1][0]"));
  }

  @Test
  void theirEquationsAreTracedWithTheirFields() {
    Model model =
        CommonsMath.model(new Circle(), 0, new double[] {0, 1}, 2).withSensitivities("rate");

    assertThat(Solver.of(Methods.Auto).solve(model.problem()).finalState()[2])
        .isCloseTo(2 * Math.cos(2), within(1e-8));
  }
}
