package org.onork.commons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.ode.AbstractIntegrator;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.JacobianMatrices;
import org.apache.commons.math3.ode.SecondaryEquations;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.events.EventHandler.Action;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onork.method.Methods;
import org.onork.solver.Solver;

/** Programs that run on Commons Math's own integrators, and so must run on ours. */
class DropInTest {
  private static final FirstOrderDifferentialEquations CIRCLE =
      new Equations(
          2,
          (t, y, dy) -> {
            dy[0] = y[1];
            dy[1] = -y[0];
          });

  private static AbstractIntegrator integrator() {
    return CommonsMath.integrator(
        Solver.of(Methods.DP54).withTolerance(1e-10, 1e-10).withMinStep(0));
  }

  private record Resets(DoubleUnaryOperator function, Action action, List<Double> times)
      implements EventHandler {
    Resets(DoubleUnaryOperator function, Action action) {
      this(function, action, new ArrayList<>());
    }

    @Override
    public void init(double start, double[] state, double end) {}

    @Override
    public double g(double time, double[] state) {
      return function.applyAsDouble(time);
    }

    @Override
    public Action eventOccurred(double time, double[] state, boolean increasing) {
      times.add(time);
      return action;
    }

    @Override
    public void resetState(double time, double[] state) {}
  }

  private static void assertFinishes(AbstractIntegrator integrator, double end) {
    double[] state = {0, 1};
    assertThat(integrator.integrate(CIRCLE, 0, state, end, state)).isEqualTo(end);
    assertThat(state[0]).isCloseTo(Math.sin(end), within(1e-8));
  }

  @Test
  void aCoarseThresholdOfAnotherHandlerDoesNoHarm() {
    AbstractIntegrator integrator = integrator();
    Resets resets = new Resets(t -> Math.sin(Math.PI * t), Action.RESET_DERIVATIVES);
    integrator.addEventHandler(resets, 0.1, 1e-9, 100);
    integrator.addEventHandler(new Resets(t -> 1, Action.CONTINUE), 1, 0.1, 100);
    assertFinishes(integrator, 10.5);
    assertThat(resets.times).hasSize(10);
    assertThat(integrator.getEventHandlers()).contains(resets);
  }

  @ParameterizedTest
  @EnumSource(names = {"RESET_STATE", "RESET_DERIVATIVES"})
  void closeResetsThatDoNotAccumulateAreAllTaken(Action action) {
    Resets regular = new Resets(t -> Math.sin(100 * Math.PI * t), action);
    Resets uneven = new Resets(t -> (t - 1) * (t - 2) * (t - 3) * (t - 3.01) * (t - 3.015), action);
    for (Resets resets : List.of(regular, uneven)) {
      AbstractIntegrator integrator = integrator();
      integrator.addEventHandler(resets, 0.002, 1e-3, 100);
      assertFinishes(integrator, 4.005);
    }
    assertThat(regular.times).hasSize(400);
    assertThat(uneven.times).hasSize(5);
  }

  @Test
  void secondaryEquationsHaveNoErrorControl() {
    AbstractIntegrator integrator =
        CommonsMath.integrator(
            Solver.of(Methods.DP54)
                .withTolerance(new double[] {1e-10, 1e-10}, new double[] {1e-10, 1e-10}));
    assertFinishes(integrator, 10);
    int alone = integrator.getEvaluations();
    ExpandableStatefulODE equations = new ExpandableStatefulODE(CIRCLE);
    equations.addSecondaryEquations(
        new SecondaryEquations() {
          @Override
          public int getDimension() {
            return 1;
          }

          @Override
          public void computeDerivatives(
              double t, double[] y, double[] dy, double[] z, double[] dz) {
            dz[0] = Math.cos(1000 * t);
          }
        });
    equations.setTime(0);
    equations.setPrimaryState(new double[] {0, 1});
    integrator.integrate(equations, 10);
    assertThat(integrator.getEvaluations()).isEqualTo(alone);
  }

  @Test
  void jacobianMatricesTakeOneToleranceForEachPrimaryComponent() {
    ExpandableStatefulODE equations = new ExpandableStatefulODE(CIRCLE);
    JacobianMatrices matrices = new JacobianMatrices(CIRCLE, new double[] {1e-6, 1e-6});
    matrices.registerVariationalEquations(equations);
    equations.setTime(0);
    equations.setPrimaryState(new double[] {0, 1});
    CommonsMath.integrator(
            Solver.of(Methods.DP54)
                .withTolerance(new double[] {1e-10, 1e-9}, new double[] {1e-10, 1e-9}))
        .integrate(equations, 2);
    double[][] flow = new double[2][2];
    matrices.getCurrentMainSetJacobian(flow);
    assertThat(flow[0]).containsExactly(new double[] {Math.cos(2), Math.sin(2)}, within(1e-7));
  }

  @Test
  void theSignOfAFixedStepIsIgnored() {
    assertFinishes(CommonsMath.integrator(Solver.of(Methods.RK4).withStepSize(-0.001)), -1);
  }

  @Test
  void theEquationsCanAskForTheCurrentStep() {
    AbstractIntegrator integrator = integrator();
    List<Double> fractions = new ArrayList<>();
    integrator.integrate(
        new Equations(
            1,
            (t, y, dy) -> {
              fractions.add(
                  (t - integrator.getCurrentStepStart()) / integrator.getCurrentSignedStepsize());
              dy[0] = y[0];
            }),
        5,
        new double[] {1},
        2,
        new double[1]);
    assertThat(fractions.subList(1, fractions.size()))
        .hasSizeGreaterThan(100)
        .allSatisfy(fraction -> assertThat(fraction).isBetween(0.19, 1.0));
  }

  @Test
  void theLastInterpolatorMayBeKeptWithoutACopy() {
    AbstractIntegrator integrator = integrator();
    StepInterpolator[] kept = new StepInterpolator[1];
    integrator.addStepHandler(
        new StepHandler() {
          @Override
          public void init(double start, double[] state, double end) {}

          @Override
          public void handleStep(StepInterpolator step, boolean last) {
            kept[0] = step;
          }
        });
    assertFinishes(integrator, 3);
    double middle = (kept[0].getPreviousTime() + 3) / 2;
    kept[0].setInterpolatedTime(middle);
    assertThat(kept[0].getInterpolatedState()[0]).isCloseTo(Math.sin(middle), within(1e-8));
  }

  @Test
  void denseOutputIsFreeForDormandAndPrince() {
    AbstractIntegrator integrator = integrator();
    assertFinishes(integrator, 10);
    int plain = integrator.getEvaluations();
    ContinuousOutputModel model = new ContinuousOutputModel();
    integrator.addStepHandler(model);
    assertFinishes(integrator, 10);
    assertThat(integrator.getEvaluations()).isEqualTo(plain);
    for (double time = 0.1; time < 10; time += 0.37) {
      model.setInterpolatedTime(time);
      assertThat(model.getInterpolatedState()[0]).isCloseTo(Math.sin(time), within(2e-9));
    }
  }
}
