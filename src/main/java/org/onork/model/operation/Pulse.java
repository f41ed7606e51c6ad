package org.onork.model.operation;

/**
 * How a function can make a pulse that is smooth, but narrow enough to lie between the stages of a
 * step. It does so by turning a large change of some argument into a small range of values.
 *
 * @param argument the node whose change over a step must be bounded
 */
public record Pulse(Shape shape, int argument) {
  /** How the function levels off as the argument leaves zero. */
  public enum Shape {
    /** Within a few units, as exp, tanh and erf do. */
    EXPONENTIAL,
    /** Like 1/x or a logarithm, after a bend that is one unit wide, as atan does. */
    ARC_TANGENT,
    /** With no scale of its own, as 1/x and √x do. Only the ratio of two arguments matters. */
    ALGEBRAIC
  }
}
