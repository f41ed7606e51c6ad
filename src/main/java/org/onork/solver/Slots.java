package org.onork.solver;

/**
 * The numbers of the vectors that a step works on. Each of the first four pairs changes places when
 * a step is accepted, so that nothing is copied.
 */
final class Slots {
  static final int STATE = 0;
  static final int NEXT_STATE = 1;

  /** The value of f at the state. */
  static final int SLOPE = 2;

  static final int NEXT_SLOPE = 3;

  /** Df along the solution, or the difference of f that stands for δ times it. */
  static final int CURVATURE = 4;

  static final int NEXT_CURVATURE = 5;

  /** What rounding dropped from the state, under compensated summation. */
  static final int CARRY = 6;

  static final int NEXT_CARRY = 7;

  /** Where a stage is evaluated. Free for other uses between steps, as the next slot is. */
  static final int POINT = 8;

  /** The direction of a derivative, or the point of a difference's probe. */
  static final int PROBE = 9;

  /** From here on lie the stages. */
  static final int FIRST_FREE = 10;

  private Slots() {}

  static int swapped(int slot) {
    return slot < POINT ? slot ^ 1 : slot;
  }
}
