package org.onork.solver.rungekutta.program;

import org.onork.method.Method;
import org.onork.method.Stage;

/** How a method takes its differences, and what they cost in accuracy. */
public enum DifferenceScheme {
  /** The method takes none. */
  NONE(0, 1),

  /** One difference, at the start, whose leading error has no weight. */
  SINGLE(3, 5.0 / 6),

  /** One at each end, forward and backward, whose leading errors cancel. */
  BALANCED(2, 3.0 / 4);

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
    long derivatives =
        method.tableau().stages().stream()
            .limit(method.tableau().stepStages())
            .filter(Stage.Derivative.class::isInstance)
            .count();
    return derivatives == 1 ? SINGLE : BALANCED;
  }
}
