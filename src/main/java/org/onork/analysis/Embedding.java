package org.onork.analysis;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.onork.number.Exact;

/** An embedded formula, and how well it serves the method as an estimate of the error. */
public final class Embedding {
  private final Formula main;
  private final Formula formula;

  Embedding(Formula main, Formula formula) {
    this.main = main;
    this.formula = formula;
  }

  /** Returns the embedded formula by itself. */
  public Formula formula() {
    return formula;
  }

  /** Returns Prince and Dormand's B: the norm of its next error terms over that of its first. */
  public double b() {
    return Formula.norm(formula.errorsOfOrder(formula.order() + 2).values().stream())
        / formula.errorNorm();
  }

  /** Returns their C: as B, with the method's own terms of that order taken off. */
  public double c() {
    Map<RootedTree, Exact> own = main.errorsOfOrder(formula.order() + 2);
    Stream<Exact> differences =
        formula.errorsOfOrder(formula.order() + 2).entrySet().stream()
            .map(term -> term.getValue().subtract(Objects.requireNonNull(own.get(term.getKey()))));
    return Formula.norm(differences) / formula.errorNorm();
  }

  /**
   * Returns Higham and Hall's μ_θ. Below 1 the step size settles where stability limits it, and
   * above 1 it oscillates. It is empty where {@link Formula#stabilityRadius} is.
   *
   * @throws IllegalArgumentException unless the angle is from π/2 to π
   */
  public OptionalDouble mu(double theta) {
    return main.stabilityRadius(theta).stream()
        .map(
            radius ->
                spectralRadius(
                    new Complex(radius * StrictMath.cos(theta), radius * StrictMath.sin(theta))))
        .filter(Double::isFinite)
        .findFirst();
  }

  private double spectralRadius(Complex z) {
    double[] step = rough(main.stabilityPolynomial());
    double[] embedded = rough(formula.stabilityPolynomial());
    double[] estimate =
        IntStream.range(0, Math.max(step.length, embedded.length))
            .mapToDouble(
                k -> (k < step.length ? step[k] : 0) - (k < embedded.length ? embedded[k] : 0))
            .toArray();
    int power = Math.min(main.order(), formula.order()) + 1;
    double corner = 1 - logarithmicSlope(estimate, z) / power;
    double halfTrace = (corner + 1) / 2;
    double determinant = corner + logarithmicSlope(step, z) / power;
    double discriminant = halfTrace * halfTrace - determinant;
    return discriminant < 0
        ? Math.sqrt(determinant)
        : Math.abs(halfTrace) + Math.sqrt(discriminant);
  }

  /** Re(z P′(z) / P(z)). */
  private static double logarithmicSlope(double[] polynomial, Complex z) {
    double[] weighted =
        IntStream.range(0, polynomial.length).mapToDouble(k -> k * polynomial[k]).toArray();
    return Polynomial.valueAt(weighted, z).divide(Polynomial.valueAt(polynomial, z)).getReal();
  }

  private static double[] rough(List<Exact> polynomial) {
    return polynomial.stream().mapToDouble(Exact::doubleValue).toArray();
  }
}
