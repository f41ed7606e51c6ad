package org.onork.ode;

/**
 * Follows a run as it goes. It must not change anything that f reads: the solver has already
 * evaluated f for the next step, so the result would be wrong without a warning. For a control
 * loop, use {@link org.onork.solver.Solver#start}.
 *
 * @param <S> what it is shown: a {@link Step} or a {@link State}
 */
@FunctionalInterface
public interface Observer<S> {
  /** Returns true to go on, and false to end the run here. */
  boolean observe(S item);
}
