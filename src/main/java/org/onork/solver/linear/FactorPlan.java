package org.onork.solver.linear;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.solver.system.Sparsity;
import org.onork.support.Memo;

/** The ordering and the symbolic analysis of one pattern, which all its factorings share. */
public final class FactorPlan {
  /**
   * With fewer updates than this for each entry of the factors, the columns are too short for dense
   * loops to pay.
   */
  private static final double UPDATES_FOR_FRONTS = 5;

  private static final int LARGEST_SHARED = 10_000;
  private static final Memo<Sparsity, FactorPlan> SHARED = new Memo<>(32);

  private final Sparsity pattern;
  private final EliminationTree tree;
  private final double entries;
  private final double updates;
  private volatile @Nullable UpdateList list;
  private @Nullable Fronts fronts;

  /** Returns a plan for one run. The analysis of a small pattern is shared, since it would show. */
  public static FactorPlan of(Sparsity pattern) {
    FactorPlan plan =
        pattern.rows.length <= LARGEST_SHARED
            ? SHARED.get(pattern, FactorPlan::new)
            : new FactorPlan(pattern);
    return plan.isThin() || pattern.rows.length > LARGEST_SHARED ? plan : new FactorPlan(pattern);
  }

  /**
   * Takes memory in proportion to the pattern only, so that a caller can first ask for the cost.
   */
  public FactorPlan(Sparsity pattern) {
    this.pattern = pattern;
    tree = EliminationTree.of(pattern);
    entries = tree.entries();
    updates = tree.updates();
  }

  /** The entries of L and U, which is also the number of multiplications in a real solve. */
  public double entries() {
    return entries;
  }

  /** The number of multiplications in a real factoring. */
  public double updates() {
    return updates;
  }

  /** Estimates the memory for factors with so many parts, one if real and two if complex. */
  public double bytes(int parts) {
    if (isThin()) {
      return (Double.BYTES * parts + 20) * entries + 24 * updates;
    }
    double widest = Arrays.stream(tree.counts).max().orElse(0) + 1.0;
    // A dense matrix is a single front. Otherwise the stack holds about two of the widest.
    double workspace = Math.min(3 * widest * widest, entries);
    return Double.BYTES * (1.1 * parts * entries + 2 * workspace)
        + 50.0 * parts * pattern.dimension()
        + 24.0 * pattern.rows.length;
  }

  private boolean isThin() {
    return updates < UPDATES_FOR_FRONTS * entries;
  }

  /** Allocates factors. Those of one plan share a workspace, and so belong to one thread. */
  public Factors newFactors(boolean complex) {
    DiagonalFactors fast;
    if (isThin()) {
      UpdateList known = Objects.requireNonNullElseGet(list, () -> new UpdateList(pattern, tree));
      list = known;
      fast = known.newFactors(complex);
    } else {
      fronts = fronts == null ? new Fronts(pattern, tree) : fronts;
      fast = complex ? new ComplexFrontalFactors(fronts) : new RealFrontalFactors(fronts);
    }
    return new WatchedFactors(pattern, tree.order, fast);
  }
}
