package org.onork.solver.rungekutta.program;

import java.util.List;
import org.onork.number.Exact;

/** One operation of a step, on the vectors that {@link Slots} numbers. */
public sealed interface Instruction {
  /** For a sum that is added to nothing. */
  int NO_BASE = -1;

  /**
   * What a coefficient is multiplied by before it meets a vector. Derivative stages are stored
   * unscaled, which lets them outlive a change of h; their factors make up for it.
   */
  enum Factor {
    ONE,
    /** h. */
    STEP,
    /** h², for a stored Df. */
    STEP_SQUARED,
    /** h/δ, for a stored difference in a direction. */
    STEP_OVER_OFFSET,

    /** h²/δ, for a stored difference. */
    STEP_OVER_EPSILON,
    /** The same with the δ of the next step. */
    STEP_OVER_NEXT_EPSILON,
    /** δ. */
    OFFSET,
    /** The δ of the next step. */
    NEXT_OFFSET,

    /** The δ of a central difference's second probe: δ, or −2δ where the stop is too near. */
    OPPOSITE_OFFSET,

    /** The weight of its first probe: −1/2, or else −2. */
    NEAR_WEIGHT
  }

  /** A coefficient, times a factor, times the vector in a slot. */
  record Term(Exact coefficient, Factor factor, int slot) {
    static Term of(int slot) {
      return new Term(Exact.ONE, Factor.ONE, slot);
    }
  }

  /**
   * The time t + node · h, which at node 1 is the planned end to the last bit. A difference's probe
   * lies a multiple of an offset from there.
   */
  record Time(Exact node, int multiple, Factor offset) {
    public Time(Exact node) {
      this(node, 0, Factor.OFFSET);
    }
  }

  /** target = base + Σ terms, with the terms summed first. */
  record Sum(int target, int base, List<Term> terms) implements Instruction {}

  /** target = from − other. */
  record Subtract(int target, int from, int other) implements Instruction {}

  /** target = f(time, point). */
  record Evaluate(int target, Time time, int point) implements Instruction {}

  /** target = f_t + f_y · direction at (time, point). */
  record Differentiate(int target, Time time, int point, int direction) implements Instruction {}

  /** Weighs Σ terms against the tolerance, and ends the attempt if it is too large. */
  record TestError(List<Term> terms) implements Instruction {
    /** From this dimension on SIMD pays, and the squares are summed in four lanes. */
    public static final int LEAST_IN_LANES = 40;
  }

  /** Ends the attempt unless the vector is finite. */
  record RequireFinite(int slot) implements Instruction {}

  /** Ends the attempt well if no step follows: the rest only prepares the next one. */
  record StopIfLast() implements Instruction {}

  /** Settles the δ of the next step. */
  record ChooseOffset() implements Instruction {}
}
