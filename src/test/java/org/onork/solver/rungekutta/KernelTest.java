package org.onork.solver.rungekutta;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Models;
import org.onork.number.Arithmetics;
import org.onork.ode.GenericProblem;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.solver.Controller;
import org.onork.solver.ErrorNorm;
import org.onork.solver.Offset;
import org.onork.solver.Problems;
import org.onork.solver.Solver;

class KernelTest {
  static List<Method> methods() {
    return Methods.all();
  }

  /** A ring of coupled, forced equations, for double[] or for boxed doubles. */
  private static double slope(double t, IntToDoubleFunction y, int i, int n) {
    return Math.sin(t + i) - y.applyAsDouble(i) * y.applyAsDouble((i + 1) % n);
  }

  private static Problem generated(int n, boolean jacobian) {
    Problem problem =
        Problem.of(
            (t, y, dy) -> Arrays.setAll(dy, i -> slope(t, j -> y[j], i, n)),
            0,
            DoubleStream.generate(() -> 1).limit(n).toArray(),
            1.5);
    return jacobian
        ? problem.withJacobian(
            (t, y, dfdy, dfdt) -> {
              for (int i = 0; i < n; i++) {
                dfdt[i] = Math.cos(t + i);
                dfdy[i][i] -= y[(i + 1) % n];
                dfdy[i][(i + 1) % n] -= y[i];
              }
            })
        : problem.withDirectionalDerivative(
            (t, y, v, df) ->
                Arrays.setAll(
                    df, i -> Math.cos(t + i) - v[i] * y[(i + 1) % n] - y[i] * v[(i + 1) % n]));
  }

  private static GenericProblem<Double> interpreted(int n, boolean jacobian) {
    GenericProblem<Double> problem =
        Problem.of(
            Arithmetics.DOUBLE,
            (t, y, dy) -> Arrays.setAll(dy, i -> slope(t, j -> y[j], i, n)),
            0,
            Collections.nCopies(n, 1),
            1.5);
    return jacobian
        ? problem.withJacobian(
            (t, y, dfdy, dfdt) -> {
              for (int i = 0; i < n; i++) {
                dfdt[i] = Math.cos(t + i);
                dfdy[i][i] -= y[(i + 1) % n];
                dfdy[i][(i + 1) % n] -= y[i];
              }
            })
        : problem.withDirectionalDerivative(
            (t, y, v, df) ->
                Arrays.setAll(
                    df, i -> Math.cos(t + i) - v[i] * y[(i + 1) % n] - y[i] * v[(i + 1) % n]));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void generatedCodeGivesTheBitsOfTheInterpreter(Method method) {
    Solver fixed = Solver.of(method).withSteps(7);
    List<Solver> solvers =
        new ArrayList<>(List.of(fixed, fixed.withCompensatedSummation().withOffset(Offset.SCALED)));
    if (method.isAdaptive()) {
      Solver adaptive = Solver.of(method).withTolerance(1e-7).withFirstStep(1);
      solvers.addAll(
          List.of(
              adaptive,
              adaptive.withController(Controller.elementary(0.5)),
              adaptive.withErrorNorm(ErrorNorm.MAXIMUM).withCompensatedSummation()));
    }
    for (int n : new int[] {1, 3, 8, 20, 130}) {
      for (Solver solver : solvers) {
        boolean jacobian = solvers.indexOf(solver) % 2 == 0;
        Solution fast = solver.solve(generated(n, jacobian));
        Solution plain = solver.solve(interpreted(n, jacobian));
        assertThat(fast.finalState()).containsExactly(plain.finalState());
        assertThat(fast.statistics()).isEqualTo(plain.statistics());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"RKD6", "RKN6", "DP54"})
  void aStepAllocatesNothing(String name) {
    Solver solver = Solver.of(Methods.named(name));
    for (Solver stepping : List.of(solver.withStepSize(0.05), solver.withTolerance(1e-10))) {
      // Only a long run loads the classes that look for stiffness.
      allocatedBy(stepping, 10_000);
      assertThat(allocatedBy(stepping, 10_000) - allocatedBy(stepping, 60))
          .as("bytes for over 100,000 more steps")
          .isLessThan(50_000);
    }
  }

  private static long allocatedBy(Solver solver, double end) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    solver.solve(Problems.rigidBody(1).withEnd(end));
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  @Test
  void aSweepSharesItsGeneratedCode() {
    DoubleConsumer solve =
        rate -> {
          Solver.of(Methods.RKN6)
              .solve(Problem.of((t, y, dy) -> dy[0] = -rate * y[0], 0, new double[] {1}, 1));
          Solver.of(Methods.RKD6)
              .solve(
                  Models.named("vanderpol")
                      .withConstant("mu", String.valueOf(rate))
                      .withEnd("1")
                      .problem());
        };
    IntStream.range(0, 200).forEach(i -> solve.accept(2.001 + i / 100.0));
    long before = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
    IntStream.range(0, 500).forEach(i -> solve.accept(2.002 + i / 100.0));
    assertThat(ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - before)
        .isLessThan(20);
  }
}
