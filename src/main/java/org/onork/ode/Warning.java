package org.onork.ode;

/**
 * A reason to doubt the accuracy or the cost of a run.
 *
 * @param kind what a program can test
 * @param message the cause and its cure, for a person
 */
public record Warning(Kind kind, String message) {
  /** What a warning is about. Later releases may add kinds. */
  public enum Kind {
    /** Stability, and not accuracy, holds the step down. */
    STIFF,
    /** The tolerance is finer than the arithmetic can resolve. */
    TOLERANCE_OUT_OF_REACH,
    /** The tolerance is finer than the rounding noise of the method's differences. */
    NOISE_FLOOR,
    /** An absolute tolerance is as large as a component, whose error is then not controlled. */
    UNCONTROLLED,
    /** A constant offset for the differences does not suit the time scale. */
    OFFSET,
    /** The resolution of the time is coarse beside the steps. */
    COARSE_TIME,
    /** A callback used a number with fewer digits than the arithmetic has. */
    SHORT_NUMBER,
    /** The Jacobian or the directional derivative disagrees with f. */
    WRONG_DERIVATIVE,
    /** The method's coefficients keep it below its stated order. */
    FLAWED_METHOD,
    /** A search for correct digits has judged a value to be zero. */
    TAKEN_FOR_ZERO,
    /** Any other, such as one from a solution that gives sentences alone. */
    OTHER
  }
}
