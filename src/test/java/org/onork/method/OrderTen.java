package org.onork.method;

import static org.onork.method.LinearSystem.power;
import static org.onork.method.LinearSystem.sum;
import static org.onork.number.Exact.ONE;
import static org.onork.number.Exact.ZERO;

import java.util.List;
import java.util.function.IntFunction;
import org.onork.number.Exact;

/**
 * Derives RKD10 from its free parameters, which come from our own numerical search. The optimum is
 * narrow, so they must not be rounded. Stages are counted from 1, and 3 to 12 are the inner ones.
 * Stages 3 and 4 have no weight, and only stage 4 uses stage 3.
 *
 * <p>With w = b (1 − c)², each column j from 4 on satisfies three equations, for some vector ρ,
 * linear polynomial L and number κ:
 *
 * <pre>
 * (A)  Σ_i w_i a_ij           = w_j (1 − c_j)/3  + ρ_j
 * (B)  Σ_i w_i (1 − c_i) a_ij = w_j (1 − c_j)²/4 + ρ_j L(c_j)
 * (C)  Σ_i ρ_i a_ij           = ρ_j κ (c_12 − c_j)
 * </pre>
 */
final class OrderTen {
  private static final String INNER_NODES = "3/40 9/74 6/37 10/27 13/32 10/17 5/8 2/3 5/6 11/13";
  private static final Exact B11 = Exact.of(-55, 413);
  private static final Exact B12 = Exact.of(23, 75);
  private static final Exact A7_6 = Exact.of(1, 5);
  private static final Exact A9_8 = Exact.of(3, 29);
  private static final Exact A12_11 = Exact.of(1, 28);

  private final LimitingFormula formula = new LimitingFormula(INNER_NODES);
  private final Exact[] c = formula.c;
  private final Exact[] rho = formula.zeros();
  private final Exact lAt12;
  private final Exact lSlope;
  private final Exact kappa;

  /** Columns 12 and 11 are known. They give ρ12 and ρ11 by (A), L by (B), and κ by (C). */
  private OrderTen() {
    formula.b[11] = B11;
    formula.b[12] = B12;
    formula.solveWeights(1, 2, 5, 6, 7, 8, 9, 10, 13, 14);
    rho[12] = termA(12).negate();
    rho[11] = formula.w(12, 2).multiply(A12_11).subtract(termA(11));
    lAt12 = termB(12).negate().divide(rho[12]);
    Exact lAt11 = formula.w(12, 3).multiply(A12_11).subtract(termB(11)).divide(rho[11]);
    Exact gap = c[12].subtract(c[11]);
    lSlope = lAt12.subtract(lAt11).divide(gap);
    kappa = rho[12].multiply(A12_11).divide(rho[11].multiply(gap));
  }

  static Tableau tableau() {
    OrderTen derivation = new OrderTen();
    derivation.solveResiduals();
    derivation.solveInnerStages();
    LimitingFormula formula = derivation.formula;
    formula.completeRows();
    return formula.tableau(
        formula.estimate(
            7, new int[] {-420, 3360, -7560, 5040}, new int[] {30, 1, -30, 1}, 100_000));
  }

  /** Returns w_j (1 − c_j)/3. */
  private Exact termA(int j) {
    return formula.w(j, 3).divide(Exact.of(3));
  }

  /** Returns w_j (1 − c_j)²/4. */
  private Exact termB(int j) {
    return formula.w(j, 4).divide(Exact.of(4));
  }

  /** Returns L(c_j), the factor of ρ_j in (B). */
  private Exact factorB(int j) {
    return lAt12.add(lSlope.multiply(c[j].subtract(c[12])));
  }

  /** Returns the factor of ρ_j in (C). */
  private Exact factorC(int j) {
    return kappa.multiply(c[12].subtract(c[j]));
  }

  /** Column 10 gives ρ10, and ρ5 to ρ9 then make ρ orthogonal to c² … c⁶. */
  private void solveResiduals() {
    // The unknowns are a_11,10, a_12,10 and ρ10.
    LinearSystem column = new LinearSystem(3);
    column.add(n -> n < 2 ? formula.w(11 + n, 2) : ONE.negate(), termA(10));
    column.add(n -> n < 2 ? formula.w(11 + n, 3) : factorB(10).negate(), termB(10));
    column.add(n -> n < 2 ? rho[11 + n] : factorC(10).negate(), ZERO);
    rho[10] = column.solve().get(2);
    LinearSystem moments = new LinearSystem(5);
    for (int k : new int[] {2, 3, 4, 5, 6}) {
      moments.add(
          n -> power(c[5 + n], k), sum(10, 13, j -> rho[j].multiply(power(c[j], k))).negate());
    }
    System.arraycopy(moments.solve().toArray(Exact[]::new), 0, rho, 5, 5);
  }

  /** There are more equations than unknowns, and the solver checks that they agree. */
  private void solveInnerStages() {
    CouplingSystem system = new CouplingSystem(4, formula.atOne);
    system.set(7, 6, A7_6);
    system.set(9, 8, A9_8);
    system.set(12, 11, A12_11);
    for (int row = 5; row < formula.atOne; row++) {
      formula.requireStageOrderFour(system, row);
    }
    for (int j = formula.atOne - 1; j >= 4; j--) {
      system.addColumn(j, i -> formula.w(i, 2), termA(j).add(rho[j]));
      system.addColumn(j, i -> formula.w(i, 3), termB(j).add(rho[j].multiply(factorB(j))));
      system.addColumn(j, i -> rho[i], rho[j].multiply(factorC(j)));
    }
    // The errors of stage 4, and the errors of order 5 in the later stages, cancel in two more
    // sums.
    for (IntFunction<Exact> v :
        List.<IntFunction<Exact>>of(i -> formula.w(i, 4), i -> rho[i].multiply(c[i]))) {
      system.addColumn(4, v, ZERO);
      system.add(
          (i, j) -> v.apply(i).multiply(power(c[j], 4)),
          sum(5, formula.atOne, i -> v.apply(i).multiply(power(c[i], 5))).divide(Exact.of(5)));
    }
    system.solveInto(formula.a);
    formula.a[4][3] = power(c[4], 3).divide(Exact.of(3).multiply(power(c[3], 2)));
  }
}
