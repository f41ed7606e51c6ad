package org.onork.solver.step;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that the driver knows of a method's steps. A stepper holds the state, and tries the steps
 * that the driver plans on the {@link Clock}. It owns its order, its step control and its
 * interpolant.
 *
 * <p>The vectors that it returns are its own, and must not be changed or kept.
 */
public interface Stepper<T extends Number, V> {
  /** Makes the stepper for one run. */
  interface Factory {
    <T extends Number, V> Stepper<T, V> create(RunContext<T, V> run);
  }

  /**
   * Why an attempt has given no result.
   *
   * @param notFinite the state or the value of f in which a NaN or an infinity first appeared
   * @param obstacle what kept an implicit method from solving its equations, if that is the cause
   */
  record Breakdown<V>(V notFinite, @Nullable String obstacle) {}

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
   * A less accurate interpolant that costs no evaluation, by which to tell that no event is near.
   * It is empty if the full one costs none either, or if the solution bends too much in this step.
   */
  default Optional<Interpolant<T, V>> lowOrderInterpolant() {
    return Optional.empty();
  }

  V state();

  /** The value of f at the state. */
  V slope();

  /** The state at the end of the attempt. */
  V nextState();

  /** The value of f at the end of an adaptive attempt that has passed. */
  V nextSlope();

  StepTraits traits();

  /** Returns the stepper that will make the next attempt. One that delegates returns another. */
  default Stepper<T, V> active() {
    return this;
  }

  /** Explains the last attempt, after it has failed. */
  default Breakdown<V> breakdown() {
    return new Breakdown<>(nextState(), null);
  }

  /** Adds the method's own warnings, at the end of a run. */
  default void finish() {}
}
