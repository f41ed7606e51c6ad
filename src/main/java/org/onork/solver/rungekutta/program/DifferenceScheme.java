package org.onork.solver.rungekutta.program;

import org.onork.method.Method;
import org.onork.number.Arithmetic;

/**
 * How differences of f stand in for a method's derivative stages. Each scheme suits the weights of
 * one formula, in which the leading errors of its differences cancel.
 */
public enum DifferenceScheme {
  /** The method takes no differences. */
  NONE(0, 1, 1, 0),

  /** Ono's scheme for five stages: one forward difference, whose leading error has no weight. */
  SINGLE(3, 5.0 / 6, 1, 0),

  /**
   * Ono's scheme for six stages: a forward difference at the start, and a backward one at the end.
   */
  BALANCED(2, 3.0 / 4, 1, 0),

  /**
   * Two values of f for each Df. At the start they lie 2δ and 4δ ahead, and at the end δ to each
   * side. With the weights of RKD8, all but a fourteenth of their leading errors cancels.
   */
  SECOND_ORDER(1, 0.85, 4, 1),

  /**
   * The same at the start, and 2δ and 5δ back at the end. The leading errors are then as 8 to 10.
   * RKD10 weighs them as 1.22 to −1, so all but a fortieth cancels.
   */
  SECOND_ORDER_ONE_SIDED(1, 0.9, 5, 1);

  /** The power of h in Ono's E_N, the error that the differences add over a run. */
  public final int errorPower;

  /** The fraction of an arithmetic's digits beyond which the differences limit the accuracy. */
  public final double usableDigits;

  /** The largest multiple of δ by which a value of f lies from the point of its stage. */
  public final int reach;

  /** For a scheme of second order, the best δ over the cube root of the unit roundoff; else 0. */
  private final double cubeRoots;

  DifferenceScheme(int errorPower, double usableDigits, int reach, double cubeRoots) {
    this.errorPower = errorPower;
    this.usableDigits = usableDigits;
    this.reach = reach;
    this.cubeRoots = cubeRoots;
  }

  public static DifferenceScheme of(Method method) {
    return method.usesDifferences() ? TableauTraits.of(method).differences() : NONE;
  }

  public boolean isSecondOrder() {
    return cubeRoots > 0;
  }

  /** Returns the δ at which truncation and rounding balance, if f has a time scale of 1. */
  public <T extends Number> T unit(Arithmetic<T> a) {
    return isSecondOrder()
        ? a.multiply(a.of(cubeRoots), a.cbrt(a.unitRoundoff()))
        : a.sqrt(a.multiply(a.of(4), a.unitRoundoff()));
  }

  /** Returns the constant δ: Ono's, or its counterpart for a difference of second order. */
  public <T extends Number> T constantOffset(Arithmetic<T> a) {
    return isSecondOrder() ? unit(a) : a.paperOffset();
  }

  /**
   * Returns the time scale by which {@link #unit} is multiplied.
   *
   * @param bend the time T over which f bends
   * @param buildUp the time Y in which f would build up the state from zero
   */
  public double timeScale(double bend, double buildUp) {
    return isSecondOrder()
        ? Math.cbrt(bend * bend * (bend + buildUp))
        : Math.sqrt(bend * (bend + buildUp));
  }
}
