package org.onork.model.syntax;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.onork.number.Arithmetic;

/** What a node of an expression does. */
public enum Op {
  /** Leaves. The first operand of a literal, a state or a direction is its index. */
  LITERAL(0),
  PI(0),
  TIME(0),
  STATE(0),
  DIRECTION(0),

  /** The value at which a switch is held: its sign, or its floor. */
  BRANCH(0),
  /** A constant whose value is given later, and a zero by which a constant is differentiated. */
  PARAMETER(0),
  VARIATION(0),

  NEGATE(1),
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  POW(2),
  /**
   * 1 if both operands are zero, and else the first: a divisor that is safe where it is unneeded.
   */
  GUARD(2),
  /** The second operand if the first is positive, and else zero. */
  IF_POSITIVE(2),
  /** The second operand if the first is zero, and else zero. */
  IF_ZERO(2),
  /** The first operand, unless the second is NaN. */
  IF_DEFINED(2),
  /** From here on, the functions that a text may call. */
  SQRT(1),
  CBRT(1),
  EXP(1),
  LOG(1),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  ATAN2(2),
  SINH(1),
  COSH(1),
  TANH(1),
  ABS(1),
  SIGN(1),
  FLOOR(1),
  MIN(2),
  MAX(2),

  /** These came later, so their names are not reserved. */
  LOG1P(1),
  EXPM1(1),
  LOG10(1),
  LOG2(1),
  ASINH(1),
  ERF(1),
  HYPOT(2);

  static final Map<String, Op> FUNCTIONS = functions();

  private static final Set<Op> PARTIAL = EnumSet.of(SQRT, LOG, POW, ASIN, ACOS, LOG1P, LOG10, LOG2);

  public final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  private static Map<String, Op> functions() {
    Map<String, Op> functions = new TreeMap<>(Map.of("ln", LOG));
    EnumSet.range(SQRT, MAX).forEach(op -> functions.put(op.name().toLowerCase(Locale.ROOT), op));
    return Collections.unmodifiableMap(functions);
  }

  /** Whether the value has a corner or a jump. */
  public boolean isSwitch() {
    return this == ABS || this == SIGN || this == FLOOR || this == MIN || this == MAX;
  }

  /** Whether the first operand decides if the second counts. */
  public boolean isGate() {
    return this == IF_POSITIVE || this == IF_ZERO;
  }

  /** Whether the value is undefined on a whole range of the operands. */
  public boolean isPartial() {
    return PARTIAL.contains(this);
  }

  /** Whether the value is constant between its jumps. */
  public boolean isStepwise() {
    return this == SIGN || this == FLOOR;
  }

  /** Applies an operation that is no leaf. One of a single operand ignores y. */
  public <T extends Number> T apply(Arithmetic<T> a, T x, T y) {
    return switch (this) {
      case NEGATE -> a.negate(x);
      case ADD -> a.add(x, y);
      case SUBTRACT -> a.subtract(x, y);
      case MULTIPLY -> a.multiply(x, y);
      case DIVIDE -> a.divide(x, y);
      case POW -> a.pow(x, y);
      case GUARD -> isZero(a, x) && isZero(a, y) ? a.of(1) : x;
      case IF_POSITIVE -> a.signum(x) > 0 ? y : a.of(0);
      case IF_ZERO -> isZero(a, x) ? y : a.of(0);
      case IF_DEFINED -> a.isFinite(y) || a.signum(y) != 0 ? x : y;
      case SQRT -> a.sqrt(x);
      case CBRT -> a.cbrt(x);
      case EXP -> a.exp(x);
      case LOG -> a.log(x);
      case SIN -> a.sin(x);
      case COS -> a.cos(x);
      case TAN -> a.tan(x);
      case ASIN -> a.asin(x);
      case ACOS -> a.acos(x);
      case ATAN -> a.atan(x);
      case ATAN2 -> a.atan2(x, y);
      case SINH -> a.sinh(x);
      case COSH -> a.cosh(x);
      case TANH -> a.tanh(x);
      case ABS -> a.abs(x);
      case SIGN -> a.signum(x) == 0 ? x : a.of(a.signum(x));
      case FLOOR -> a.floor(x);
      case MIN -> a.min(x, y);
      case MAX -> a.max(x, y);
      case LOG1P, EXPM1, LOG10, LOG2, ASINH, ERF, HYPOT -> SpecialFunctions.apply(this, a, x, y);
      case LITERAL, PI, TIME, STATE, DIRECTION, BRANCH, PARAMETER, VARIATION ->
          throw new IllegalStateException(this + " is a leaf");
    };
  }

  private static <T extends Number> boolean isZero(Arithmetic<T> a, T x) {
    return a.signum(x) == 0 && a.isFinite(x);
  }
}
