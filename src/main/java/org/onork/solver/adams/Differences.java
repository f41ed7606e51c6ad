package org.onork.solver.adams;

import org.onork.solver.system.Vectors;

/**
 * Krogh's modified divided differences Φ of f at the present point, with the coefficients of the
 * planned step. These depend only on the sizes of the last steps: β scales each difference to the
 * step, and g weighs the scaled ones.
 */
interface Differences<T extends Number, V> {
  /** From this length on, loops over whole vectors are the faster way. */
  int LONG_VECTOR = 48;

  /** It can hold so many differences. */
  @SuppressWarnings("unchecked") // The class of the vectors settles T and V.
  static <T extends Number, V> Differences<T, V> of(Vectors<T, V> vectors, int most) {
    return vectors instanceof Vectors.OfDouble && vectors.dimension() < LONG_VECTOR
        ? (Differences<T, V>) new DoubleDifferences(vectors.dimension(), most)
        : new GenericDifferences<>(vectors, most);
  }

  /** Starts with f as the only difference. */
  void start(V slope);

  /** Computes the coefficients for so many differences. There is one more of the g. */
  void plan(T step, int count);

  /** The planned step, over its distance from an earlier point. */
  T alpha(int index);

  T g(int index);

  /** A new vector with one scaled difference. */
  V scaled(int index);

  /** Sets the result to Σ g β Φ over the first differences. */
  void predict(int count, V result);

  /**
   * Subtracts the scaled differences in a range, one after the other. The result may be the value.
   */
  void subtract(V value, int from, int to, V result);

  /** Moves to the end of the planned step, where f has this value. That adds one difference. */
  void accept(V slope, int count);
}
