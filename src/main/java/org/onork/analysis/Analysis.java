package org.onork.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.method.Method;
import org.onork.method.Stage;
import org.onork.method.Tableau;
import org.onork.number.Exact;

/**
 * The data sheet of a method. The RKN methods are analysed as their limits. An order above 10 is
 * beyond it, and throws {@link IllegalArgumentException}.
 *
 * <pre>{@code
 * int order = Analysis.of(Methods.RKD6).formula().order();
 * }</pre>
 */
public final class Analysis {
  /** Butcher's barriers, for the orders from 1. */
  private static final List<Integer> LEAST_STAGES = List.of(1, 2, 3, 4, 6, 7, 9, 11);

  private final Method method;
  private final int statedOrder;
  private final Formula formula;
  private final List<Embedding> embedded;
  private final List<String> notes;

  Analysis(
      Method method, int statedOrder, Formula formula, List<Formula> embedded, List<String> notes) {
    this.method = method;
    this.statedOrder = statedOrder;
    this.formula = formula;
    this.embedded = embedded.stream().map(other -> new Embedding(formula, other)).toList();
    this.notes =
        Stream.concat(
                notes.stream(),
                embedded.stream()
                    .filter(other -> other.order() == 0)
                    .limit(1)
                    .map(
                        other ->
                            "The embedded weights do not sum to 1, so no tolerance can be met. Look"
                                + " for a mistake, and give the weights themselves, not their"
                                + " difference from b."))
            .toList();
  }

  /** Returns the analysis of a method, whose entries are taken as exact. */
  public static Analysis of(Method method) {
    Tableau tableau = method.tableau();
    List<List<Exact>> others =
        tableau.estimates().stream()
            .map(estimate -> difference(tableau.weights(), estimate.weights()))
            .toList();
    Conditions conditions =
        new Conditions(
            tableau.stages(),
            Stream.concat(Stream.of(tableau.weights()), others.stream()).toList(),
            Map.of());
    List<String> notes =
        method.usesDifferences()
            ? List.of(
                method
                    + " is analysed as its limit, "
                    + method.limit()
                    + ", in which derivatives take the place of its differences.")
            : List.of();
    return new Analysis(
        method,
        method.order(),
        new Formula(conditions, tableau.weights()),
        others.stream().map(weights -> new Formula(conditions, weights)).toList(),
        notes);
  }

  static List<Exact> difference(List<Exact> weights, List<Exact> others) {
    return IntStream.range(0, weights.size())
        .mapToObj(i -> weights.get(i).subtract(others.get(i)))
        .toList();
  }

  /** Returns the method. */
  public Method method() {
    return method;
  }

  /** Returns the formula that advances the solution. */
  public Formula formula() {
    return formula;
  }

  /** Returns the embedded formulas, one for each of the method's estimates. */
  public List<Embedding> embedded() {
    return embedded;
  }

  /** Returns the order that the method is said to have. */
  public int statedOrder() {
    return statedOrder;
  }

  /** Returns the trees up to the stated order whose conditions fail, with their error terms. */
  public Map<RootedTree, Exact> failedConditions() {
    Map<RootedTree, Exact> failed = new LinkedHashMap<>();
    for (int order = formula.order() + 1;
        order <= Math.min(statedOrder, RootedTree.MAX_ORDER - 2);
        order++) {
      failed.putAll(formula.errorsOfOrder(order));
    }
    failed.values().removeIf(error -> error.signum() == 0);
    return Collections.unmodifiableMap(failed);
  }

  /** Returns the size of the largest a_ij, in the rows of all value stages. */
  public double linkingMax() {
    return linking().mapToDouble(a -> Math.abs(a.doubleValue())).max().orElse(0);
  }

  /** Returns the 2-norm of those a_ij. */
  public double linkingNorm() {
    return Formula.norm(linking());
  }

  private Stream<Exact> linking() {
    return method.tableau().stages().stream()
        .filter(Stage.Value.class::isInstance)
        .flatMap(stage -> stage.coefficients().stream());
  }

  /** Returns Butcher's least number of stages for a classical method of this order, up to 8. */
  public OptionalInt leastStages() {
    return formula.order() >= 1 && formula.order() <= LEAST_STAGES.size()
        ? OptionalInt.of(LEAST_STAGES.get(formula.order() - 1))
        : OptionalInt.empty();
  }

  /** Returns what a reader should know: how decimals were judged, and hints at slips. */
  public List<String> notes() {
    return notes;
  }
}
