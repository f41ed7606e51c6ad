package org.onork.model.operation;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;
import org.onork.support.Interval;

/** One row of the {@link OperationTable}. It does not change once the table has returned it. */
final class Facts {
  /** The value in any arithmetic. */
  interface Value {
    Number apply(Arithmetic<Number> a, Number x, Number y);
  }

  /** The value of an operation with one operand. */
  interface UnaryValue {
    Number apply(Arithmetic<Number> a, Number x);
  }

  /** The derivative of a call, given the derivatives of its operands. */
  interface Derivative {
    Term apply(Call call, Term dx, Term dy);
  }

  final Value value;
  final BinaryOperator<Interval> range;
  final Derivative derivative;
  BiFunction<Exact, Exact, @Nullable Exact> exact = (x, y) -> null;
  Class<?> javaClass = Math.class;
  @Nullable String javaName;
  SeriesRule seriesRule = SeriesRule.CHAIN;
  Function<Call, Term> equivalent = call -> call.value;
  Function<Call, List<Singularity>> singularities = call -> List.of();
  @Nullable Function<Call, Pulse> pulse;
  boolean partial;

  private Facts(Value value, BinaryOperator<Interval> range, Derivative derivative) {
    this.value = value;
    this.range = range;
    this.derivative = derivative;
  }

  static Facts binary(Value value, BinaryOperator<Interval> range, Derivative derivative) {
    return new Facts(value, range, derivative);
  }

  static Facts unary(
      UnaryValue value, UnaryOperator<Interval> range, BiFunction<Call, Term, Term> derivative) {
    return new Facts(
        (a, x, y) -> value.apply(a, x),
        (x, y) -> range.apply(x),
        (call, dx, dy) -> derivative.apply(call, dx));
  }

  /** A function that is defined everywhere, and rises or falls throughout. */
  static Facts monotone(UnaryValue value, BiFunction<Call, Term, Term> derivative) {
    return monotone(value, Interval.ENTIRE, derivative);
  }

  /** A function that rises or falls throughout its domain. */
  @SuppressWarnings("unchecked") // The rule is given only doubles.
  static Facts monotone(
      UnaryValue value, Interval domain, BiFunction<Call, Term, Term> derivative) {
    Arithmetic<Number> doubles = (Arithmetic<Number>) (Arithmetic<?>) Arithmetics.DOUBLE;
    Facts facts =
        unary(
            value,
            x ->
                x.within(domain.lo(), domain.hi())
                    .monotone(end -> value.apply(doubles, end).doubleValue()),
            derivative);
    facts.partial = !domain.equals(Interval.ENTIRE);
    return facts;
  }

  Facts exactly(BiFunction<Exact, Exact, @Nullable Exact> rule) {
    exact = rule;
    return this;
  }

  /** Names the static method on doubles, where that is not the one of the same name in Math. */
  Facts compiledAs(Class<?> owner, String name) {
    javaClass = owner;
    javaName = name;
    return this;
  }

  Facts series(SeriesRule rule) {
    seriesRule = rule;
    return this;
  }

  Facts seriesOf(Function<Call, Term> expression) {
    equivalent = expression;
    return series(SeriesRule.EQUIVALENT);
  }

  Facts singular(Function<Call, List<Singularity>> rule) {
    singularities = rule;
    return this;
  }

  Facts singular(Singularity.Kind kind, Function<Call, Term> marker) {
    return singular(call -> Singularity.at(kind, marker.apply(call)));
  }

  Facts pulse(Function<Call, Pulse> rule) {
    pulse = rule;
    return this;
  }

  Facts pulse(Pulse.Shape shape, Function<Call, Term> argument) {
    return pulse(call -> new Pulse(shape, argument.apply(call).node()));
  }

  /** Declares a pulse in the first operand. */
  Facts pulse(Pulse.Shape shape) {
    return pulse(shape, call -> call.x);
  }

  Facts partial() {
    partial = true;
    return this;
  }
}
