package org.onork.ode;

/** The work of a run. Only OnoRK implements this, and may add methods. */
public interface Statistics {
  /** {@return the number of accepted steps} */
  long steps();

  /** {@return the number of rejected steps} */
  long rejected();

  /** {@return the number of calls of f, those for differences and dense output included} */
  long evaluations();

  /** {@return the number of calls of the Jacobian or the directional derivative} */
  long derivatives();

  /**
   * {@return how often an implicit method has formed the Jacobian} What that took is among the
   * other counts too.
   */
  default long jacobians() {
    return 0;
  }

  /** {@return how often an implicit method has factored the matrix of its iteration} */
  default long factorings() {
    return 0;
  }
}
