package org.onork.solver;

import org.jspecify.annotations.Nullable;
import org.onork.solver.run.Checks;
import org.onork.solver.step.Settings;

/**
 * A rule for the offset δ = εh in the differences of the RKN methods. δ never exceeds half a step.
 */
public final class Offset {
  /**
   * Ono's δ = 8 r^(−q/2), which suits an f that changes over about one unit of time. For RKN8 and
   * RKN10 it is the constant that does the same for a difference of second order.
   */
  public static final Offset PAPER = new Offset(false, null);

  /** A δ that follows the time scale and the size of the state, as the run measures them. */
  public static final Offset SCALED = new Offset(true, null);

  final Settings.OffsetChoice choice;

  private Offset(boolean scaled, @Nullable Number given) {
    choice = new Settings.OffsetChoice(scaled, given);
  }

  /**
   * Returns a constant δ.
   *
   * @throws IllegalArgumentException unless it is positive and finite
   */
  public static Offset of(Number delta) {
    Checks.positive(delta, "The offset");
    return new Offset(false, delta);
  }
}
