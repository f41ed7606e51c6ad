package org.onork.solver.step;

import java.util.Arrays;
import java.util.List;
import org.onork.solver.system.Vectors;
import org.onork.support.Logs;

/**
 * Weighs errors against the tolerances of one step. Results are logarithms to base 2, so that they
 * also serve arithmetics whose numbers lie beyond the range of a double.
 */
public final class ErrorScale<T extends Number, V> {
  /** An error with a larger logarithm than this would overflow as a square. */
  private static final double LARGEST_LOG = 500;

  private final Vectors<T, V> vectors;
  private final Tolerances<T, V> tolerances;

  /** Whether all numbers have the range of a double, so that none needs a logarithm of its own. */
  private final boolean inRange;

  /** For each component, the error that it may have; beyond that range, the logarithm of it. */
  private final double[] allowed;

  /** One over each allowed error; beyond that range, ones. */
  private final double[] weights;

  /** Storage for the error that is being weighed. */
  private final double[] entries;

  public ErrorScale(RunContext<T, V> run) {
    vectors = run.vectors();
    tolerances = run.tolerances();
    inRange = run.arithmetic().hasNaN();
    allowed = new double[vectors.dimension()];
    weights = new double[allowed.length];
    Arrays.fill(weights, 1);
    entries = new double[allowed.length];
  }

  /** Takes the size of each component from the larger of its entries in two vectors. */
  public void set(V first, V second) {
    for (int i = 0; i < allowed.length; i++) {
      if (inRange) {
        double one = Math.abs(vectors.approximate(first, i));
        double other = Math.abs(vectors.approximate(second, i));
        allowed[i] =
            vectors.approximate(tolerances.absolute, i)
                + vectors.approximate(tolerances.relative, i) * (one > other ? one : other);
        weights[i] = 1 / allowed[i];
      } else {
        double size = Math.max(vectors.log2(first, i), vectors.log2(second, i));
        allowed[i] =
            Math.max(
                vectors.log2(tolerances.absolute, i), vectors.log2(tolerances.relative, i) + size);
      }
    }
  }

  /** Allows each component eight roundoffs of its own size, or of 1/1024 of the largest size. */
  public void setToRounding(List<V> vectorsOfAStep) {
    double roundoffs =
        3 - Logs.OF_TEN * AskedAccuracy.digitsOf(vectors.arithmetic().unitRoundoff());
    Arrays.setAll(
        allowed,
        i ->
            vectorsOfAStep.stream()
                .mapToDouble(vector -> vectors.log2(vector, i))
                .max()
                .orElseThrow());
    double least = Math.max(Arrays.stream(allowed).max().orElseThrow() - 10, inRange ? -900 : -1e6);
    for (int i = 0; i < allowed.length; i++) {
      double log = Math.max(allowed[i], least) + roundoffs;
      allowed[i] = inRange ? Logs.power(log) : log;
      weights[i] = inRange ? 1 / allowed[i] : 1;
    }
  }

  /** Sets one over each allowed error, for errors that are counted in this power of ten. */
  public void reciprocals(int unit, double[] result) {
    for (int i = 0; i < allowed.length; i++) {
      result[i] =
          inRange
              ? weights[i]
              : Logs.power(Math.min(unit * Logs.OF_TEN - allowed[i], 2 * LARGEST_LOG));
    }
  }

  /** The logarithm of the error that a component may have. */
  public double log2Allowed(int component) {
    return inRange ? Logs.rough(allowed[component]) : allowed[component];
  }

  /** The logarithm of the norm of an error, in tolerances. */
  public double log2Norm(V error) {
    return log2Norm(1, error);
  }

  /** The same for a multiple of a vector. */
  public double log2Norm(double factor, V error) {
    double shift = inRange || factor == 1 ? 0 : Logs.of(factor);
    for (int i = 0; i < entries.length; i++) {
      entries[i] =
          inRange
              ? factor * vectors.approximate(error, i)
              : Logs.power(shift + vectors.log2(error, i) - allowed[i]);
    }
    return Logs.rough(tolerances.squaredNorm(entries, weights)) / 2;
  }

  /** What {@link Stepper#attempt} returns for an error with this logarithm. */
  public static double squared(double log2) {
    return Logs.power(2 * Math.min(log2, LARGEST_LOG));
  }
}
