package org.onork.ode;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.onork.number.Arithmetic;

/**
 * The problem y′ = f(t, y) with y given at the start: a {@link Problem} in double, or a {@link
 * GenericProblem} in any arithmetic. It is immutable, and safe to share if its callbacks are.
 *
 * @param <T> the type of a number
 * @param <V> the type of a vector: {@code double[]} or {@code T[]}
 */
public abstract sealed class InitialValueProblem<T extends Number, V>
    permits Problem, GenericProblem {
  final Setup<T, V> setup;

  InitialValueProblem(Setup<T, V> setup) {
    this.setup = setup;
  }

  /** Returns the arithmetic in which the problem is stated and solved. */
  public final Arithmetic<T> arithmetic() {
    return setup.initial().arithmetic();
  }

  /** Returns the time at which the state is given. */
  public final T start() {
    return setup.initial().time();
  }

  /** Returns the time to integrate to, which may lie before the start. */
  public final T end() {
    return setup.end().time();
  }

  /**
   * Returns whether the end was given as infinite. An event, an observer or the caller must then
   * end the run. In an arithmetic without an infinity, {@link #end} is then ±1e70.
   */
  public final boolean isEndless() {
    return setup.end().endless();
  }

  /** Returns the number of equations. */
  public final int dimension() {
    return setup.initial().dimension();
  }

  /** Returns a copy of the state at the start. */
  public abstract V initialState();

  /** Returns what messages and reports call this component: its given name, or else y[i]. */
  public final String name(int component) {
    Objects.checkIndex(component, dimension());
    return setup.names().isEmpty() ? "y[" + component + "]" : setup.names().get(component);
  }

  /** Returns the events, in the order in which they were added. */
  public final List<Event<T, V>> events() {
    return setup.events();
  }

  /** Returns this problem with no events. */
  public abstract InitialValueProblem<T, V> withoutEvents();

  /** Returns whether there is a Jacobian or a directional derivative. */
  public abstract boolean hasDerivative();

  /** Returns the times at which f is said to jump, in rising order. */
  public final List<T> breakpoints() {
    return setup.breakpoints();
  }

  /** Returns a copy of the pattern of the Jacobian, if the problem has been given one. */
  public final Optional<int[][]> sparsity() {
    return Optional.ofNullable(setup.pattern())
        .map(rows -> Arrays.stream(rows).map(int[]::clone).toArray(int[][]::new));
  }
}
