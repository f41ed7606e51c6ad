package org.onork.solver.step;

import java.util.Arrays;
import java.util.List;
import org.onork.solver.system.Vectors;
import org.onork.support.Logs;

/**
 * Weighs errors against the tolerances of one step, in logarithms to base 2, so at any precision.
 */
public final class ErrorScale<T extends Number, V> {
  /** An error of more octaves than this would overflow as a square. */
  private static final double MOST_OCTAVES = 500;

  private final Vectors<T, V> vectors;
  private final Tolerances<T, V> tolerances;
  private final boolean maximum;

  /** Whether all numbers have the range of a double, so that none needs a logarithm of its own. */
  private final boolean inRange;

  /** For each component the error that it may have, or the logarithm of that. */
  private final double[] allowed;

  public ErrorScale(RunContext<T, V> run) {
    vectors = run.vectors();
    tolerances = run.tolerances();
    maximum = run.settings().norm == Settings.Norm.MAXIMUM;
    inRange = run.arithmetic().hasNaN();
    allowed = new double[tolerances.controlled];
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
      } else {
        double size = Math.max(vectors.log2(first, i), vectors.log2(second, i));
        allowed[i] =
            Math.max(
                vectors.log2(tolerances.absolute, i), vectors.log2(tolerances.relative, i) + size);
      }
    }
  }

  /** Allows each component a few roundoffs of its own size, and a little of the largest one's. */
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
    Arrays.setAll(
        allowed,
        i ->
            inRange
                ? Logs.power(Math.max(allowed[i], least) + roundoffs)
                : Math.max(allowed[i], least) + roundoffs);
  }

  /** Sets one over each allowed error, in units of a power of ten. */
  public void reciprocals(int unit, double[] result) {
    for (int i = 0; i < allowed.length; i++) {
      result[i] =
          inRange
              ? 1 / allowed[i]
              : Logs.power(Math.min(unit * Logs.OF_TEN - allowed[i], 2 * MOST_OCTAVES));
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
    double squares = 0;
    for (int i = 0; i < allowed.length; i++) {
      double ratio =
          inRange
              ? factor * vectors.approximate(error, i) / allowed[i]
              : Logs.power(shift + vectors.log2(error, i) - allowed[i]);
      squares = maximum ? Math.max(squares, ratio * ratio) : squares + ratio * ratio;
    }
    return Math.min(Logs.rough(squares * tolerances.normWeight) / 2, MOST_OCTAVES);
  }

  /** What {@link Stepper#attempt} returns for an error with this logarithm. */
  public static double squared(double log2) {
    return Logs.power(2 * Math.min(log2, MOST_OCTAVES));
  }
}
