package org.onork.method;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onork.support.BadInput;

/**
 * A way to take steps: an explicit Runge-Kutta type formula, or a method of variable order, which
 * has no tableau. It is immutable; {@link Methods} has the catalogue.
 */
public final class Method {
  private final String name;
  private final int order;
  private final String description;
  private final @Nullable Method limit;
  private final @Nullable Supplier<Tableau> derivation;
  private volatile @Nullable Tableau tableau;

  /** The tableau is derived on first use, so that a program pays only for the methods it runs. */
  Method(
      String name,
      int order,
      String description,
      @Nullable Method limit,
      @Nullable Supplier<Tableau> derivation) {
    this.name = name;
    this.order = order;
    this.description = description;
    this.limit = limit;
    this.derivation = derivation;
  }

  /**
   * Makes a method of your own. The order is taken on trust; an analysis checks it.
   *
   * @throws IllegalArgumentException if the order is negative
   */
  public static Method of(String name, int order, Tableau tableau) {
    if (order < 0) {
      throw new BadInput("An order cannot be negative, as " + order + " is.");
    }
    Objects.requireNonNull(tableau, "tableau");
    return new Method(
        Objects.requireNonNull(name, "name"), order, "A method of your own", null, () -> tableau);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the order; for an RKN method, the order that it has numerically; 0 if it varies. */
  public int order() {
    return order;
  }

  /** Returns one line on what the method is and where it was published. */
  public String description() {
    return description;
  }

  /** Returns whether this is one Runge-Kutta formula, and not a method of variable order. */
  public boolean hasTableau() {
    return derivation != null;
  }

  /**
   * Returns the exact coefficients; for an RKN method, those of its limit.
   *
   * @throws IllegalArgumentException unless the method {@link #hasTableau has a tableau}
   */
  public Tableau tableau() {
    if (derivation == null) {
      throw new BadInput(name + " changes its order as it goes, so it has no tableau.");
    }
    Tableau known = tableau;
    if (known == null) {
      known = derivation.get();
      tableau = known;
    }
    return known;
  }

  /** Returns whether differences of f stand in for the derivative stages. */
  public boolean usesDifferences() {
    return limit != null;
  }

  /** Returns the formula that this one becomes as its difference vanishes; else this one. */
  public Method limit() {
    return limit == null ? this : limit;
  }

  /** Returns whether a problem must have a Jacobian or a directional derivative. */
  public boolean needsDerivative() {
    if (limit == null && hasTableau()) {
      // Every solve asks this, and a stream would show in the time of a short one.
      List<Stage> stages = tableau().stages();
      for (int k = 0; k < stages.size(); k++) {
        if (stages.get(k) instanceof Stage.Derivative) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether the method estimates its error, and so can choose its own steps. */
  public boolean isAdaptive() {
    return !hasTableau() || !tableau().estimates().isEmpty();
  }

  @Override
  public String toString() {
    return name;
  }
}
