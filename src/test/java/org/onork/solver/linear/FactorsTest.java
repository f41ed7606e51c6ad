package org.onork.solver.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.solver.system.Sparsity;

/** Holds the sparse factorizations to Commons Math's dense one with partial pivoting. */
class FactorsTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 1", "9, 2", "9, 9", "60, 1", "60, 3", "60, 8", "37, 100", "90, 4"})
  void randomMatricesAreSolvedAsADenseFactorizationSolvesThem(int dimension, int perRow) {
    for (int trial = 0; trial < 6; trial++) {
      Sparsity pattern = randomPattern(dimension, perRow);
      FactorPlan plan = new FactorPlan(pattern);
      for (boolean complex : new boolean[] {false, true}) {
        Factors factors = plan.newFactors(complex);
        // The second round shows that nothing is left over from the first.
        for (double shift : new double[] {8, -0.3}) {
          assertSolves(factors, pattern, randomEntries(pattern), shift, complex ? 0.7 : 0);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-15, 1e-12, 1e-9, 1e-6})
  void aVanishingDiagonalIsSolvedAccurately(double size) {
    for (int perRow : new int[] {5, 40}) {
      Sparsity pattern = randomPattern(40, perRow);
      double[] entries = randomEntries(pattern);
      Arrays.stream(pattern.diagonal).forEach(k -> entries[k] = 1 - size * random.nextDouble());
      for (boolean complex : new boolean[] {false, true}) {
        WatchedFactors factors = (WatchedFactors) new FactorPlan(pattern).newFactors(complex);
        assertSolves(factors, pattern, entries, 1, complex ? size : 0, 1e-4);
        assertThat(factors.hasFallenBack() || size > 1e-14).isTrue();
        Factors pivoting = new PivotingFactors(pattern, EliminationTree.of(pattern).order, complex);
        assertSolves(pivoting, pattern, entries, 1, complex ? size : 0, 1e-11);
      }
    }
  }

  /** The matrix conserves y0 + y1, so the sum of the solution is that of the right side over σ. */
  @Test
  void aShiftThatDoubleLosesBesideTheMatrixStillCounts() {
    Factors factors = new FactorPlan(Sparsity.full(2)).newFactors(false);
    assertThat(factors.factor(1e-20, 0, new double[] {-0.04, 0.04, 1e4, -1e4})).isTrue();
    double[] x = {1, 2};
    factors.solve(x, x);
    assertThat(x[0] + x[1]).isCloseTo(3e20, withinPercentage(1e-8));
  }

  @Test
  void badlyScaledUnknownsNeedNoFallback() {
    Sparsity pattern = grid(12, 1);
    double[] units = random.doubles(144, -30, 30).map(x -> Math.pow(10, x)).toArray();
    double[] entries = new double[pattern.rows.length];
    for (int column = 0; column < units.length; column++) {
      for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
        int row = pattern.rows[k];
        entries[k] = (row == column ? -4 : 1) * units[row] / units[column];
      }
    }
    WatchedFactors factors = (WatchedFactors) new FactorPlan(pattern).newFactors(false);
    assertThat(factors.factor(1, 0, entries)).isTrue();
    assertThat(factors.hasFallenBack()).isFalse();
    double[] x = units.clone();
    pattern.addProduct(entries, Arrays.stream(units).map(unit -> -unit).toArray(), x);
    factors.solve(x, x);
    IntStream.range(0, x.length)
        .forEach(i -> assertThat(x[i]).isCloseTo(units[i], withinPercentage(1e-10)));
  }

  @Test
  void aSingularMatrixIsReported() {
    Factors factors = new FactorPlan(Sparsity.full(2)).newFactors(false);
    assertThat(factors.factor(3, 0, new double[] {2, 1, 1, 2})).isFalse();
    assertThat(factors.factor(4, 0, new double[] {2, 1, 1, 2})).isTrue();
  }

  @Test
  void aGridIsSolvedInFronts() {
    Sparsity pattern = grid(9, 2);
    FactorPlan plan = new FactorPlan(pattern);
    assertSolves(plan.newFactors(false), pattern, randomEntries(pattern), 5, 0);
    assertSolves(plan.newFactors(true), pattern, randomEntries(pattern), 5, -3);
  }

  /**
   * George's nested dissection of a k by k grid has 31/4 k² log2 k entries in L, to first order.
   */
  @Test
  void theOrderingOfAGridBeatsTheBoundForNestedDissection() {
    assertThat(new FactorPlan(grid(64, 1)).entries() / 2).isLessThan(0.5 * 7.75 * 64 * 64 * 6);
  }

  @Test
  void anArrowHasNoFill() {
    int[][] reads = new int[5000][];
    Arrays.fill(reads, new int[] {0});
    reads[0] = IntStream.range(0, reads.length).toArray();
    Sparsity pattern = new Sparsity(reads);
    assertThat(new FactorPlan(pattern).entries()).isEqualTo(pattern.rows.length);
  }

  private Sparsity randomPattern(int dimension, int perRow) {
    int[][] reads = new int[dimension][];
    Arrays.setAll(reads, row -> random.ints(perRow, 0, dimension).toArray());
    return new Sparsity(reads);
  }

  private double[] randomEntries(Sparsity pattern) {
    return random.doubles(pattern.rows.length, -1, 1).toArray();
  }

  /** The five-point stencil for each of some species, which are coupled at each point. */
  private static Sparsity grid(int side, int species) {
    int points = side * side;
    int[][] reads = new int[species * points][];
    Arrays.setAll(
        reads,
        k ->
            new int[] {
              k % side > 0 ? k - 1 : k,
              k % side < side - 1 ? k + 1 : k,
              k % points >= side ? k - side : k,
              k % points < points - side ? k + side : k,
              (k + points) % reads.length
            });
    return new Sparsity(reads);
  }

  private void assertSolves(
      Factors factors, Sparsity pattern, double[] entries, double real, double imaginary) {
    assertSolves(factors, pattern, entries, real, imaginary, 1e-9);
  }

  /** The dense matrix is the real form of the complex one, of twice the size. */
  private void assertSolves(
      Factors factors,
      Sparsity pattern,
      double[] entries,
      double real,
      double imaginary,
      double tolerance) {
    int n = pattern.dimension();
    int size = imaginary == 0 ? n : 2 * n;
    double[][] dense = new double[size][size];
    for (int column = 0; column < size; column++) {
      for (int k = pattern.starts[column % n]; k < pattern.starts[column % n + 1]; k++) {
        dense[pattern.rows[k] + column / n * n][column] = -entries[k];
      }
      dense[column][column] += real;
      dense[(column + n) % size][column] += column < n ? imaginary : -imaginary;
    }
    double[] given = random.doubles(size, -1, 1).toArray();
    double[] expected =
        new LUDecomposition(MatrixUtils.createRealMatrix(dense), 0)
            .getSolver()
            .solve(new ArrayRealVector(given))
            .toArray();
    double[] x = Arrays.copyOf(given, n);
    double[] y = Arrays.copyOfRange(given, n, 2 * n);
    assertThat(factors.factor(real, imaginary, entries)).isTrue();
    factors.solve(x, y);
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertThat(DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).limit(size).toArray())
        .containsExactly(expected, within(tolerance * largest));
  }
}
