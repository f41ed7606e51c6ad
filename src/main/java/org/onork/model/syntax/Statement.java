package org.onork.model.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One statement of a problem, as it was written. */
public sealed interface Statement {
  /** What stands on a left side, such as y, x″ or u[i]′. */
  record Target(Place place, String name, List<Expression> indices, int primes) {
    public String spelled() {
      return name + "'".repeat(primes);
    }
  }

  /** A statement that gives an expression to a name, or to elements of an array. */
  sealed interface Rule extends Statement {
    Target target();

    Expression value();

    Loops loops();
  }

  /** y″ = ..., where {@code time} is the t of dy/dt or of y′(t), if one was written. */
  record Equation(Target target, @Nullable String time, Expression value, Loops loops)
      implements Rule {}

  /** y′(0) = ...; also y′(t) = ... and f(x) = ..., until the other statements are known. */
  record Initial(Target target, List<Expression> arguments, Expression value, Loops loops)
      implements Rule {}

  record Definition(Target target, Expression value, Loops loops) implements Rule {}

  record ClosedForm(Target target, Expression value, Loops loops) implements Rule {}

  /** m = [1, 2, 3], as a definition of each element. */
  record Listing(List<Definition> elements) implements Statement {}

  record Interval(Place place, String name, Expression start, Expression end)
      implements Statement {}

  /**
   * An event.
   *
   * @param condition that of {@code when}; null for {@code at}, which has the name of the time and
   *     its values instead
   * @param loops they make one event for each of their turns
   */
  record Trigger(
      Place place,
      String text,
      @Nullable Expression condition,
      @Nullable Expression time,
      List<Times> times,
      List<Definition> assignments,
      boolean stops,
      Loops loops)
      implements Statement {}

  /** The times from one to another at a spacing. A single time is its own end. */
  record Times(Expression from, Expression to, Expression spacing) {}
}
