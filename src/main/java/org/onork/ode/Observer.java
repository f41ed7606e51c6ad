package org.onork.ode;

/**
 * Follows a run as it goes.
 *
 * @param <S> what it is shown: a {@link Step} or a {@link State}
 */
@FunctionalInterface
public interface Observer<S> {
  /** {@return true to go on, and false to end the run here} */
  boolean observe(S item);
}
