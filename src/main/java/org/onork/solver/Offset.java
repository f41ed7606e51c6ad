package org.onork.solver;

import org.jspecify.annotations.Nullable;

/**
 * A rule for the offset δ = εh in the differences of RKN5 and RKN6. δ never exceeds half a step.
 */
public final class Offset {
  /** Ono's δ = 8 r^(−q/2), which suits an f that changes over about one unit of time. */
  public static final Offset PAPER = new Offset(null);

  /** A δ that follows the time scale and the size of the state, as the run measures them. */
  public static final Offset SCALED = new Offset(null);

  private final @Nullable Number given;

  private Offset(@Nullable Number given) {
    this.given = given;
  }

  /**
   * {@return a constant δ}
   *
   * @throws IllegalArgumentException unless it is positive and finite
   */
  public static Offset of(Number delta) {
    Checks.positive(delta, "The offset");
    return new Offset(delta);
  }

  @Nullable Number given() {
    return given;
  }
}
