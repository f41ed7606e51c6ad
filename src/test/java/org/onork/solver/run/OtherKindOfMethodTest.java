package org.onork.solver.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Event;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.solver.auto.Kind;
import org.onork.solver.step.Interpolant;
import org.onork.solver.step.OutputTimes;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Settings;
import org.onork.solver.step.StepTraits;
import org.onork.solver.step.Stepper;
import org.onork.solver.step.Stepping;
import org.onork.solver.step.Tangent;
import org.onork.solver.system.Vectors;

/**
 * A method that has no tableau gets events, output, switches and failures from the driver alone.
 */
class OtherKindOfMethodTest {
  /** The trapezoidal rule after a step of Euler's, with a straight line between the ends. */
  private static final class Heun<T extends Number, V> implements Stepper<T, V> {
    private final RunContext<T, V> run;
    private final Vectors<T, V> vectors;
    private V state;
    private V slope;
    private V next;
    private V nextSlope;

    Heun(RunContext<T, V> run) {
      this.run = run;
      vectors = run.vectors();
    }

    @Override
    public void start(V state, V slope) {
      this.state = vectors.copy(state);
      this.slope = vectors.copy(slope);
    }

    @Override
    public double attempt() {
      T half = run.arithmetic().multiply(run.clock().step(), vectors.exactly(0.5));
      V euler = vectors.zeros();
      next = vectors.zeros();
      nextSlope = vectors.zeros();
      vectors.addMultiple(state, run.clock().step(), slope, euler);
      boolean finite = run.system().evaluateIfFinite(run.clock().nextTime(), euler, nextSlope);
      vectors.addMultiple(state, half, slope, next);
      vectors.addMultiple(next, half, nextSlope, next);
      if (!finite || !run.system().evaluateIfFinite(run.clock().nextTime(), next, nextSlope)) {
        return Double.NaN;
      }
      double error =
          (vectors.approximate(next, 0) - vectors.approximate(euler, 0))
              / run.tolerances().allowed(next, 0);
      return run.settings().isAdaptive() ? error * error : 0;
    }

    @Override
    public double propose(double squaredError) {
      return run.clock().size() * Math.max(0.2, Math.min(5, 0.9 * Math.pow(squaredError, -0.25)));
    }

    @Override
    public void accept() {
      start(next, nextSlope);
    }

    @Override
    public Interpolant<T, V> interpolant() {
      V chord = vectors.zeros();
      vectors.subtract(next, state, chord);
      vectors.addMultiple(
          null, run.arithmetic().divide(vectors.exactly(1), run.clock().step()), chord, chord);
      return new Tangent<>(vectors, run.clock().time(), state, chord);
    }

    @Override
    public V state() {
      return state;
    }

    @Override
    public V slope() {
      return slope;
    }

    @Override
    public V nextState() {
      return next;
    }

    @Override
    public V nextSlope() {
      return nextSlope;
    }

    @Override
    public StepTraits traits() {
      return StepTraits.explicit(2);
    }
  }

  private static Solution solve(
      InitialValueProblem<?, ?> problem, Consumer<Settings.Draft> change) {
    Settings settings =
        Settings.of(Methods.DP54, Kind.RUNGE_KUTTA.traits)
            .with(draft -> draft.stepping = new Stepping.Adaptive(List.of(1e-6), List.of(1e-6)))
            .with(change);
    return Driver.run(settings, Heun::new, problem, null, null);
  }

  @Test
  void itGivesRowsAndStopsInEveryPrecision() {
    Model decay = Model.parse("y' = -y; y(0) = 1; t = 0..5").withStop("y - 1/4");
    for (Arithmetic<?> a : List.of(Arithmetics.DOUBLE, Arithmetics.DOUBLE_DOUBLE)) {
      Solution solution =
          solve(decay.problem(a), settings -> settings.output = new OutputTimes.Every(0.5));
      assertThat(solution.finalTime()).isCloseTo(Math.log(4), within(1e-5));
      assertThat(solution.states())
          .hasSize(4)
          .allSatisfy(
              row -> assertThat(row.value(0)).isCloseTo(Math.exp(-row.time()), within(1e-5)));
      assertThat(solution.statistics().evaluations())
          .isEqualTo(2 + 2 * (solution.statistics().steps() + solution.statistics().rejected()));
    }
  }

  @Test
  void itMeetsSwitchesAndResetsBackward() {
    Problem problem =
        Model.parse("y' = -sign(t + 1); y(0) = 0; t = 0..-3")
            .problem()
            .withEvent(Event.reset((t, y) -> t + 2, Event.Direction.ANY, (t, y) -> y[0] += 10));
    Solution solution = solve(problem, settings -> settings.dense = true);
    assertThat(solution.finalState()[0]).isCloseTo(9, within(1e-12));
    assertThat(solution.at(-1.5).value(0)).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void itFailsAsTheOthersDo() {
    Problem leaving = Model.parse("y' = sqrt(1 - t); y(0) = 0; t = 0..2").problem();
    assertThat(
            catchThrowableOfType(IntegrationException.class, () -> solve(leaving, settings -> {}))
                .reason())
        .isEqualTo(IntegrationException.Reason.NOT_FINITE);
    assertThat(
            catchThrowableOfType(
                    IntegrationException.class,
                    () -> solve(leaving, settings -> settings.maxSteps = 3))
                .reason())
        .isEqualTo(IntegrationException.Reason.BUDGET_SPENT);
    assertThat(
            catchThrowableOfType(
                    IntegrationException.class,
                    () -> solve(leaving, settings -> settings.stepping = new Stepping.Count(8)))
                .time())
        .isEqualTo(1);
  }
}
