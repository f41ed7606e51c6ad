package org.onork.model.syntax;

import org.jspecify.annotations.Nullable;

/** One statement of a problem, as it was written. */
public sealed interface Statement {
  Place place();

  /** y″ = ..., where {@code time} is the t of dy/dt or of y′(t), if one was written. */
  record Equation(Place place, String name, int order, @Nullable String time, Expression value)
      implements Statement {}

  /** y′(0) = ...; also y′(t) = ..., until the name of the time is known. */
  record Initial(Place place, String name, int primes, Expression time, Expression value)
      implements Statement {}

  record Definition(Place place, String name, Expression value) implements Statement {}

  record Interval(Place place, String name, Expression start, Expression end)
      implements Statement {}

  record ClosedForm(Place place, String name, int primes, Expression value) implements Statement {}
}
