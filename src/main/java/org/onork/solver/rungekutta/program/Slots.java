package org.onork.solver.rungekutta.program;

import java.util.BitSet;

/**
 * The numbers of the vectors that a step works on. Each of the first four pairs changes places when
 * a step is accepted, so that nothing is copied.
 */
public final class Slots {
  public static final int STATE = 0;
  public static final int NEXT_STATE = 1;

  /** The value of f at the state. */
  public static final int SLOPE = 2;

  public static final int NEXT_SLOPE = 3;

  /** Df along the solution, or the difference of f that stands for δ times it. */
  public static final int DERIVATIVE = 4;

  public static final int NEXT_DERIVATIVE = 5;

  /** What rounding dropped from the state, under compensated summation. */
  public static final int CARRY = 6;

  static final int NEXT_CARRY = 7;

  /** Where a stage is evaluated. Free for other uses between steps, as the next slot is. */
  public static final int POINT = 8;

  /** The direction of a derivative, or the point of a difference's probe. */
  public static final int PROBE = 9;

  /** From here on lie the stages. */
  static final int FIRST_FREE = 10;

  private Slots() {}

  /** Marks the next slot as used, and returns it. */
  static int claim(BitSet used) {
    int slot = used.length();
    used.set(slot);
    return slot;
  }

  /** Returns the slot with which this one changes places, or else this one. */
  public static int swapped(int slot) {
    return slot < POINT ? slot ^ 1 : slot;
  }
}
