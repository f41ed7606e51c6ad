package org.onork.solver.system;

/** The Taylor polynomials of a solution of symbolic equations, in θ = (t − start)/scale. */
public interface Expansion<T extends Number, V> {
  /** Computes the coefficients at a point. Returns false if they are not all finite. */
  boolean expand(T time, V state, double scale);

  /** The logarithm to base 2 of the size of a coefficient. */
  double log2(int component, int order);

  /** Whether coefficients are kept to a fixed place, and so serve only for θ up to 1. */
  boolean isFixedPoint();

  /** Sets the change of the state from θ = 0, and its derivative with respect to θ. */
  void evaluate(T theta, V change, V rate);

  /** The present polynomials, which later expansions leave alone. */
  Polynomials<T, V> copy();

  /** As {@link Expansion#evaluate}. Threads may share it. */
  interface Polynomials<T, V> {
    void evaluate(T theta, V change, V rate);
  }
}
