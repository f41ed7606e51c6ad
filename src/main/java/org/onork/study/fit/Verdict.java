package org.onork.study.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.onork.report.Figures;
import org.onork.support.Names;

/**
 * Judges a finished search: whether it has converged, how wide the intervals are, and what the user
 * must be told.
 */
public final class Verdict {
  /** A search has converged if the remaining step is below this part of a standard error. */
  private static final double CONVERGED = 0.02;

  /**
   * Data without noise leave only the solver's error, so there a step below this part of the data
   * is enough.
   */
  private static final double EXACT = 1e-7;

  private static final double HIGH_CORRELATION = 0.9999;

  /** Residuals that are this many times their stated standard deviations call those into doubt. */
  private static final double POOR = 3;

  public final Linearization linear;

  /** Why the search has not converged, or an empty text. */
  public final String failure;

  public final List<String> warnings = new ArrayList<>();

  /** The standard deviation of a weighted measurement. */
  private final double spread;

  /** The half width of a 95% interval, in standard errors. */
  private final double quantile;

  private final List<Unknown> unknowns;
  private final Trial best;

  /**
   * With stated standard deviations, the standard errors follow from those, and not from the
   * residuals.
   */
  public Verdict(Search search, List<Unknown> unknowns, boolean statedDeviations) {
    this.unknowns = unknowns;
    best = search.best();
    linear = search.linearization();
    double scatter =
        linear.freedom > 0 ? Math.sqrt(best.sumOfSquares() / linear.freedom) : Double.NaN;
    spread = statedDeviations ? 1 : scatter;
    quantile =
        (statedDeviations || linear.freedom == 0
                ? new NormalDistribution()
                : new TDistribution(linear.freedom))
            .inverseCumulativeProbability(0.975);
    failure = judge(search);
    warnOfUnknowns();
    if (statedDeviations && scatter > POOR) {
      warnings.add(
          "The residuals are "
              + Figures.rough(scatter)
              + " times as large as the stated standard deviations, so the standard errors are too"
              + " small. The model may not suit the data.");
    } else if (!statedDeviations && linear.freedom == 0) {
      warnings.add(
          "There are only as many measurements as parameters, so no standard error can be given.");
    }
    warnings.addAll(best.solution().warnings());
  }

  private String judge(Search search) {
    if (linear.idle.cardinality() == unknowns.size()) {
      return "The fitted values do not depend on "
          + names(linear.idle)
          + " here. Try other starting values.";
    }
    if (linear.remainingStep() < CONVERGED || linear.isStepWithin(EXACT)) {
      return "";
    }
    if (search.isSpent()) {
      return "The fit has not converged in "
          + search.trials()
          + " trials. Try other starting values, or allow more trials.";
    }
    if (!search.failure().isEmpty()) {
      return "The fit has not converged, because the model fails on the way to a better one. "
          + search.failure();
    }
    if (linear.remainingStep() > 1 || linear.freedom == 0) {
      return "The fit has stalled before a minimum. The sum of squares may jump there, or the"
          + " tolerance may be too loose. Try other starting values.";
    }
    warnings.add(
        "The sum of squares is not smooth at the estimates, as when an event falls on a"
            + " measurement. The standard errors are only rough.");
    return "";
  }

  private void warnOfUnknowns() {
    for (int k = 0; k < unknowns.size(); k++) {
      Unknown unknown = unknowns.get(k);
      if (linear.held.get(k)
          || best.values()[k] == unknown.lower()
          || best.values()[k] == unknown.upper()) {
        warnings.add(
            Names.quote(unknown.name())
                + " lies on its "
                + (best.values()[k] == unknown.lower() ? "lower" : "upper")
                + " bound, "
                + Figures.full(best.values()[k])
                + "."
                + (linear.held.get(k)
                    ? " It has no standard error, and those of the others take it as fixed."
                    : ""));
      }
      for (int other = k + 1; other < unknowns.size(); other++) {
        if (Math.abs(linear.correlation(k, other)) > HIGH_CORRELATION) {
          warnings.add(
              Names.quote(unknown.name())
                  + " and "
                  + Names.quote(unknowns.get(other).name())
                  + " can hardly be told apart: their correlation is "
                  + Figures.fixed(linear.correlation(k, other), 6)
                  + ".");
        }
      }
    }
    if (!linear.idle.isEmpty() && linear.idle.cardinality() < unknowns.size()) {
      warnings.add(
          "The data cannot determine "
              + names(linear.idle)
              + ", on which the fitted values do not depend at the estimates.");
    }
    if (!linear.confounded.isEmpty()) {
      warnings.add(
          "The parameters "
              + names(linear.confounded)
              + " cannot be told apart: other values of them fit the data just as well. Fit fewer"
              + " of them, or measure another quantity.");
    }
  }

  private String names(BitSet which) {
    List<String> all = which.stream().mapToObj(k -> Names.quote(unknowns.get(k).name())).toList();
    return all.size() == 1
        ? all.get(0)
        : String.join(", ", all.subList(0, all.size() - 1)) + " and " + all.get(all.size() - 1);
  }

  public double standardError(int unknown) {
    return spread * Math.sqrt(linear.covariance(unknown, unknown));
  }

  /**
   * Returns an end of the 95% interval: the lower for −1, the upper for 1. On a logarithmic scale
   * it is symmetric in the logarithm.
   */
  public double intervalEnd(int unknown, int side) {
    double value = best.values()[unknown];
    double reach = side * quantile * standardError(unknown);
    Unknown which = unknowns.get(unknown);
    return Math.max(
        which.lower(),
        Math.min(
            which.upper(), which.logarithmic() ? value * Math.exp(reach / value) : value + reach));
  }
}
