package org.onork.model.operation;

/** The kind of recurrence that gives the Taylor coefficients of an operation's value. */
public enum SeriesRule {
  /** All coefficients after the first are zero. */
  CONSTANT,
  /** Each coefficient is the operation applied to the same coefficient of the operands. */
  LINEAR,
  /** The series of the second operand, or zero, as the value of the first decides. */
  GATE,
  /** Cauchy's product. */
  PRODUCT,
  /** c = x/y follows from the product c y = x. */
  QUOTIENT,
  /** c = √x follows from the product c c = x. */
  ROOT,
  /** c = x^y is a repeated product, or follows from its logarithmic derivative. */
  POWER,
  /** c = atan2(x, y) follows from (x² + y²) c′ = y x′ − x y′. */
  ANGLE,
  /** c = F(x) follows from c′ = F′(x) x′, with the derivative that the table gives. */
  CHAIN,
  /** The series of {@link Op#equivalent}. */
  EQUIVALENT
}
