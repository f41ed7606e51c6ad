package org.onork.solver.rungekutta;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.method.Tableau;
import org.onork.number.Exact;
import org.onork.support.Memo;

/**
 * A method's own dense output, as data. The stages give one more coefficient than the ends of the
 * step do: Hermite's polynomial gains h Σ d_j k_j times the bubble θ²(1 − θ)², or θ³(1 − θ)³ if it
 * has Df.
 *
 * @param order that of the interpolant with this term, which costs no evaluation
 * @param weights the d_j
 */
record Extension(int order, List<Exact> weights) {
  private static final Memo<Method, Optional<Extension>> KNOWN = new Memo<>(64);

  /** Shampine's, as Hairer and Wanner's DOPRI5 has it. */
  private static final String DORMAND_PRINCE =
      "-12715105075/11282082432 0 87487479700/32700410799 -10690763975/1880347072"
          + " 701980252875/199316789632 -1453857185/822651844 69997945/29380423";

  static Optional<Extension> of(Method method) {
    return KNOWN.get(
        method,
        key -> {
          if (method.equals(Methods.DP54)) {
            return Optional.of(
                new Extension(
                    4, Arrays.stream(DORMAND_PRINCE.split(" ")).map(Exact::parse).toList()));
          }
          return method.limit().equals(Methods.RKD8)
              ? Optional.of(fromMeanValue(method.tableau()))
              : Optional.empty();
        });
  }

  /**
   * RKD8's weights also integrate (1 − θ) y′ well, which gives the mean of y over the step. The
   * bubble, whose own mean is 1/140, makes up what the quintic's mean lacks of that.
   */
  private static Extension fromMeanValue(Tableau tableau) {
    List<Exact> b = tableau.weights();
    Exact[] d = new Exact[b.size()];
    Arrays.setAll(d, j -> b.get(j).multiply(Exact.of(1, 2).subtract(tableau.node(j))));
    int atOne = tableau.stepStages() - 2;
    d[0] = d[0].subtract(b.get(1)).subtract(Exact.of(1, 10));
    d[1] = d[1].subtract(Exact.of(1, 120));
    d[atOne] = d[atOne].subtract(b.get(atOne + 1));
    d[atOne + 2] = Exact.of(1, 10);
    d[atOne + 3] = Exact.of(-1, 120);
    return new Extension(6, Arrays.stream(d).map(Exact.of(140)::multiply).toList());
  }
}
