package org.onork.solver.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onork.method.Methods;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.solver.Solver;

/** Problems in Java that state the pattern of their Jacobian. */
class SparsityTest {
  /** The heat equation on n points, from its slowest mode. */
  private static Problem heat(int n) {
    double a = (n + 1.0) * (n + 1);
    return Problem.of(
        (t, u, du) ->
            Arrays.setAll(
                du, i -> a * ((i > 0 ? u[i - 1] : 0) - 2 * u[i] + (i + 1 < n ? u[i + 1] : 0))),
        0,
        IntStream.range(0, n).mapToDouble(i -> Math.sin(Math.PI * (i + 1) / (n + 1))).toArray(),
        0.1);
  }

  private static int[][] band(int n) {
    return IntStream.range(0, n)
        .mapToObj(i -> IntStream.of(i + 1, i - 1).filter(j -> j >= 0 && j < n).toArray())
        .toArray(int[][]::new);
  }

  @ParameterizedTest
  @CsvSource({"Radau, false", "Radau, true", "Auto, false", "Auto, true"})
  void aLargeProblemNeedsNoFullMatrix(String method, boolean withDerivative) {
    int n = 20_001;
    Problem bare = heat(n).withSparsity(band(n));
    Problem problem =
        withDerivative
            ? bare.withDirectionalDerivative((t, u, v, df) -> bare.equations().evaluate(t, v, df))
            : bare;
    Solution solution = Solver.of(Methods.named(method)).withTolerance(1e-6).solve(problem);
    assertThat(solution.finalState()[n / 2])
        .isCloseTo(Math.exp(-0.1 * Math.PI * Math.PI), within(1e-5));
    assertThat(solution.warnings()).isEmpty();
    assertThat(solution.statistics().evaluations()).isLessThan(20_000);
  }

  @Test
  void aMissingEntryIsNamed() {
    int[][] pattern = band(40);
    pattern[17] = new int[] {16};
    assertThat(
            Solver.of(Methods.Radau)
                .withTolerance(1e-6)
                .solve(heat(40).withSparsity(pattern))
                .warnings())
        .singleElement()
        .asString()
        .contains("[17][18]");
  }

  @Test
  void aBadIndexIsRefused() {
    assertThatThrownBy(() -> heat(2).withSparsity(new int[][] {{0}, {2}}))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Row 1");
    assertThatThrownBy(() -> heat(2).withSparsity(new int[][] {{0}}))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("1 rows");
  }
}
