package org.onork.ode;

/** The work of a run. Only OnoRK implements this, and may add methods. */
public interface Statistics {
  /** Returns the number of accepted steps. */
  long steps();

  /** Returns the number of rejected steps. */
  long rejected();

  /** Returns the number of calls of f, those for differences and dense output included. */
  long evaluations();

  /** Returns the number of calls of the Jacobian or the directional derivative. */
  long derivatives();

  /**
   * Returns how often an implicit method has formed the Jacobian. What that took is among the other
   * counts too.
   */
  default long jacobians() {
    return 0;
  }

  /** Returns how often an implicit method has factored the matrix of its iteration. */
  default long factorings() {
    return 0;
  }
}
