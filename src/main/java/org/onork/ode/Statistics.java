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
}
