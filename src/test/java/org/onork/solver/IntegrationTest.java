package org.onork.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Event;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.State;

class IntegrationTest {
  private static final double FOREVER = Double.POSITIVE_INFINITY;

  static Stream<Arguments> solvers() {
    return Stream.concat(
            Methods.all().stream(),
            Stream.of(Methods.Extrapolation, Methods.Adams, Methods.Radau, Methods.Auto))
        .flatMap(
            method ->
                Stream.of(
                    Solver.of(method).withStepSize(0.004),
                    method.isAdaptive() ? Solver.of(method).withTolerance(1e-10) : null))
        .filter(Objects::nonNull)
        .flatMap(
            solver ->
                Stream.of(
                    Arguments.of(solver.method(), solver, 1),
                    Arguments.of(solver.method(), solver, -1)));
  }

  /** Over each period the input is constant, so the exact state follows from one exponential. */
  @ParameterizedTest
  @MethodSource("solvers")
  void aControlLoopFollowsItsInputs(Method method, Solver solver, int direction) {
    double[] u = {0};
    Integration run =
        solver.start(
            Problem.of(
                    (t, y, dy) -> dy[0] = direction * (u[0] - y[0]),
                    0,
                    new double[] {0},
                    direction * FOREVER)
                .withJacobian((t, y, dfdy, dfdt) -> dfdy[0][0] = -direction));
    double exact = 0;
    for (int k = 1; k <= 20; k++) {
      u[0] = k % 3 - exact;
      exact = u[0] + (exact - u[0]) * Math.exp(-0.1);
      State state = run.advanceTo(direction * k / 10.0);
      assertThat(state.time()).isEqualTo(direction * k / 10.0);
      assertThat(state.value(0)).isCloseTo(exact, within(1e-8));
      if (k == 10) {
        exact = 5;
        run.setState(5);
      }
    }
    assertThat(run.solution().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Auto, double", "Taylor, dd", "RKN8, dd", "Adams, quad", "Radau, double"})
  void eventsActOnceWhereverThePausesLie(String method, String precision) {
    Model model =
        Model.parse(
            "h'' = -2; h(0) = 1; h'(0) = 0; n' = if(h > 2, 1, 0); n(0) = 0; when h < 0: h' := -h';"
                + " at t = 2: n := n + 10; when t > 6.2: stop; t = 0..9");
    Integration run =
        Solver.of(Methods.named(method))
            .withTolerance(1e-12)
            .start(model.problem(Arithmetics.named(precision)));

    assertThat(run.advanceTo(1).value(0)).isCloseTo(0, within(1e-10));
    assertThat(run.advanceTo(2).values()).containsExactly(new double[] {1, 0, 10}, within(1e-9));
    run.advanceTo(4);
    run.setState(List.of(3, 0, 10));
    while (!run.isFinished()) {
      run.step();
    }

    assertThat(run.state().time()).isCloseTo(6.2, within(1e-12));
    assertThat(run.state().value(2)).isCloseTo(11, within(1e-9));
    assertThat(run.solution().events()).hasSize(5);
    assertThat(run.solution().status()).isEqualTo(Solution.Status.EVENT);
    assertThatThrownBy(() -> run.advanceTo(7)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aJavaEventIsNotSeenTwiceAfterAStep() {
    Integration run =
        Solver.of(Methods.RKN6)
            .start(
                Problem.of(
                        (t, y, dy) -> {
                          dy[0] = y[1];
                          dy[1] = -2;
                        },
                        0,
                        new double[] {1, 0},
                        8)
                    .withEvent(
                        Event.reset((t, y) -> y[0], Event.Direction.ANY, (t, y) -> y[1] = -y[1])));
    while (!run.isFinished()) {
      run.step();
    }

    assertThat(run.solution().events()).hasSize(4);
    assertThat(run.state().value(0)).isCloseTo(1, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e12})
  void anEndlessRunEndsAtItsStopOnAnyScale(double scale) {
    Problem decay = Problem.of((t, y, dy) -> dy[0] = -y[0] / scale, 0, new double[] {1}, FOREVER);
    Problem stopped = decay.withEvent(Event.stop((t, y) -> y[0] - 0.001, Event.Direction.ANY));

    for (Method method : List.of(Methods.Auto, Methods.Adams, Methods.Radau)) {
      assertThat(Solver.of(method).withOutputEvery(scale).solve(stopped).finalTime() / scale)
          .isCloseTo(Math.log(1000), within(1e-7));
    }
    assertThat(
            Solver.of(Methods.RKN6)
                    .withStepSize(scale / 100)
                    .withOffset(Offset.SCALED)
                    .solve(stopped)
                    .finalTime()
                / scale)
        .isCloseTo(Math.log(1000), within(1e-7));
    assertThatThrownBy(() -> Solver.of(Methods.Auto).solve(decay))
        .hasMessageContaining("nothing would stop");
    assertThatThrownBy(
            () ->
                Solver.of(Methods.Auto)
                    .solve(decay.withEvent(Event.stop((t, y) -> y[0] - 2, Event.Direction.ANY))))
        .isInstanceOf(IntegrationException.class);
  }

  @Test
  void anEndlessRunWorksInQuad() {
    Arithmetic<Apfloat> a = Arithmetics.QUAD;
    Integration run =
        Solver.of(Methods.Auto)
            .start(Problem.of(a, (t, y, dy) -> dy[0] = y[0], 0, List.of(1), FOREVER));

    assertThat(a.format(run.advanceTo(a.parse("1/3")).values(a)[0]))
        .startsWith("1.39561242508608952862812531");
  }

  @Test
  void wrongRequestsAreRefusedAndLoseNothing() {
    Integration run =
        Solver.of(Methods.Auto)
            .start(Problem.of((t, y, dy) -> dy[0] = 1, 0, new double[] {0}, 0.3));
    run.advanceTo(0.2);

    for (Runnable wrong :
        List.<Runnable>of(
            () -> run.advanceTo(0.1),
            () -> run.advanceTo(1),
            () -> run.advanceTo(Double.NaN),
            () -> run.setState(1, 2),
            () -> run.setState(Double.NaN))) {
      assertThatThrownBy(wrong::run).isInstanceOf(IllegalArgumentException.class);
    }
    assertThat(run.advanceTo(0.1 + 0.2).value(0)).isCloseTo(0.3, within(1e-15));
    assertThat(run.solution().status()).isEqualTo(Solution.Status.DONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"RKD6", "RKN6", "RKN10", "DP54"})
  void aCallKeepsTheStepSizeAndAllocatesOnlyItsState(String method) {
    Integration run =
        Solver.of(Methods.named(method))
            .withTolerance(1e-8)
            .start(Problems.rigidBody(1).withEnd(1e6));
    IntStream.rangeClosed(1, 20_000).forEach(k -> run.advanceTo(k / 100.0));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int k = 20_001; k <= 30_000; k++) {
      run.advanceTo(k / 100.0);
    }

    // A state of three values takes 64 bytes.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000 * 70);
    assertThat(run.solution().statistics().steps()).isLessThan(30_050);
  }
}
