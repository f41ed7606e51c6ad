package org.onork.ode;

/**
 * An accepted step, as an {@link Observer} sees it. Only OnoRK implements this, and may add
 * methods.
 *
 * <p>The interpolant is built when it is first used. If that happens during the observer's call,
 * the step stays usable afterwards.
 */
public interface Step {
  /** Returns where the step began. */
  State start();

  /** Returns where the step ended, or where an event cut it short. */
  State end();

  /** Returns how many attempts were rejected before this one passed. */
  int rejections();

  /**
   * Returns the state at a time within the step. Outside it, the polynomial is extrapolated.
   *
   * @throws IllegalStateException if the run has moved on and no interpolant was built
   */
  State at(Number time);

  /**
   * Returns the derivative of {@link #at} with respect to time.
   *
   * @throws IllegalStateException if the run has moved on and no interpolant was built
   */
  State slopeAt(Number time);
}
