package org.onork.analysis;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.onork.method.Stage;
import org.onork.number.Exact;
import org.onork.support.BadInput;

/**
 * Judges the order conditions of a tableau: exactly, or within the doubt of its rounded entries.
 */
final class Conditions {
  /** A number that is known to within a radius. */
  private record Ball(double centre, double radius) {
    Ball plus(Ball other) {
      return new Ball(centre + other.centre, radius + other.radius);
    }

    Ball times(Ball other) {
      return new Ball(
          centre * other.centre,
          Math.abs(centre) * other.radius + radius * (Math.abs(other.centre) + other.radius));
    }
  }

  /** The powers of the common denominator. Scaled by it, entries are whole and need no gcd. */
  private final List<Exact> scales = new ArrayList<>(List.of(Exact.ONE));

  private final Map<Exact, Double> doubts;
  private final ElementaryWeights<Exact> exact;
  private final ElementaryWeights<Ball> rough;

  /** The doubts say how far each rounded entry may be from what it stands for. */
  Conditions(List<Stage> stages, List<List<Exact>> formulas, Map<Exact, Double> doubts) {
    this.doubts = doubts;
    List<List<Exact>> rows = stages.stream().map(Stage::coefficients).toList();
    scales.add(
        Exact.of(
            new BigDecimal(
                commonDenominator(
                    Stream.concat(rows.stream(), formulas.stream()).flatMap(List::stream)))));
    exact =
        new ElementaryWeights<>(
            new ElementaryWeights.Ring<>(Exact.ZERO, Exact.ONE, Exact::add, Exact::multiply),
            stages,
            rows.stream().map(this::scaled).toList());
    rough =
        new ElementaryWeights<>(
            new ElementaryWeights.Ring<>(new Ball(0, 0), new Ball(1, 0), Ball::plus, Ball::times),
            stages,
            doubts.isEmpty() ? List.of() : rows.stream().map(this::balls).toList());
  }

  static BigInteger commonDenominator(Stream<Exact> entries) {
    return entries
        .map(Exact::denominator)
        .reduce(BigInteger.ONE, (common, next) -> common.multiply(next.divide(next.gcd(common))));
  }

  private List<Exact> scaled(List<Exact> row) {
    return row.stream().map(scales.get(1)::multiply).toList();
  }

  private List<Ball> balls(List<Exact> row) {
    return row.stream()
        .map(entry -> new Ball(entry.doubleValue(), doubts.getOrDefault(entry, 0.0)))
        .toList();
  }

  private Exact scale(int power) {
    while (scales.size() <= power) {
      scales.add(scales.get(scales.size() - 1).multiply(scales.get(1)));
    }
    return scales.get(power);
  }

  /** τ = (Φ − 1/γ) / σ for the trees of an order; zero where rounding may be all there is to it. */
  synchronized Map<RootedTree, Exact> errors(List<Exact> formula, int order) {
    List<Exact> whole = scaled(formula);
    List<Ball> balls = doubts.isEmpty() ? List.of() : balls(formula);
    Map<RootedTree, Exact> errors = new LinkedHashMap<>();
    for (RootedTree tree : RootedTree.ofOrder(order)) {
      Exact density = Exact.of(tree.density());
      Exact defect = exact.of(whole, tree).multiply(density).subtract(scale(order));
      Exact error =
          defect.signum() == 0
              ? defect
              : defect.divide(scale(order).multiply(density).multiply(Exact.of(tree.symmetry())));
      boolean withinDoubt =
          !doubts.isEmpty()
              && Math.abs(error.doubleValue()) * tree.symmetry() <= rough.of(balls, tree).radius;
      errors.put(tree, withinDoubt ? Exact.ZERO : error);
    }
    return Collections.unmodifiableMap(errors);
  }

  /** No formula exceeds the order that its stages allow, however coarse its decimals are. */
  int order(List<Exact> formula) {
    int order = 0;
    while (order < formula.size()
        && errors(formula, order + 1).values().stream().allMatch(error -> error.signum() == 0)) {
      if (++order > RootedTree.MAX_ORDER - 2) {
        throw new BadInput(
            "The method has an order above "
                + (RootedTree.MAX_ORDER - 2)
                + ", which is the limit.");
      }
    }
    return order;
  }

  /** The coefficients of S(z), from the constant up. Up to the order they are those of exp. */
  synchronized List<Exact> stabilityPolynomial(List<Exact> formula, int order) {
    List<Exact> coefficients = new ArrayList<>(List.of(Exact.ONE));
    for (Exact sum : exact.ofChains(scaled(formula))) {
      int power = coefficients.size();
      coefficients.add(
          power <= order
              ? coefficients.get(power - 1).divide(Exact.of(power))
              : sum.divide(scale(power)));
    }
    while (coefficients.get(coefficients.size() - 1).signum() == 0) {
      coefficients.remove(coefficients.size() - 1);
    }
    return List.copyOf(coefficients);
  }
}
