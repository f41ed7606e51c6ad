package org.onork.solver.step;

import java.util.Optional;

/**
 * All that the driver knows of a method. A stepper holds the state, and tries the steps that the
 * driver plans on the {@link Clock}. It owns its order, its step control and its interpolant.
 *
 * <p>The vectors that it returns are its own, and must not be changed or kept.
 */
public interface Stepper<T extends Number, V> {
  /** A kind of method. */
  interface Factory {
    <T extends Number, V> Stepper<T, V> create(RunContext<T, V> run);
  }

  /** Starts afresh at the clock's time, from a copy of this state and of f there. */
  void start(V state, V slope);

  /**
   * Tries the planned step. Returns the square of its error in units of the tolerance, which is
   * zero with fixed steps, or NaN if a value was not finite.
   */
  double attempt();

  /** The size to try after an attempt with this finite error, which passed if that is at most 1. */
  double propose(double squaredError);

  /** Moves to the end of the attempt. The clock follows afterwards. */
  void accept();

  /** The solution within the step that has passed. It is asked for before {@link #accept}. */
  Interpolant<T, V> interpolant();

  /**
   * A rougher interpolant that costs no evaluation, by which to tell that no event is near. It is
   * empty if the true one costs none either, or if the step bends too much for a rough one.
   */
  default Optional<Interpolant<T, V>> sketch() {
    return Optional.empty();
  }

  V state();

  /** The value of f at the state. */
  V slope();

  /** The state at the end of the attempt. */
  V nextState();

  /** The value of f at the end of an adaptive attempt that has passed. */
  V nextSlope();

  /** The power of the step with which the error of a first attempt grows. */
  int errorPower();

  /** After an attempt that gave NaN: the state or the value of f in which the trouble began. */
  default V firstNotFinite() {
    return nextState();
  }

  /** By how much the error estimate magnifies the rounding of f, if by more than a little. */
  default double noiseGain() {
    return 1;
  }

  /**
   * Whether the interpolant may have an error that the estimate does not see, away from the ends of
   * the step.
   */
  default boolean hasRoughInterpolant() {
    return false;
  }

  /** Whether the estimate itself shows a corner or a jump of f, wherever in the step that lies. */
  default boolean seesCorners() {
    return false;
  }

  /** The product of the step and a mode's rate from which stability may be what limits the step. */
  default double stabilityEdge() {
    return 1;
  }

  /** Is told that the problem is stiff. Returns whether an implicit method will take over. */
  default boolean turnImplicit() {
    return false;
  }

  /** The end of a message on stiffness, without its full stop. */
  default String remedyForStiffness() {
    return "The implicit method Radau suits such a problem, and Auto changes to it where needed";
  }

  /** What has kept the last attempt from a result, if that was neither its error nor f. */
  default Optional<String> obstacle() {
    return Optional.empty();
  }

  /** Adds what the method has to say at the end of a run. */
  default void finish() {}
}
