package org.onork.model.operation;

import static org.onork.model.operation.Facts.binary;
import static org.onork.model.operation.Facts.monotone;
import static org.onork.model.operation.Facts.unary;
import static org.onork.model.operation.Pulse.Shape.ALGEBRAIC;
import static org.onork.model.operation.Pulse.Shape.ARC_TANGENT;
import static org.onork.model.operation.Pulse.Shape.EXPONENTIAL;
import static org.onork.model.operation.Singularity.Kind.END_OF_DOMAIN;
import static org.onork.model.operation.Singularity.Kind.JUMP;
import static org.onork.model.operation.Singularity.Kind.JUMP_AT_INTEGERS;
import static org.onork.model.operation.Singularity.Kind.KINK;
import static org.onork.model.operation.Singularity.Kind.POLE;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.onork.number.Arithmetic;
import org.onork.number.Exact;
import org.onork.support.Interval;

/**
 * All that is known about each operation. A row gives its value, its range over intervals and its
 * derivative. It goes on with the rule for its Taylor series if that is not the chain rule, the
 * places where it is not smooth, and the pulses that it can make.
 *
 * <p>In a rule, c is the call, with the operands c.x and c.y and the result c.value.
 */
final class OperationTable {
  private static final Interval ONE = new Interval(1, 1);
  private static final Interval UNIT = new Interval(-1, 1);
  private static final Interval POSITIVE = new Interval(0, Double.POSITIVE_INFINITY);

  /** A higher power rises as steeply as an exponential, and is watched like one. */
  private static final double LARGEST_MILD_POWER = 8;

  private OperationTable() {}

  static Facts describe(Op op) {
    return switch (op.family) {
      case LEAF -> leaf(op);
      case ARITHMETIC -> arithmetic(op);
      case SELECTION -> selection(op);
      case PIECEWISE -> piecewise(op);
      case POWER -> power(op);
      case EXPONENTIAL -> exponential(op).pulse(EXPONENTIAL);
      case LOGARITHM -> logarithm(op);
      case TRIGONOMETRIC -> trigonometric(op);
    };
  }

  /** A leaf gets its value and its derivative from whoever evaluates the graph. */
  private static Facts leaf(Op op) {
    return unary(
            (a, x) -> {
              throw missing(op);
            },
            x -> Interval.ENTIRE,
            (c, dx) -> dx)
        .series(SeriesRule.CONSTANT);
  }

  private static Facts arithmetic(Op op) {
    return switch (op) {
      case NEGATE ->
          unary(Arithmetic::negate, Interval::negate, (c, dx) -> dx.negate())
              .exactly((x, y) -> x.negate())
              .series(SeriesRule.LINEAR);
      case ADD ->
          binary(Arithmetic::add, Interval::add, (c, dx, dy) -> dx.plus(dy))
              .exactly(Exact::add)
              .series(SeriesRule.LINEAR);
      case SUBTRACT ->
          binary(Arithmetic::subtract, Interval::subtract, (c, dx, dy) -> dx.minus(dy))
              .exactly(Exact::subtract)
              .series(SeriesRule.LINEAR);
      case MULTIPLY ->
          binary(
                  Arithmetic::multiply,
                  Interval::multiply,
                  (c, dx, dy) -> dx.times(c.y).plus(c.x.times(dy)))
              .exactly(Exact::multiply)
              .series(SeriesRule.PRODUCT);
      case DIVIDE ->
          binary(
                  Arithmetic::divide,
                  Interval::divide,
                  (c, dx, dy) -> dx.minus(c.value.times(dy)).over(c.y))
              .exactly((x, y) -> y.signum() == 0 ? null : x.divide(y))
              .series(SeriesRule.QUOTIENT)
              .singular(POLE, c -> c.y)
              .pulse(ALGEBRAIC, c -> c.y);
      default -> throw missing(op);
    };
  }

  /**
   * These list no singularity. In equations, their conditions are made of comparisons, which have
   * it.
   */
  private static Facts selection(Op op) {
    return switch (op) {
      case GUARD ->
          binary(
                  (a, x, y) -> isZero(a, x) && isZero(a, y) ? a.of(1) : x,
                  (x, y) -> x.contains(0) && y.contains(0) ? x.hull(ONE) : x,
                  (c, dx, dy) -> dx)
              .compiledAs(SpecialFunctions.class, "guard")
              .seriesOf(c -> c.x);
      case IF_DEFINED ->
          binary(
                  (a, x, y) -> a.isFinite(y) || a.signum(y) != 0 ? x : y,
                  (x, y) -> x,
                  (c, dx, dy) -> dx)
              .compiledAs(SpecialFunctions.class, "ifDefined")
              .seriesOf(c -> c.x);
      case ELEMENT ->
          binary(NumberList::element, NumberList::element, (c, dx, dy) -> c.term(Term.ZERO))
              .compiledAs(NumberList.class, "element")
              .series(SeriesRule.CONSTANT);
      case IF_POSITIVE ->
          binary(
                  (a, x, y) -> a.signum(x) > 0 ? y : a.of(0),
                  (x, y) -> gated(x.lo() > 0, x.hi() > 0, y),
                  (c, dx, dy) -> c.x.apply(op, dy))
              .compiledAs(SpecialFunctions.class, "ifPositive")
              .series(SeriesRule.GATE);
      case IF_ZERO ->
          binary(
                  (a, x, y) -> isZero(a, x) ? y : a.of(0),
                  (x, y) -> gated(x.most() == 0, x.contains(0), y),
                  (c, dx, dy) -> c.x.apply(op, dy))
              .compiledAs(SpecialFunctions.class, "ifZero")
              .series(SeriesRule.GATE);
      default -> throw missing(op);
    };
  }

  private static Facts piecewise(Op op) {
    return switch (op) {
      case ABS ->
          unary(Arithmetic::abs, Interval::abs, OperationTable::slopeOfAbs)
              .seriesOf(c -> c.x.apply(Op.SIGN).times(c.x))
              .singular(KINK, c -> c.x);
      case SIGN ->
          monotone((a, x) -> a.signum(x) == 0 ? x : a.of(a.signum(x)), (c, dx) -> c.term(Term.ZERO))
              .compiledAs(Math.class, "signum")
              .series(SeriesRule.CONSTANT)
              .singular(JUMP, c -> c.x);
      case FLOOR ->
          monotone(Arithmetic::floor, (c, dx) -> c.term(Term.ZERO))
              .series(SeriesRule.CONSTANT)
              .singular(JUMP_AT_INTEGERS, c -> c.x);
      case RANK ->
          binary(NumberList::rank, NumberList::rank, (c, dx, dy) -> c.term(Term.ZERO))
              .compiledAs(NumberList.class, "rank")
              .series(SeriesRule.CONSTANT);
      case IS_POSITIVE -> comparison(sign -> sign > 0, "isPositive");
      case IS_NONNEGATIVE -> comparison(sign -> sign >= 0, "isNonnegative");
      case IS_ZERO -> comparison(sign -> sign == 0, "isZero");
      case MIN ->
          binary(Arithmetic::min, Interval::min, (c, dx, dy) -> slopeOfLeader(c, op, dx, dy))
              .seriesOf(c -> leader(c, op))
              .singular(KINK, c -> lead(c, op));
      case MAX ->
          binary(Arithmetic::max, Interval::max, (c, dx, dy) -> slopeOfLeader(c, op, dx, dy))
              .seriesOf(c -> leader(c, op))
              .singular(KINK, c -> lead(c, op));
      default -> throw missing(op);
    };
  }

  /** A comparison with zero. It passes a NaN on, so that an undefined condition is noticed. */
  private static Facts comparison(IntPredicate holds, String javaName) {
    return unary(
            (a, x) ->
                !a.isFinite(x) && a.signum(x) == 0 ? x : a.of(holds.test(a.signum(x)) ? 1 : 0),
            x -> {
              int[] truths =
                  IntStream.rangeClosed((int) Math.signum(x.lo()), (int) Math.signum(x.hi()))
                      .map(sign -> holds.test(sign) ? 1 : 0)
                      .sorted()
                      .toArray();
              return new Interval(truths[0], truths[truths.length - 1]);
            },
            (c, dx) -> c.term(Term.ZERO))
        .compiledAs(SpecialFunctions.class, javaName)
        .series(SeriesRule.CONSTANT)
        .singular(JUMP, c -> c.x);
  }

  private static Facts power(Op op) {
    return switch (op) {
      case POW ->
          binary(Arithmetic::pow, Interval::pow, OperationTable::slopeOfPower)
              .partial()
              .series(SeriesRule.POWER)
              .singular(OperationTable::singularitiesOfPower)
              .pulse(OperationTable::pulseOfPower);
      case SQRT ->
          monotone(Arithmetic::sqrt, POSITIVE, (c, dx) -> dx.guardedOver(c.value.plus(c.value)))
              .series(SeriesRule.ROOT)
              .singular(END_OF_DOMAIN, c -> c.x)
              .pulse(ALGEBRAIC);
      case CBRT ->
          monotone(Arithmetic::cbrt, (c, dx) -> dx.guardedOver(c.number(3).times(c.value.square())))
              .singular(KINK, c -> c.x)
              .pulse(ALGEBRAIC);
      case HYPOT ->
          binary(
                  SpecialFunctions::hypot,
                  Interval::hypot,
                  (c, dx, dy) -> c.x.times(dx).plus(c.y.times(dy)).guardedOver(c.value))
              .seriesOf(c -> squares(c).apply(Op.SQRT))
              .singular(END_OF_DOMAIN, OperationTable::squares)
              .pulse(ALGEBRAIC, c -> c.value);
      default -> throw missing(op);
    };
  }

  private static Facts exponential(Op op) {
    return switch (op) {
      case EXP -> monotone(Arithmetic::exp, (c, dx) -> c.value.times(dx));
      case EXPM1 -> monotone(SpecialFunctions::expm1, (c, dx) -> c.x.apply(Op.EXP).times(dx));
      case SINH -> monotone(Arithmetic::sinh, (c, dx) -> c.x.apply(Op.COSH).times(dx));
      case COSH ->
          unary(
              Arithmetic::cosh,
              x -> x.abs().monotone(Math::cosh),
              (c, dx) -> c.x.apply(Op.SINH).times(dx));
      case TANH -> monotone(Arithmetic::tanh, (c, dx) -> oneMinusSquare(c, c.value).times(dx));
      case ERF ->
          monotone(SpecialFunctions::erf, (c, dx) -> gaussian(c).times(dx))
              .compiledAs(SpecialFunctions.class, "erf");
      default -> throw missing(op);
    };
  }

  private static Facts logarithm(Op op) {
    return switch (op) {
      case LOG ->
          monotone(Arithmetic::log, POSITIVE, (c, dx) -> dx.over(c.x))
              .singular(POLE, c -> c.x)
              .pulse(ALGEBRAIC);
      case LOG1P ->
          monotone(
                  SpecialFunctions::log1p,
                  new Interval(-1, Double.POSITIVE_INFINITY),
                  (c, dx) -> dx.over(c.one().plus(c.x)))
              .singular(POLE, c -> c.one().plus(c.x))
              .pulse(ALGEBRAIC, c -> c.one().plus(c.x));
      case LOG10 -> logarithmTo(10, SpecialFunctions::log10);
      case LOG2 ->
          logarithmTo(2, SpecialFunctions::log2).compiledAs(SpecialFunctions.class, "log2");
      case ASINH ->
          monotone(SpecialFunctions::asinh, (c, dx) -> dx.over(c.x.apply(Op.HYPOT, c.one())))
              .compiledAs(SpecialFunctions.class, "asinh")
              .pulse(ARC_TANGENT);
      default -> throw missing(op);
    };
  }

  private static Facts logarithmTo(int base, Facts.UnaryValue value) {
    return monotone(value, POSITIVE, (c, dx) -> dx.over(c.x.times(c.number(base).apply(Op.LOG))))
        .singular(POLE, c -> c.x)
        .pulse(ALGEBRAIC);
  }

  private static Facts trigonometric(Op op) {
    return switch (op) {
      case SIN -> unary(Arithmetic::sin, Interval::sin, (c, dx) -> c.x.apply(Op.COS).times(dx));
      case COS ->
          unary(Arithmetic::cos, Interval::cos, (c, dx) -> c.x.apply(Op.SIN).times(dx).negate());
      case TAN ->
          unary(Arithmetic::tan, Interval::tan, (c, dx) -> c.one().plus(c.value.square()).times(dx))
              .singular(POLE, c -> c.x.apply(Op.COS));
      case ASIN ->
          monotone(Arithmetic::asin, UNIT, OperationTable::slopeOfAsin)
              .singular(OperationTable::endsOfUnitRange);
      case ACOS ->
          monotone(Arithmetic::acos, UNIT, (c, dx) -> slopeOfAsin(c, dx).negate())
              .singular(OperationTable::endsOfUnitRange);
      case ATAN ->
          monotone(Arithmetic::atan, (c, dx) -> dx.over(c.one().plus(c.x.square())))
              .pulse(ARC_TANGENT);
      // The first operand is the ordinate, so the cut lies where it is zero and the second
      // negative.
      case ATAN2 ->
          binary(
                  Arithmetic::atan2,
                  Interval::atan2,
                  (c, dx, dy) -> c.y.times(dx).minus(c.x.times(dy)).guardedOver(squares(c)))
              .series(SeriesRule.ANGLE)
              .singular(c -> List.of(new Singularity(JUMP, c.x.node(), c.y.node())))
              .pulse(ALGEBRAIC, OperationTable::squares);
      default -> throw missing(op);
    };
  }

  private static IllegalStateException missing(Op op) {
    return new IllegalStateException("The table has no such rule for " + op + ".");
  }

  private static boolean isZero(Arithmetic<Number> a, Number x) {
    return a.signum(x) == 0 && a.isFinite(x);
  }

  private static Interval gated(boolean alwaysOpen, boolean sometimesOpen, Interval value) {
    return alwaysOpen ? value : sometimesOpen ? value.hull(Interval.ZERO) : Interval.ZERO;
  }

  private static Term squares(Call c) {
    return c.x.square().plus(c.y.square());
  }

  /** 1 − x², as a product that does not cancel near ±1. */
  private static Term oneMinusSquare(Call c, Term x) {
    return c.one().minus(x).times(c.one().plus(x));
  }

  private static Term gaussian(Call c) {
    return c.number(2).over(c.pi().apply(Op.SQRT)).times(c.x.square().negate().apply(Op.EXP));
  }

  private static Term slopeOfAsin(Call c, Term dx) {
    return dx.guardedOver(oneMinusSquare(c, c.x).apply(Op.SQRT));
  }

  private static List<Singularity> endsOfUnitRange(Call c) {
    return Singularity.at(END_OF_DOMAIN, c.one().minus(c.x), c.one().plus(c.x));
  }

  /** A difference that is positive where min or max takes its first operand. */
  private static Term lead(Call c, Op op) {
    return op == Op.MAX ? c.x.minus(c.y) : c.y.minus(c.x);
  }

  private static Term leader(Call c, Op op) {
    Term first = lead(c, op).apply(Op.IF_POSITIVE, c.one());
    return first.apply(Op.IF_POSITIVE, c.x).plus(first.apply(Op.IF_ZERO, c.y));
  }

  private static Term slopeOfLeader(Call c, Op op, Term dx, Term dy) {
    Term lead = lead(c, op);
    return lead.apply(Op.IF_POSITIVE, dx)
        .plus(lead.negate().apply(Op.IF_POSITIVE, dy))
        .plus(lead.apply(Op.IF_ZERO, slopeAtTie(c, op, dx, dy)));
  }

  private static Term slopeOfAbs(Call c, Term dx) {
    Term atKink = slopeAtTie(c, Op.MAX, dx, dx.negate());
    return c.x.apply(Op.SIGN).times(dx).plus(c.x.apply(Op.IF_ZERO, atKink));
  }

  /** Where both operands are equal, the slope is that of the one which leads a moment later. */
  private static Term slopeAtTie(Call c, Op op, Term dx, Term dy) {
    return dx.apply((op == Op.MAX) == c.backward ? Op.MIN : Op.MAX, dy);
  }

  /** y x^(y−1) dx + x^y log(x) dy, guarded so that it is zero where x rests at zero. */
  private static Term slopeOfPower(Call c, Term dx, Term dy) {
    Exact exponent = c.exactY();
    Term slope = c.term(Term.ZERO);
    if (!dx.isZero() && !Exact.ZERO.equals(exponent)) {
      boolean steep =
          exponent == null || (exponent.signum() > 0 && exponent.compareTo(Exact.ONE) < 0);
      Term base = steep ? c.x.apply(Op.GUARD, dx) : c.x;
      slope = c.y.times(base.apply(Op.POW, c.y.minus(c.one()))).times(dx);
    }
    return dy.isZero()
        ? slope
        : slope.plus(c.value.times(c.x.apply(Op.GUARD, c.value).apply(Op.LOG)).times(dy));
  }

  /** An exponent that is not a literal may turn out to make a pole, or an end of the domain. */
  private static List<Singularity> singularitiesOfPower(Call c) {
    Exact exponent = c.exactY();
    if (exponent == null) {
      return List.of(
          new Singularity(POLE, c.x.node(), c.y.node()),
          new Singularity(END_OF_DOMAIN, c.x.node(), c.y.negate().node()));
    }
    if (exponent.signum() < 0) {
      return Singularity.at(POLE, c.x);
    }
    return Exact.of(exponent.longValue()).equals(exponent)
        ? List.of()
        : Singularity.at(END_OF_DOMAIN, c.x);
  }

  private static Pulse pulseOfPower(Call c) {
    Exact exponent = c.exactY();
    return exponent != null && Math.abs(exponent.doubleValue()) <= LARGEST_MILD_POWER
        ? new Pulse(ALGEBRAIC, c.x.node())
        : new Pulse(EXPONENTIAL, c.y.times(c.x.apply(Op.ABS).apply(Op.LOG)).node());
  }
}
