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

  /**
   * An initial value, y′(0) = .... Statements such as y′(t) = ... and f(x) = ... look the same, and
   * are told apart once the whole file has been read.
   */
  record Initial(Target target, List<Expression> arguments, Expression value, Loops loops)
      implements Rule {}

  record Definition(Target target, Expression value, Loops loops) implements Rule {}

  record ClosedForm(Target target, Expression value, Loops loops) implements Rule {}

  /** m = [1, 2, 3], as a definition of each element. */
  record Listing(List<Definition> elements) implements Statement {
    public Target target() {
      return elements.get(0).target();
    }
  }

  record Span(Place place, String name, Expression start, Expression end) implements Statement {}

  /**
   * An event.
   *
   * @param condition that of {@code when}; null for {@code at}, which has the name of the time and
   *     its values instead
   * @param whenever whether it also acts when a reset makes the condition true
   * @param loops they make one event for each of their turns
   */
  record Trigger(
      Place place,
      String text,
      @Nullable Expression condition,
      boolean whenever,
      @Nullable Expression time,
      List<Times> times,
      List<Definition> assignments,
      boolean stops,
      Loops loops)
      implements Statement {}

  /** Evenly spaced times from a first to a last. A single time is both the first and the last. */
  record Times(Expression from, Expression to, Expression spacing) {}
}
