package org.onork.analysis;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Exact;
import org.onork.support.BadInput;

/** The accuracy and the stability of one formula: a method's own, or an embedded one. */
public final class Formula {
  /**
   * A stretch of the imaginary axis.
   *
   * @param from its lower end, which need not be 0
   * @param to its upper end
   */
  public record Interval(double from, double to) {}

  private final Conditions conditions;
  private final List<Exact> weights;
  private final int order;
  private final Map<RootedTree, Exact> errors;
  private volatile @Nullable StabilityRegion region;

  Formula(Conditions conditions, List<Exact> weights) {
    this.conditions = conditions;
    this.weights = weights;
    order = conditions.order(weights);
    errors = conditions.errors(weights, order + 1);
  }

  /** Returns the weights b. */
  public List<Exact> weights() {
    return weights;
  }

  /** Returns the order p. */
  public int order() {
    return order;
  }

  /** Returns the error coefficient τ = (Φ − 1/γ) / σ of each tree of order p + 1. */
  public Map<RootedTree, Exact> errorTerms() {
    return errors;
  }

  /** Returns how many of the error terms vanish. */
  public int errorTermsZero() {
    return (int) errors.values().stream().filter(error -> error.signum() == 0).count();
  }

  /** Returns the principal error norm, the 2-norm of the error terms. */
  public double errorNorm() {
    return norm(errors.values().stream());
  }

  /** Returns the coefficients of the stability polynomial S(z), from the constant up. */
  public List<Exact> stabilityPolynomial() {
    return region().coefficients;
  }

  /** Returns the left end of the real interval, up to 0, on which |S| ≤ 1. */
  public double realInterval() {
    return region().realInterval;
  }

  /** Returns the intervals of the upper imaginary axis on which |S| ≤ 1. */
  public List<Interval> imagIntervals() {
    return region().imaginaryIntervals;
  }

  /** Returns |S(x + iy)|. */
  public double amplification(double x, double y) {
    return region().amplification(x, y);
  }

  /**
   * Returns the distance at which the ray of this angle first passes out of the stability region.
   * At π/2 that is the upper end of the imaginary interval. It is empty if there is no such point.
   *
   * @throws IllegalArgumentException unless the angle is from π/2 to π
   */
  public OptionalDouble stabilityRadius(double theta) {
    if (!(theta >= Math.PI / 2 && theta <= Math.PI)) {
      throw new BadInput("The angle must be from π/2 to π, not " + theta + ".");
    }
    return region().radius(theta);
  }

  Map<RootedTree, Exact> errorsOfOrder(int treeOrder) {
    return conditions.errors(weights, treeOrder);
  }

  static double norm(Stream<Exact> values) {
    return Math.sqrt(values.mapToDouble(Exact::doubleValue).map(x -> x * x).sum());
  }

  private StabilityRegion region() {
    StabilityRegion known = region;
    if (known == null) {
      known = new StabilityRegion(conditions.stabilityPolynomial(weights, order));
      region = known;
    }
    return known;
  }
}
