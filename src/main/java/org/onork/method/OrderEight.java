package org.onork.method;

import static org.onork.method.LinearSystem.power;
import static org.onork.method.LinearSystem.sum;
import static org.onork.number.Exact.ZERO;

import org.onork.number.Exact;

/**
 * Derives RKD8 from its free parameters, which come from our own numerical search. Stages are
 * counted from 1, and 3 to 8 are the inner ones.
 */
final class OrderEight {
  private static final String INNER_NODES = "9/56 3/14 3/10 3/5 13/20 39/40";
  private static final Exact B8 = Exact.of(7, 4);
  private static final Exact A76 = Exact.of(2, 7);
  private static final Exact A87 = Exact.of(15, 7);
  private static final Exact THIRD = Exact.of(1, 3);

  private OrderEight() {}

  static Tableau tableau() {
    LimitingFormula formula = new LimitingFormula(INNER_NODES);
    formula.b[8] = B8;
    formula.solveWeights(1, 2, 4, 5, 6, 7, 9, 10);
    solveInnerStages(formula, residuals(formula));
    formula.completeRows();
    return formula.tableau(
        formula.estimate(6, new int[] {180, -840, 840}, new int[] {-20, -1, -20, 1}, 8000));
  }

  /**
   * Returns ρ_j = Σ_i w_i a_ij − w_j (1 − c_j)/3, where w = b (1 − c)². The parameters give ρ7 and
   * ρ8, and the rest makes ρ orthogonal to c², c³ and c⁴.
   */
  private static Exact[] residuals(LimitingFormula formula) {
    Exact[] c = formula.c;
    Exact[] rho = formula.zeros();
    rho[8] = formula.w(8, 3).multiply(THIRD).negate();
    rho[7] = formula.w(8, 2).multiply(A87).subtract(formula.w(7, 3).multiply(THIRD));
    LinearSystem system = new LinearSystem(3);
    for (int k : new int[] {2, 3, 4}) {
      system.add(j -> power(c[4 + j], k), sum(7, 9, j -> rho[j].multiply(power(c[j], k))).negate());
    }
    System.arraycopy(system.solve().toArray(Exact[]::new), 0, rho, 4, 3);
    return rho;
  }

  private static void solveInnerStages(LimitingFormula formula, Exact[] rho) {
    CouplingSystem system = new CouplingSystem(3, formula.atOne);
    system.set(8, 7, A87);
    system.set(7, 6, A76);
    for (int row = 4; row < formula.atOne; row++) {
      formula.requireStageOrderFour(system, row);
    }
    for (int j = 3; j < formula.atOne; j++) {
      system.addColumn(j, i -> formula.w(i, 2), rho[j].add(formula.w(j, 3).multiply(THIRD)));
    }
    // Stage 3 is the least accurate, so its error must cancel in two more sums.
    system.addColumn(3, i -> formula.w(i, 2).multiply(formula.c[i]), ZERO);
    system.addColumn(3, i -> rho[i], ZERO);
    system.solveInto(formula.a);
  }
}
