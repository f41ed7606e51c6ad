package org.onork.solver.radau;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.onork.support.Memo;

/**
 * The coefficients of Radau IIA with an odd number of stages, to some digits. The polynomial u of a
 * step is zero at θ = 0, and takes the values Z at the nodes. Each row of weights here acts on Z.
 */
final class Collocation {
  private static final Memo<List<Integer>, Collocation> KNOWN = new Memo<>(32);
  private static final int GUARD_DIGITS = 20;

  final int stages;
  final BigDecimal[] nodes;

  /**
   * The weights for u′ at each node, which form the inverse of the method's matrix. Then follow
   * those for u′(0), u′(probe) and u(probe).
   */
  final BigDecimal[][] weights;

  /** A point between the middle nodes, where the polynomial is about at its worst. */
  final BigDecimal probe;

  /** The inverse of the method's matrix is basis · blocks · inverse, with blocks of size 1 or 2. */
  final double[][] basis;

  final double[][] inverse;

  /**
   * The eigenvalue for each column of the basis. Only the first of a pair has its imaginary part.
   */
  final double[] real;

  final double[] imaginary;

  /** The column of the one real eigenvalue. */
  final int realColumn;

  final double roughProbe;
  final double[] roughNodes;
  final double[][] roughWeights;

  private final MathContext context;

  /** 0 and the nodes, and their barycentric weights. */
  private final BigDecimal[] points;

  private final BigDecimal[] barycentric;
  private final double[] roughBarycentric;

  static Collocation of(int stages, int digits) {
    return KNOWN.get(List.of(stages, digits), key -> new Collocation(stages, digits));
  }

  private Collocation(int stages, int digits) {
    this.stages = stages;
    context = new MathContext(digits + GUARD_DIGITS);
    points =
        IntStream.rangeClosed(0, stages)
            .mapToObj(k -> k == 0 ? BigDecimal.ZERO : k == stages ? BigDecimal.ONE : node(k))
            .toArray(BigDecimal[]::new);
    nodes = Arrays.copyOfRange(points, 1, stages + 1);
    barycentric =
        IntStream.rangeClosed(0, stages)
            .mapToObj(j -> BigDecimal.ONE.divide(product(points[j], j), context))
            .toArray(BigDecimal[]::new);
    probe =
        nodes[stages / 2 - 1]
            .add(nodes[stages / 2])
            .divide(BigDecimal.valueOf(2), new MathContext(2));
    weights = new BigDecimal[stages + 3][stages];
    for (int j = 1; j <= stages; j++) {
      for (int i = 0; i <= stages; i++) {
        weights[i == 0 ? stages : i - 1][j - 1] =
            i == j
                ? reciprocals(points[j], j)
                : barycentric[j].divide(
                    barycentric[i].multiply(points[i].subtract(points[j])), context);
      }
      weights[stages + 2][j - 1] = barycentric[j].multiply(product(probe, j), context);
      weights[stages + 1][j - 1] =
          weights[stages + 2][j - 1].multiply(reciprocals(probe, j), context);
    }
    roughProbe = probe.doubleValue();
    roughNodes = rough(nodes);
    roughBarycentric = rough(barycentric);
    roughWeights = Arrays.stream(weights).map(Collocation::rough).toArray(double[][]::new);
    EigenDecomposition eigen =
        new EigenDecomposition(MatrixUtils.createRealMatrix(Arrays.copyOf(roughWeights, stages)));
    RealMatrix blocks = eigen.getD();
    basis = eigen.getV().getData();
    inverse = new LUDecomposition(eigen.getV(), 0).getSolver().getInverse().getData();
    real = eigen.getRealEigenvalues();
    imaginary =
        IntStream.range(0, stages)
            .mapToDouble(k -> k + 1 < stages ? blocks.getEntry(k + 1, k) : 0)
            .toArray();
    realColumn =
        IntStream.range(0, stages)
            .filter(k -> eigen.getImagEigenvalue(k) == 0)
            .findFirst()
            .orElseThrow();
  }

  private static double[] rough(BigDecimal[] values) {
    return Arrays.stream(values).mapToDouble(BigDecimal::doubleValue).toArray();
  }

  /**
   * A zero of P_s − P_(s−1) in 2θ − 1, by Newton's method from the asymptotic place of a zero of
   * Jacobi's polynomial.
   */
  private BigDecimal node(int k) {
    BigDecimal x = new BigDecimal(-StrictMath.cos((k - 0.25) * Math.PI / stages));
    for (int digits = 1; digits < 16 * context.getPrecision(); digits *= 2) {
      BigDecimal before = BigDecimal.ONE;
      BigDecimal value = x;
      for (int n = 1; n < stages; n++) {
        BigDecimal next =
            x.multiply(value)
                .multiply(BigDecimal.valueOf(2L * n + 1))
                .subtract(before.multiply(BigDecimal.valueOf(n)))
                .divide(BigDecimal.valueOf(n + 1L), context);
        before = value;
        value = next;
      }
      // The derivative of the difference is s (P_s + P_(s−1)) / (1 + x).
      x =
          x.subtract(
              value
                  .subtract(before)
                  .multiply(BigDecimal.ONE.add(x))
                  .divide(value.add(before).multiply(BigDecimal.valueOf(stages)), context),
              context);
    }
    return x.add(BigDecimal.ONE).divide(BigDecimal.valueOf(2), context);
  }

  private Stream<BigDecimal> distances(BigDecimal from, int except) {
    return IntStream.rangeClosed(0, stages)
        .filter(k -> k != except)
        .mapToObj(k -> from.subtract(points[k]));
  }

  private BigDecimal product(BigDecimal at, int except) {
    return distances(at, except).reduce(BigDecimal.ONE, (x, y) -> x.multiply(y, context));
  }

  private BigDecimal reciprocals(BigDecimal at, int except) {
    return distances(at, except)
        .map(x -> BigDecimal.ONE.divide(x, context))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Sets the weights for u(θ) − u(1), at a θ beyond 1. */
  void extrapolate(double theta, double[] result) {
    double product = theta;
    for (double node : roughNodes) {
      product *= theta - node;
    }
    for (int j = 0; j < stages; j++) {
      result[j] =
          theta == 1
              ? 0
              : product * roughBarycentric[j + 1] / (theta - roughNodes[j])
                  - (j == stages - 1 ? 1 : 0);
    }
  }
}
