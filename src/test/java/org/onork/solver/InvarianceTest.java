package org.onork.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.onork.method.Method;
import org.onork.ode.Problem;
import org.onork.ode.Solution;

/** Changes to a problem that must not change its solution. */
class InvarianceTest {
  @Provide
  Arbitrary<Method> methods() {
    return Arbitraries.of(Problems.adaptiveMethods().toList());
  }

  /** A rigid body with a random start and forcing, with time scaled and the components rotated. */
  private static Solution solve(Method method, long seed, double scale, int rotation) {
    double[] random = new Random(seed).doubles(4, 0.2, 1).toArray();
    int a = rotation % 3;
    int b = (rotation + 1) % 3;
    int c = (rotation + 2) % 3;
    double[] initial = new double[3];
    IntStream.range(0, 3).forEach(i -> initial[(rotation + i) % 3] = random[i]);
    Problem problem =
        Problem.of(
                (t, y, dy) -> {
                  dy[a] = (y[b] * y[c] + random[3] * Math.sin(t / scale)) / scale;
                  dy[b] = -y[a] * y[c] / scale;
                  dy[c] = -0.51 * y[a] * y[b] / scale;
                },
                0,
                initial,
                5 * scale)
            .withDirectionalDerivative(
                (t, y, v, df) -> {
                  df[a] =
                      (v[b] * y[c] + y[b] * v[c] + random[3] * Math.cos(t / scale) / scale) / scale;
                  df[b] = -(v[a] * y[c] + y[a] * v[c]) / scale;
                  df[c] = -0.51 * (v[a] * y[b] + y[a] * v[b]) / scale;
                });
    return Solver.of(method).withTolerance(1e-8).solve(problem);
  }

  @Property(seed = "11", tries = 300)
  void rescalingTimeByAPowerOfTwoChangesNoBit(
      @ForAll("methods") Method method,
      @ForAll long seed,
      @ForAll @IntRange(min = -100, max = 100) int power) {
    assertThat(solve(method, seed, Math.scalb(1.0, power), 0).finalState())
        .containsExactly(solve(method, seed, 1, 0).finalState());
  }

  @Property(seed = "12", tries = 300)
  void reversingTimeChangesNoBit(@ForAll("methods") Method method, @ForAll long seed) {
    assertThat(solve(method, seed, -1, 0).finalState())
        .containsExactly(solve(method, seed, 1, 0).finalState());
  }

  @Property(seed = "13", tries = 300)
  void permutingTheComponentsPermutesTheSolution(
      @ForAll("methods") Method method, @ForAll long seed) {
    Solution plain = solve(method, seed, 1, 0);
    Solution rotated = solve(method, seed, 1, 1);
    double[] back =
        IntStream.range(0, 3).mapToDouble(i -> rotated.finalState()[(i + 1) % 3]).toArray();
    // The order of a sum changes its rounding. A difference magnifies that enough to move a step,
    // and so does a choice between orders.
    assertThat(back)
        .containsExactly(
            plain.finalState(),
            within(method.usesDifferences() || !method.hasTableau() ? 1e-7 : 1e-12));
    assertThat(rotated.statistics().steps()).isCloseTo(plain.statistics().steps(), within(1L));
  }
}
