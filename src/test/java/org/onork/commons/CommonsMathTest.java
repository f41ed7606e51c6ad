package org.onork.commons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.exception.NotFiniteNumberException;
import org.apache.commons.math3.exception.NumberIsTooSmallException;
import org.apache.commons.math3.ode.AbstractIntegrator;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.SecondaryEquations;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.events.EventHandler.Action;
import org.apache.commons.math3.ode.nonstiff.AdamsMoultonIntegrator;
import org.apache.commons.math3.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.apache.commons.math3.ode.sampling.FixedStepHandler;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.apache.commons.math3.ode.sampling.StepNormalizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.solver.Solver;

class CommonsMathTest {
  private static final FirstOrderDifferentialEquations CIRCLE =
      new Equations(
          2,
          (t, y, dy) -> {
            dy[0] = y[1];
            dy[1] = -y[0];
          });

  static Stream<AbstractIntegrator> integrators() {
    return Stream.of(
        CommonsMath.integrator(Solver.of(Methods.RKN6)),
        CommonsMath.integrator(Solver.of(Methods.RKN6).withSteps(500)),
        CommonsMath.integrator(Solver.of(Methods.Verner87)),
        CommonsMath.integrator(
            Solver.of(Methods.RKD6),
            (t, y, dfdy, dfdt) -> {
              dfdy[0][1] = 1;
              dfdy[1][0] = -1;
            }));
  }

  private static EventHandler handler(
      ToDoubleFunction<double[]> g, DoubleFunction<Action> occurred, Consumer<double[]> reset) {
    return new EventHandler() {
      @Override
      public void init(double t0, double[] y0, double t) {}

      @Override
      public double g(double t, double[] y) {
        return g.applyAsDouble(y);
      }

      @Override
      public Action eventOccurred(double t, double[] y, boolean increasing) {
        return occurred.apply(t);
      }

      @Override
      public void resetState(double t, double[] y) {
        reset.accept(y);
      }
    };
  }

  @Test
  void aResetOnTheEndStillAnnouncesTheLastStep() {
    AbstractIntegrator integrator = CommonsMath.integrator(Solver.of(Methods.RK4).withSteps(4));
    integrator.addEventHandler(
        handler(y -> y[0] - 9, t -> Action.RESET_STATE, y -> y[0] = 7), 1, 1e-12, 100);
    List<Double> lastStates = new ArrayList<>();
    integrator.addStepHandler(
        new StepHandler() {
          @Override
          public void init(double t0, double[] y0, double t) {}

          @Override
          public void handleStep(StepInterpolator step, boolean isLast) {
            if (isLast) {
              lastStates.add(step.getInterpolatedState()[0]);
            }
          }
        });

    integrator.integrate(
        new Equations(1, (t, y, dy) -> dy[0] = 1), 0, new double[] {8}, 1, new double[1]);

    assertThat(lastStates).containsExactly(7.0);
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void continuousOutputWorksBothWaysAndSurvivesSerialization(FirstOrderIntegrator integrator)
      throws Exception {
    ContinuousOutputModel model = new ContinuousOutputModel();
    integrator.addStepHandler(model);
    for (double end : new double[] {10, -10}) {
      double[] y = new double[2];
      assertThat(integrator.integrate(CIRCLE, 0, new double[] {0, 1}, end, y)).isEqualTo(end);
      assertThat(y[0]).isCloseTo(Math.sin(end), within(1e-8));
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      new ObjectOutputStream(bytes).writeObject(model);
      for (ContinuousOutputModel each :
          List.of(
              model,
              (ContinuousOutputModel)
                  new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))
                      .readObject())) {
        each.setInterpolatedTime(0.37 * end);
        assertThat(each.getInterpolatedState()[0]).isCloseTo(Math.sin(0.37 * end), within(1e-8));
        assertThat(each.getInterpolatedDerivatives()[0])
            .isCloseTo(Math.cos(0.37 * end), within(1e-7));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void allFourActionsWork(FirstOrderIntegrator integrator) {
    List<Double> times = new ArrayList<>();
    List<Action> actions =
        List.of(Action.CONTINUE, Action.RESET_DERIVATIVES, Action.RESET_STATE, Action.STOP);
    integrator.addEventHandler(
        handler(
            y -> y[0], t -> times.add(t) ? actions.get(times.size() - 1) : null, y -> y[1] *= 2),
        0.5,
        1e-12,
        100);
    double[] y = {1, 0};
    assertThat(integrator.integrate(CIRCLE, 0, y, 20, y)).isCloseTo(3.5 * Math.PI, within(1e-8));
    assertThat(times.stream().map(t -> Math.round(1e6 * t / Math.PI)))
        .containsExactly(500_000L, 1_500_000L, 2_500_000L, 3_500_000L);
    assertThat(y[1]).isCloseTo(2, within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void evaluationsAreCountedAndCapped(FirstOrderIntegrator integrator) {
    AtomicInteger calls = new AtomicInteger();
    FirstOrderDifferentialEquations counted =
        new Equations(
            2,
            (t, y, dy) -> {
              calls.incrementAndGet();
              CIRCLE.computeDerivatives(t, y, dy);
            });
    integrator.integrate(counted, 0, new double[] {0, 1}, 10, new double[2]);
    assertThat(integrator.getEvaluations()).isEqualTo(calls.get());
    integrator.setMaxEvaluations(calls.get() - 1);
    assertThatThrownBy(
            () -> integrator.integrate(counted, 0, new double[] {0, 1}, 10, new double[2]))
        .isInstanceOf(MaxCountExceededException.class);
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void aStepNormalizerGetsItsGridAndOneLastStep(FirstOrderIntegrator integrator) {
    List<Boolean> last = new ArrayList<>();
    integrator.addStepHandler(
        new StepNormalizer(
            0.5,
            new FixedStepHandler() {
              @Override
              public void init(double t0, double[] y0, double t) {}

              @Override
              public void handleStep(double t, double[] y, double[] dy, boolean isLast) {
                assertThat(dy[0]).isCloseTo(Math.cos(t), within(1e-7));
                last.add(isLast);
              }
            }));
    integrator.integrate(CIRCLE, 0, new double[] {0, 1}, 2, new double[2]);
    assertThat(last).containsExactly(false, false, false, false, true);
  }

  @Test
  void secondaryEquationsAreIntegratedAlong() {
    ExpandableStatefulODE equations = new ExpandableStatefulODE(CIRCLE);
    int index =
        equations.addSecondaryEquations(
            new SecondaryEquations() {
              @Override
              public int getDimension() {
                return 1;
              }

              @Override
              public void computeDerivatives(
                  double t, double[] y, double[] dy, double[] area, double[] slope) {
                slope[0] = y[0];
              }
            });
    equations.setTime(0);
    equations.setPrimaryState(new double[] {0, 1});
    CommonsMath.integrator(Solver.of(Methods.RKN6)).integrate(equations, Math.PI);
    assertThat(equations.getSecondaryState(index)[0]).isCloseTo(2, within(1e-9));
  }

  @Test
  void failuresArriveAsTheirExceptionsWithOurReason() {
    FirstOrderIntegrator integrator = CommonsMath.integrator(Solver.of(Methods.DP54));
    Function<String, Throwable> failure =
        f ->
            catchThrowableOfType(
                RuntimeException.class,
                () ->
                    integrator.integrate(
                        CommonsMath.equations(
                            Model.parse("y' = " + f + "; y(0) = 1; t = 0..9").problem()),
                        0,
                        new double[] {1},
                        9,
                        new double[1]));
    assertThat(failure.apply("y^2"))
        .isInstanceOf(NumberIsTooSmallException.class)
        .hasMessageContaining("blow up")
        .hasCauseInstanceOf(IntegrationException.class);
    assertThat(failure.apply("sqrt(-y)")).isInstanceOf(NotFiniteNumberException.class);
    assertThat(failure.apply("-1e6*(y - cos(t))"))
        .isInstanceOf(MaxCountExceededException.class)
        .hasMessageContaining("stiff");
    assertThatThrownBy(() -> integrator.integrate(CIRCLE, 0, new double[3], 1, new double[3]))
        .isInstanceOf(DimensionMismatchException.class);
    assertThat(integrator.integrate(CIRCLE, 2, new double[2], 2, new double[2])).isEqualTo(2);
  }

  @Test
  void aBallThatBouncesToRestStopsWithAReason() {
    FirstOrderIntegrator integrator = CommonsMath.integrator(Solver.of(Methods.RKN6));
    double[] sign = {1};
    integrator.addEventHandler(
        handler(
            y -> sign[0] * y[0],
            t -> Action.RESET_STATE,
            y -> {
              y[0] = 0;
              y[1] /= -2;
              sign[0] = -sign[0];
            }),
        1e-3,
        1e-6,
        100);
    double[] y = {1, 0};
    assertThatThrownBy(
            () ->
                integrator.integrate(
                    CommonsMath.equations(
                        Model.parse("x'' = -2; x(0) = 1; x'(0) = 0; t = 0..4").problem()),
                    0,
                    y,
                    4,
                    y))
        .isInstanceOf(MathIllegalStateException.class)
        .hasMessageContaining("accumulate at t = 2.99");
  }

  @Test
  void theirIntegratorsRunOurProblemsAndDoNotLoopOnNaN() {
    for (FirstOrderIntegrator peer :
        List.of(
            new GraggBulirschStoerIntegrator(0, 10, 1e-11, 1e-11),
            new AdamsMoultonIntegrator(6, 0, 10, 1e-11, 1e-11))) {
      Solution solution =
          CommonsMath.solve(peer, CommonsMath.problem(CIRCLE, 0, new double[] {0, 1}, 10));
      assertThat(solution.finalState()[0]).isCloseTo(Math.sin(10), within(1e-7));
      assertThat(solution.statistics().evaluations()).isEqualTo(peer.getEvaluations());
      IntegrationException failure =
          catchThrowableOfType(
              IntegrationException.class,
              () ->
                  CommonsMath.solve(
                      peer, Model.parse("y' = sqrt(1 - t); y(0) = 0; t = 0..2").problem()));
      assertThat(failure.partialSolution().statistics().evaluations()).isLessThan(100_000);
      assertThat(peer.getStepHandlers()).isEmpty();
    }
  }
}
