package org.onork.method;

import static org.onork.method.LinearSystem.power;
import static org.onork.method.LinearSystem.sum;
import static org.onork.number.Exact.ONE;
import static org.onork.number.Exact.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.onork.number.Exact;

/**
 * A limiting formula of high order while its coefficients are being derived. It has the shape of
 * Ono's RKD6: f and Df at the start, inner stages, and f and Df at the node 1. This class has the
 * steps that the orders 8 and 10 share. They differ in how the inner stages are found.
 *
 * <p>Stages are counted from 1. The last row of a is the direction of the last Df.
 */
final class LimitingFormula {
  static final int FIRST_INNER = 3;

  /** The stage that is f at the node 1. The inner stages lie before it. */
  final int atOne;

  final Exact[] c;
  final Exact[] b;
  final Exact[][] a;

  /** The stage that is Df at the node 1. */
  private final int last;

  LimitingFormula(String innerNodes) {
    c = TableauText.row("0 0 0 " + innerNodes + " 1 1").toArray(Exact[]::new);
    last = c.length - 1;
    atOne = last - 1;
    b = zeros();
    a = new Exact[c.length][];
    Arrays.setAll(a, i -> zeros());
  }

  /** Returns one zero for each stage. */
  Exact[] zeros() {
    return Collections.nCopies(c.length, ZERO).toArray(Exact[]::new);
  }

  /** Returns b_i (1 − c_i)^k. */
  Exact w(int i, int k) {
    return b[i].multiply(power(ONE.subtract(c[i]), k));
  }

  /**
   * Finds the weights of these stages, given the others, so that the step integrates every
   * polynomial of a degree below their number.
   */
  void solveWeights(int... open) {
    LinearSystem system = new LinearSystem(open.length);
    for (int k : IntStream.range(0, open.length).toArray()) {
      Exact given = sum(1, c.length, i -> b[i].multiply(monomial(i, k)));
      system.add(j -> monomial(open[j], k), Exact.of(1, k + 1L).subtract(given));
    }
    List<Exact> weights = system.solve();
    for (int j = 0; j < open.length; j++) {
      b[open[j]] = weights.get(j);
    }
  }

  /** Returns x^k at the node of a value stage, and its derivative at that of a derivative stage. */
  private Exact monomial(int stage, int k) {
    if (stage == 2 || stage == last) {
      return k == 0 ? ZERO : Exact.of(k).multiply(power(c[stage], k - 1));
    }
    return power(c[stage], k);
  }

  /** Requires Σ_j a_ij c_j^k = c_i^(k+1) / (k + 1) for k = 2 and 3, which is stage order 4. */
  void requireStageOrderFour(CouplingSystem system, int row) {
    for (int k : new int[] {2, 3}) {
      system.addRow(row, j -> power(c[j], k), power(c[row], k + 1).divide(Exact.of(k + 1L)));
    }
  }

  /**
   * Completes a, once the inner stages are known. The last two rows follow from the weights, and
   * the first two columns from the nodes.
   */
  void completeRows() {
    for (int j : IntStream.range(FIRST_INNER, atOne).toArray()) {
      a[atOne][j] =
          sum(FIRST_INNER, atOne, i -> w(i, 1).multiply(a[i][j]))
              .subtract(w(j, 2).divide(Exact.of(2)))
              .divide(b[last]);
      a[last][j] =
          w(j, 1).subtract(sum(FIRST_INNER, last, i -> b[i].multiply(a[i][j]))).divide(b[last]);
    }
    a[last][atOne] = ONE.negate();
    for (int i : IntStream.rangeClosed(FIRST_INNER, last).toArray()) {
      a[i][1] = c[i].subtract(sum(FIRST_INNER, i, j -> a[i][j]));
      Exact firstMoment = i == last ? ONE : power(c[i], 2).divide(Exact.of(2));
      a[i][2] = firstMoment.subtract(sum(FIRST_INNER, i, j -> a[i][j].multiply(c[j])));
    }
    a[2][1] = ONE;
  }

  /**
   * Returns an error estimate that costs nothing. It is the step's own quadrature of q y′, less the
   * value of that integral from f and Df at the two ends.
   *
   * @param q the coefficients of the polynomial q, from the constant up
   * @param ends the weights of f and Df at the start, and of f and Df at the new point
   */
  Estimate estimate(int order, int[] q, int[] ends, int divisor) {
    Exact[] e = new Exact[last + 3];
    Arrays.fill(e, ZERO);
    for (int i : IntStream.rangeClosed(1, last).toArray()) {
      e[i] = b[i].multiply(sum(0, q.length, k -> Exact.of(q[k]).multiply(power(c[i], k))));
    }
    // By the product rule, a derivative stage also weighs f at its point with the derivative of q.
    for (int i : new int[] {2, last}) {
      Exact slope = sum(0, q.length, k -> Exact.of(q[k]).multiply(monomial(i, k)));
      e[i - 1] = e[i - 1].add(b[i].multiply(slope));
    }
    int[] endStages = {1, 2, last + 1, last + 2};
    for (int k = 0; k < ends.length; k++) {
      e[endStages[k]] = e[endStages[k]].add(Exact.of(ends[k]));
    }
    return new Estimate(
        order, Arrays.stream(e).skip(1).map(weight -> weight.divide(Exact.of(divisor))).toList());
  }

  /** Returns the tableau. Its last two stages are f and Df at the new point. */
  Tableau tableau(Estimate estimate) {
    List<Stage> stages = new ArrayList<>();
    for (int i = 1; i <= last; i++) {
      List<Exact> row = List.of(a[i]).subList(1, i);
      stages.add(i == 2 || i == last ? new Stage.Derivative(i - 2, row) : new Stage.Value(row));
    }
    List<Exact> weights = new ArrayList<>(List.of(b).subList(1, last + 1));
    stages.add(new Stage.Value(weights));
    List<Exact> alongSolution = new ArrayList<>(Collections.nCopies(last, ZERO));
    alongSolution.add(ONE);
    stages.add(new Stage.Derivative(last, alongSolution));
    weights.addAll(List.of(ZERO, ZERO));
    return new Tableau(stages, weights, List.of(estimate));
  }
}
