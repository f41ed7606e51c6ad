package org.onork.method;

import static org.onork.method.LinearSystem.power;
import static org.onork.number.Exact.ONE;
import static org.onork.number.Exact.ZERO;

import java.util.List;
import java.util.stream.IntStream;
import org.onork.number.Exact;

/**
 * Ono's second five-stage case: f at the nodes 0, α2, α3 and 1, and then Df at the last of these.
 * Her paper gives the condition on the nodes but no coefficients, so they are derived here.
 */
final class MergedAtEnd {
  /**
   * The weight of Df in the estimate, which makes a tolerance give about what it does with DP54.
   */
  private static final Exact ESTIMATE_SCALE = Exact.of(1, 2000);

  private MergedAtEnd() {}

  static Tableau tableau(Exact a, Exact b) {
    Exact relation =
        Exact.of(40)
            .multiply(a)
            .multiply(b)
            .subtract(Exact.of(15).multiply(a.add(b)))
            .add(Exact.of(6));
    if (!b.equals(Exact.of(2, 5)) && relation.signum() != 0) {
      throw new ArithmeticException("order 5 needs α3 = 2/5, or else 40α2α3 − 15(α2 + α3) + 6 = 0");
    }
    List<Exact> c = List.of(ZERO, a, b, ONE);
    LinearSystem quadrature = new LinearSystem(5);
    IntStream.range(0, 5)
        .forEach(
            k ->
                quadrature.add(j -> j < 4 ? power(c.get(j), k) : Exact.of(k), Exact.of(1, k + 1L)));
    List<Exact> w = quadrature.solve();
    // v_j = Σ_i w_i (1 − c_i) a_ij − w_5 a_4j meets the conditions Σ v c = 1/24, Σ v c² = 1/60, Σ v
    // Ac = 1/120.
    LinearSystem moments = new LinearSystem(2);
    moments.add(j -> c.get(j + 1), Exact.of(1, 24));
    moments.add(j -> power(c.get(j + 1), 2), Exact.of(1, 60));
    List<Exact> v = moments.solve();
    Exact a32 = Exact.of(1, 120).divide(v.get(1).multiply(a));
    Exact a42 =
        w.get(2).multiply(ONE.subtract(b)).multiply(a32).subtract(v.get(0)).divide(w.get(4));
    Exact a43 = v.get(1).divide(w.get(4)).negate();
    Exact d2 =
        w.get(1)
            .multiply(ONE.subtract(a))
            .subtract(w.get(2).multiply(a32))
            .subtract(w.get(3).multiply(a42))
            .divide(w.get(4));
    Exact d3 = w.get(2).multiply(ONE.subtract(b)).subtract(w.get(3).multiply(a43)).divide(w.get(4));
    List<Stage> stages =
        List.of(
            new Stage.Value(List.of()),
            new Stage.Value(List.of(a)),
            new Stage.Value(List.of(b.subtract(a32), a32)),
            new Stage.Value(List.of(ONE.subtract(a42).subtract(a43), a42, a43)),
            new Stage.Derivative(
                3, List.of(Exact.of(2).subtract(d2).subtract(d3), d2, d3, ONE.negate())));
    List<Exact> ac = List.of(ZERO, ZERO, a32.multiply(a), a42.multiply(a).add(a43.multiply(b)));
    return new Tableau(
        stages, w, estimate(c, ac, d2.multiply(a).add(d3.multiply(b)).subtract(ONE)));
  }

  /** The five stages hold no other formula of order 4, so the estimate has order 3. */
  private static List<Estimate> estimate(List<Exact> c, List<Exact> ac, Exact dc) {
    LinearSystem system = new LinearSystem(5);
    system.add(j -> j == 4 ? ONE : ZERO, ESTIMATE_SCALE);
    IntStream.range(0, 3)
        .forEach(k -> system.add(j -> j < 4 ? power(c.get(j), k) : Exact.of(k), ZERO));
    system.add(j -> j < 4 ? ac.get(j) : dc, ZERO);
    try {
      return List.of(new Estimate(3, system.solve()));
    } catch (ArithmeticException none) {
      return List.of();
    }
  }
}
