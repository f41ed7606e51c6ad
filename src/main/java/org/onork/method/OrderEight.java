package org.onork.method;

import static org.onork.method.LinearSystem.power;
import static org.onork.method.LinearSystem.sum;
import static org.onork.number.Exact.ONE;
import static org.onork.number.Exact.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.onork.number.Exact;

/**
 * Derives RKD8 from its parameters. It has the shape of Ono's RKD6: f and Df at the start, inner
 * stages, and f and Df at the node 1. The family and its parameters come from our own numerical
 * search.
 *
 * <p>Stages are counted from 1, so 3 to 8 are the inner ones, and row 10 is the last Df's
 * direction.
 */
final class OrderEight {
  private static final int FIRST_INNER = 3;
  private static final int AT_ONE = 9;
  private static final int STAGES = 10;

  /** The inner stages 4 to 8 have this many coefficients among themselves. */
  private static final int LINKS = 15;

  /** With this divisor the estimate is as large as Verner87's at a tolerance near 1e-10. */
  private static final int ESTIMATE_SCALE = 8000;

  private final Exact[] c =
      Arrays.stream("0 0 0 9/56 3/14 3/10 3/5 13/20 39/40 1 1".split(" "))
          .map(Exact::parse)
          .toArray(Exact[]::new);
  private final Exact b8 = Exact.of(7, 4);
  private final Exact a87 = Exact.of(15, 7);
  private final Exact a76 = Exact.of(2, 7);
  private final Exact[] b = zeros();
  private final Exact[][] a =
      IntStream.rangeClosed(0, STAGES).mapToObj(i -> zeros()).toArray(Exact[][]::new);

  private OrderEight() {}

  static Tableau tableau() {
    OrderEight formula = new OrderEight();
    formula.quadrature();
    formula.innerStages();
    formula.lastStages();
    return formula.assemble();
  }

  private static Exact[] zeros() {
    return Collections.nCopies(STAGES + 1, ZERO).toArray(Exact[]::new);
  }

  /** What a stage makes of x^k: its value at the node, or for a Df its slope there. */
  private Exact moment(int stage, int k) {
    if (stage == 2 || stage == STAGES) {
      return k == 0 ? ZERO : Exact.of(k).multiply(power(c[stage], k - 1));
    }
    return power(c[stage], k);
  }

  /** With b3 = 0 and b8 given, the other weights integrate polynomials up to degree 7. */
  private void quadrature() {
    int[] open = {1, 2, 4, 5, 6, 7, 9, 10};
    LinearSystem system = new LinearSystem(open.length);
    IntStream.range(0, 8)
        .forEach(
            k ->
                system.add(
                    j -> moment(open[j], k),
                    Exact.of(1, k + 1L).subtract(b8.multiply(moment(8, k)))));
    List<Exact> weights = system.solve();
    IntStream.range(0, open.length).forEach(j -> b[open[j]] = weights.get(j));
    b[8] = b8;
  }

  /** b_i (1 − c_i)^k. */
  private Exact w(int i, int k) {
    return b[i].multiply(power(ONE.subtract(c[i]), k));
  }

  /**
   * ρ_j = Σ_i w_i a_ij − w_j (1 − c_j)/3, with w = b (1 − c)². It must be orthogonal to c², c³ and
   * c⁴.
   */
  private Exact[] residuals() {
    Exact[] rho = zeros();
    rho[8] = w(8, 3).divide(Exact.of(-3));
    rho[7] = w(8, 2).multiply(a87).subtract(w(7, 3).divide(Exact.of(3)));
    LinearSystem system = new LinearSystem(3);
    IntStream.rangeClosed(2, 4)
        .forEach(
            k ->
                system.add(
                    j -> power(c[4 + j], k),
                    sum(7, AT_ONE, j -> rho[j].multiply(power(c[j], k))).negate()));
    List<Exact> found = system.solve();
    IntStream.range(0, 3).forEach(j -> rho[4 + j] = found.get(j));
    return rho;
  }

  private void innerStages() {
    Exact[] rho = residuals();
    List<int[]> links =
        IntStream.range(4, AT_ONE)
            .boxed()
            .flatMap(i -> IntStream.range(FIRST_INNER, i).mapToObj(j -> new int[] {i, j}))
            .toList();
    LinearSystem system = new LinearSystem(LINKS);
    BiConsumer<BiFunction<Integer, Integer, Exact>, Exact> require =
        (weight, value) -> system.add(n -> weight.apply(links.get(n)[0], links.get(n)[1]), value);
    require.accept((i, j) -> i == 8 && j == 7 ? ONE : ZERO, a87);
    require.accept((i, j) -> i == 7 && j == 6 ? ONE : ZERO, a76);
    for (int row : IntStream.range(4, AT_ONE).toArray()) {
      require.accept(
          (i, j) -> i == row ? power(c[j], 2) : ZERO, power(c[row], 3).divide(Exact.of(3)));
      require.accept(
          (i, j) -> i == row ? power(c[j], 3) : ZERO, power(c[row], 4).divide(Exact.of(4)));
    }
    for (int column : IntStream.range(FIRST_INNER, AT_ONE).toArray()) {
      require.accept(
          (i, j) -> j == column ? w(i, 2) : ZERO,
          rho[column].add(w(column, 3).divide(Exact.of(3))));
    }
    // Stage 3 is the least accurate, so its error must cancel in two more sums.
    require.accept((i, j) -> j == FIRST_INNER ? w(i, 2).multiply(c[i]) : ZERO, ZERO);
    require.accept((i, j) -> j == FIRST_INNER ? rho[i] : ZERO, ZERO);
    List<Exact> found = system.solve();
    IntStream.range(0, LINKS).forEach(n -> a[links.get(n)[0]][links.get(n)[1]] = found.get(n));
  }

  /** The last two rows follow from the weights, and the first two columns from the nodes. */
  private void lastStages() {
    for (int j : IntStream.range(FIRST_INNER, AT_ONE).toArray()) {
      a[AT_ONE][j] =
          sum(FIRST_INNER, AT_ONE, i -> w(i, 1).multiply(a[i][j]))
              .subtract(w(j, 2).divide(Exact.of(2)))
              .divide(b[STAGES]);
      a[STAGES][j] =
          w(j, 1).subtract(sum(FIRST_INNER, STAGES, i -> b[i].multiply(a[i][j]))).divide(b[STAGES]);
    }
    a[STAGES][AT_ONE] = ONE.negate();
    for (int i : IntStream.rangeClosed(FIRST_INNER, STAGES).toArray()) {
      a[i][1] = c[i].subtract(sum(FIRST_INNER, i, j -> a[i][j]));
      Exact halfSquare = i == STAGES ? ONE : power(c[i], 2).divide(Exact.of(2));
      a[i][2] = halfSquare.subtract(sum(FIRST_INNER, i, j -> a[i][j].multiply(c[j])));
    }
    a[2][1] = ONE;
  }

  private Tableau assemble() {
    List<Stage> stages = new ArrayList<>();
    for (int i = 1; i <= STAGES; i++) {
      List<Exact> row = List.of(a[i]).subList(1, i);
      stages.add(i == 2 || i == STAGES ? new Stage.Derivative(i - 2, row) : new Stage.Value(row));
    }
    List<Exact> weights = new ArrayList<>(List.of(b).subList(1, STAGES + 1));
    stages.add(new Stage.Value(weights));
    List<Exact> alongSolution = new ArrayList<>(Collections.nCopies(STAGES, ZERO));
    alongSolution.add(ONE);
    stages.add(new Stage.Derivative(STAGES, alongSolution));
    weights.addAll(List.of(ZERO, ZERO));
    return new Tableau(stages, weights, List.of(new Estimate(6, estimate())));
  }

  /**
   * The step's own quadrature of q·y′, with q = 840x² − 840x + 180, against the exact value of that
   * integral for a polynomial of degree 6, which takes only f and Df at the two ends.
   */
  private List<Exact> estimate() {
    Exact[] e = new Exact[STAGES + 3];
    for (int i = 1; i <= STAGES; i++) {
      e[i] =
          b[i].multiply(
              Exact.of(840).multiply(c[i]).multiply(c[i].subtract(ONE)).add(Exact.of(180)));
    }
    e[1] = e[1].subtract(Exact.of(840).multiply(b[2])).subtract(Exact.of(20));
    e[2] = e[2].subtract(ONE);
    e[AT_ONE] = e[AT_ONE].add(Exact.of(840).multiply(b[STAGES]));
    e[STAGES + 1] = Exact.of(-20);
    e[STAGES + 2] = ONE;
    return Arrays.stream(e).skip(1).map(weight -> weight.divide(Exact.of(ESTIMATE_SCALE))).toList();
  }
}
