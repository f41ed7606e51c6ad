package org.onork.solver.rungekutta.program;

import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;

/** How a method takes its differences, and what they cost in accuracy. */
public enum DifferenceScheme {
  /** The method takes none. */
  NONE(0, 1),

  /** Ono's for five stages: one difference, at the start, whose leading error has no weight. */
  SINGLE(3, 5.0 / 6),

  /**
   * Ono's for six stages: forward at the start and backward at the end, so that their errors
   * cancel.
   */
  BALANCED(2, 3.0 / 4),

  /**
   * Two values of f for each Df. At the start they lie 2δ and 4δ ahead, and at the end δ to each
   * side. With the weights of RKD8, all but a fourteenth of their leading errors then cancels.
   */
  SECOND_ORDER(1, 0.85);

  /** The power of h in Ono's E_N, the error that the differences add over a run. */
  public final int errorPower;

  /**
   * The part of an arithmetic's digits at which the estimate's noise meets the truncation error.
   */
  public final double usableDigits;

  DifferenceScheme(int errorPower, double usableDigits) {
    this.errorPower = errorPower;
    this.usableDigits = usableDigits;
  }

  public static DifferenceScheme of(Method method) {
    if (!method.usesDifferences()) {
      return NONE;
    }
    if (method.equals(Methods.RKN8)) {
      return SECOND_ORDER;
    }
    return method.equals(Methods.RKN5) ? SINGLE : BALANCED;
  }

  /** How many offsets the difference at the start of a step reaches ahead. */
  public int reach() {
    return this == SECOND_ORDER ? 4 : 1;
  }

  /**
   * The best δ for an f that changes over one unit of time: where truncation and rounding balance.
   */
  public <T extends Number> T unit(Arithmetic<T> a) {
    return this == SECOND_ORDER
        ? a.cbrt(a.unitRoundoff())
        : a.sqrt(a.multiply(a.of(4), a.unitRoundoff()));
  }

  /** The δ that does not follow the run: Ono's, or for a difference of second order its like. */
  public <T extends Number> T constantOffset(Arithmetic<T> a) {
    return this == SECOND_ORDER ? unit(a) : a.paperOffset();
  }

  /**
   * The time scale for δ, from the time over which f bends and that in which it builds up the
   * state.
   */
  public double timeScale(double bend, double buildUp) {
    return this == SECOND_ORDER
        ? Math.cbrt(bend * bend * (bend + buildUp))
        : Math.sqrt(bend * (bend + buildUp));
  }
}
