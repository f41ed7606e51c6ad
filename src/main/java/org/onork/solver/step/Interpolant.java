package org.onork.solver.step;

/** The solution within one step. It stays valid after the run has moved on. */
public interface Interpolant<T extends Number, V> {
  /** A new vector with the state at this time. */
  V at(T time);

  /** A new vector with the derivative of {@link #at}. */
  V slopeAt(T time);
}
