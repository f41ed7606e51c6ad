package org.onork.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.ode.IntegrationException;
import org.onork.solver.Solver;

class HipparchusTest {
  private double rate = 1;

  private OrdinaryDifferentialEquation growth(int power) {
    return new OrdinaryDifferentialEquation() {
      @Override
      public int getDimension() {
        return 1;
      }

      @Override
      public double[] computeDerivatives(double t, double[] y) {
        return new double[] {rate * Math.pow(y[0], power)};
      }
    };
  }

  private ODEEventDetector atOne(Action action) {
    return new ODEEventDetector() {
      @Override
      public AdaptableInterval getMaxCheckInterval() {
        return AdaptableInterval.of(0.5);
      }

      @Override
      public int getMaxIterationCount() {
        return 100;
      }

      @Override
      public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
        return new BracketingNthOrderBrentSolver(1e-13, 5);
      }

      @Override
      public double g(ODEStateAndDerivative state) {
        return state.getTime() - 1;
      }

      @Override
      public ODEEventHandler getHandler() {
        return new ODEEventHandler() {
          @Override
          public Action eventOccurred(
              ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
            rate = action == Action.RESET_DERIVATIVES ? 2 : rate;
            return action;
          }

          @Override
          public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
            return new ODEState(state.getTime(), new double[] {Math.exp(-4)});
          }
        };
      }
    };
  }

  @ParameterizedTest
  @CsvSource({
    "CONTINUE, 2",
    "RESET_EVENTS, 2",
    "STOP, 1",
    "RESET_STATE, -3",
    "RESET_DERIVATIVES, 3"
  })
  void everyActionOfAnEventIsObeyed(Action action, double exponent) {
    for (Solver solver :
        List.of(
            Solver.of(Methods.RKN8),
            Solver.of(Methods.Radau),
            Solver.of(Methods.RK4).withSteps(999))) {
      rate = 1;
      ODEIntegrator integrator = Hipparchus.integrator(solver);
      integrator.addEventDetector(atOne(action));
      assertThat(
              integrator.integrate(growth(1), new ODEState(0, new double[] {1}), 2)
                  .getPrimaryState()[0])
          .isCloseTo(Math.exp(exponent), withinPercentage(1e-6));
    }
  }

  @Test
  void denseOutputOutlivesTheRunAndSerialization() throws Exception {
    ODEIntegrator integrator =
        Hipparchus.integrator(Solver.of(Methods.RKD8), (t, y, dfdy, dfdt) -> dfdy[0][0] = 1);
    DenseOutputModel model = new DenseOutputModel();
    integrator.addStepHandler(model);
    integrator.integrate(growth(1), new ODEState(0, new double[] {1}), -2);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new ObjectOutputStream(bytes).writeObject(model);
    for (DenseOutputModel each :
        List.of(
            model,
            (DenseOutputModel)
                new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))
                    .readObject())) {
      assertThat(each.getFinalTime()).isEqualTo(-2);
      assertThat(each.getInterpolatedState(-0.77).getPrimaryDerivative()[0])
          .isCloseTo(Math.exp(-0.77), within(1e-7));
    }
  }

  @Test
  void aFailureIsTheirsWithOursAsItsCause() {
    assertThatThrownBy(
            () ->
                Hipparchus.integrator(Solver.of(Methods.RKN8))
                    .integrate(growth(2), new ODEState(0, new double[] {1}), 2))
        .isInstanceOf(MathIllegalStateException.class)
        .hasCauseInstanceOf(IntegrationException.class);
  }

  @Test
  void anInfiniteEndIsEndedByAnEvent() {
    ODEIntegrator integrator = Hipparchus.integrator(Solver.of(Methods.RKN8));
    integrator.addEventDetector(atOne(Action.STOP));

    assertThat(
            integrator.integrate(
                    growth(1), new ODEState(0, new double[] {1}), Double.POSITIVE_INFINITY)
                .getPrimaryState()[0])
        .isCloseTo(Math.E, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theEquationsSeeTheStepThatIsBeingTried(boolean watched) {
    ODEIntegrator integrator = Hipparchus.integrator(Solver.of(Methods.DP54));
    if (watched) {
      integrator.addStepHandler(step -> {});
    }
    List<Double> fractions = new ArrayList<>();
    integrator.integrate(
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return 1;
          }

          @Override
          public double[] computeDerivatives(double t, double[] y) {
            if (t > 0) {
              ODEStateAndDerivative start = integrator.getStepStart();
              fractions.add((t - start.getTime()) / integrator.getCurrentSignedStepsize());
              assertThat(start.getPrimaryState()[0])
                  .isCloseTo(Math.exp(start.getTime()), within(1e-8));
            }
            return y.clone();
          }
        },
        new ODEState(0, new double[] {1}),
        1);

    assertThat(fractions)
        .hasSizeGreaterThan(50)
        .allMatch(fraction -> fraction >= 0 && fraction < 1 + 1e-9);
  }

  @Test
  void theirEquationsAreTraced() {
    Model model = Hipparchus.model(growth(2), 0, new double[] {1}, 1).withConstant("rate", 0.5);

    assertThat(Solver.of(Methods.Taylor).solve(model.problem()).finalState()[0])
        .isCloseTo(2, within(1e-9));
  }
}
