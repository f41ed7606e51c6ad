package org.onork.model.operation;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.number.Exact;
import org.onork.support.Interval;

/**
 * What a node of an expression does. This enum only names the operations; {@link OperationTable}
 * has the facts on each, which the methods here look up.
 */
public enum Op {
  /** A number. The first operand of this leaf, and of the other indexed ones, is its index. */
  LITERAL(0, Family.LEAF),
  PI(0, Family.LEAF),
  TIME(0, Family.LEAF),
  STATE(0, Family.LEAF),
  /** A component of the vector v in the directional derivative f_t + f_y v. */
  DIRECTION(0, Family.LEAF),
  /** The value at which a stepwise function is held between two discontinuities. */
  BRANCH(0, Family.LEAF),
  /** A constant whose value is given after the model has been compiled. */
  PARAMETER(0, Family.LEAF),
  /** A zero that is added to a constant, so that the model can be differentiated by it. */
  VARIATION(0, Family.LEAF),

  NEGATE(1, Family.ARITHMETIC),
  ADD(2, Family.ARITHMETIC),
  SUBTRACT(2, Family.ARITHMETIC),
  MULTIPLY(2, Family.ARITHMETIC),
  DIVIDE(2, Family.ARITHMETIC),

  /** The first operand, or 1 if both are zero. As a divisor it makes 0/0 come out as 0. */
  GUARD(2, Family.SELECTION),
  /** The second operand if the first is positive, and otherwise zero. */
  IF_POSITIVE(2, Family.SELECTION),
  /** The second operand if the first is zero, and otherwise zero. */
  IF_ZERO(2, Family.SELECTION),
  /** The first operand, or NaN if the second is NaN. */
  IF_DEFINED(2, Family.SELECTION),
  /** The element with the first operand's index in the second operand, a {@link NumberList}. */
  ELEMENT(2, Family.SELECTION),

  ABS(1, Family.PIECEWISE),
  SIGN(1, Family.PIECEWISE),
  FLOOR(1, Family.PIECEWISE),
  /** The truth, as 1 or 0, of x &gt; 0. Every comparison is made of this and the next two. */
  IS_POSITIVE(1, Family.PIECEWISE),
  IS_NONNEGATIVE(1, Family.PIECEWISE),
  IS_ZERO(1, Family.PIECEWISE),
  MIN(2, Family.PIECEWISE),
  MAX(2, Family.PIECEWISE),
  /**
   * How many elements of the second operand, an increasing {@link NumberList}, are at most the
   * first.
   */
  RANK(2, Family.PIECEWISE),

  POW(2, Family.POWER),
  SQRT(1, Family.POWER),
  CBRT(1, Family.POWER),
  HYPOT(2, Family.POWER),

  EXP(1, Family.EXPONENTIAL),
  EXPM1(1, Family.EXPONENTIAL),
  SINH(1, Family.EXPONENTIAL),
  COSH(1, Family.EXPONENTIAL),
  TANH(1, Family.EXPONENTIAL),
  ERF(1, Family.EXPONENTIAL),

  LOG(1, Family.LOGARITHM),
  LOG1P(1, Family.LOGARITHM),
  LOG10(1, Family.LOGARITHM),
  LOG2(1, Family.LOGARITHM),
  ASINH(1, Family.LOGARITHM),

  SIN(1, Family.TRIGONOMETRIC),
  COS(1, Family.TRIGONOMETRIC),
  TAN(1, Family.TRIGONOMETRIC),
  ASIN(1, Family.TRIGONOMETRIC),
  ACOS(1, Family.TRIGONOMETRIC),
  ATAN(1, Family.TRIGONOMETRIC),
  ATAN2(2, Family.TRIGONOMETRIC);

  /** The sections of the table. */
  enum Family {
    LEAF,
    ARITHMETIC,
    SELECTION,
    PIECEWISE,
    POWER,
    EXPONENTIAL,
    LOGARITHM,
    TRIGONOMETRIC
  }

  public final int arity;
  final Family family;

  /** Filled in on first use, so that a command links only the rules that its model needs. */
  @SuppressWarnings("ImmutableEnumChecker")
  private volatile @Nullable Facts facts;

  Op(int arity, Family family) {
    this.arity = arity;
    this.family = family;
  }

  private Facts facts() {
    Facts known = facts;
    if (known == null) {
      known = OperationTable.describe(this);
      facts = known;
    }
    return known;
  }

  /** Applies an operation that is not a leaf. One with a single operand ignores y. */
  @SuppressWarnings("unchecked") // A rule returns only numbers that its arithmetic has made.
  public <T extends Number> T apply(Arithmetic<T> a, T x, T y) {
    return (T) facts().value.apply((Arithmetic<Number>) a, x, y);
  }

  /** The exact result on two fractions, or null if this operation is not folded exactly. */
  public @Nullable Exact fold(@Nullable Exact x, @Nullable Exact y) {
    return x == null || y == null ? null : facts().exact.apply(x, y);
  }

  /** The class whose static method, named {@link #javaName}, computes this function on doubles. */
  public Class<?> javaClass() {
    return facts().javaClass;
  }

  public String javaName() {
    return Objects.requireNonNullElse(facts().javaName, name().toLowerCase(Locale.ROOT));
  }

  /** Bounds the value over ranges of the operands. */
  public Interval range(Interval x, Interval y) {
    return facts().range.apply(x, y);
  }

  /**
   * Adds the derivative of a call to its graph, given those of its operands. {@link Term#ZERO}
   * stands for a derivative that vanishes everywhere.
   */
  public int derivative(Call call, int dx, int dy) {
    return facts().derivative.apply(call, call.term(dx), call.term(dy)).node();
  }

  public SeriesRule seriesRule() {
    return facts().seriesRule;
  }

  /** For {@link SeriesRule#EQUIVALENT}, adds the simpler expression that has the same series. */
  public int equivalent(Call call) {
    return facts().equivalent.apply(call).node();
  }

  /**
   * The places where a call is not smooth. The expressions that mark them are added to its graph.
   */
  public List<Singularity> singularities(Call call) {
    return facts().singularities.apply(call);
  }

  /** Whether {@link #pulse} has an answer. This adds nothing to any graph. */
  public boolean mayPulse() {
    return facts().pulse != null;
  }

  /** How a call can make a narrow smooth pulse. The expression to watch is added to its graph. */
  public Optional<Pulse> pulse(Call call) {
    return Optional.ofNullable(facts().pulse).map(rule -> rule.apply(call));
  }

  /** Whether the value is undefined on a whole range of the operands. */
  public boolean isPartial() {
    return facts().partial;
  }

  /** Whether the operands may change places. */
  public boolean isCommutative() {
    return this == ADD || this == MULTIPLY;
  }

  /** Whether this is a leaf, or one of the operations that make a polynomial. */
  public boolean isPolynomial() {
    return family == Family.LEAF || (family == Family.ARITHMETIC && this != DIVIDE);
  }

  /** Whether the function is made of smooth pieces that meet in a kink or a jump. */
  public boolean isPiecewise() {
    return family == Family.PIECEWISE;
  }

  /** Whether the value is constant between its jumps. */
  public boolean isStepwise() {
    return isPiecewise() && arity == 1 && this != ABS;
  }

  /** Whether the first operand decides if the second counts at all. */
  public boolean isGate() {
    return this == IF_POSITIVE || this == IF_ZERO;
  }
}
