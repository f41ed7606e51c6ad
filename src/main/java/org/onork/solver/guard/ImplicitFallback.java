package org.onork.solver.guard;

/** What a stepper offers if it can change to an implicit method when the problem turns stiff. */
public interface ImplicitFallback {
  /**
   * What an implicit step costs, in explicit steps; infinite while no change is to be considered.
   */
  double cost();

  /** The part of the solution's own time scale that an implicit step covers. */
  double reach();

  /**
   * Sets the implicit method up, which may raise its cost. Returns false if it cannot take the
   * problem.
   */
  boolean prepare();

  /**
   * Changes to the implicit method after the present step.
   *
   * @param edge the product of the step and the fastest rate that the explicit method has reached,
   *     or 0 if the implicit method is to stay for as long as it is ahead at all
   */
  void takeOver(double edge);

  /** Why the implicit method has not taken over, as a sentence without its full stop. */
  String excuse();
}
