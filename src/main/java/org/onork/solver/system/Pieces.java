package org.onork.solver.system;

import org.onork.ode.InitialValueProblem;

/**
 * A symbolic right-hand side during one run, with each of its switching surfaces held on one side.
 * It is then smooth, so no step sees a kink or a jump.
 */
public interface Pieces<T extends Number> {
  Surfaces<T> surfaces();

  /** Returns a problem whose f and Df follow the sides that are held. Nothing else of it counts. */
  InitialValueProblem<T, ?> functions();

  /** Returns Taylor polynomials that follow the sides which are held. */
  <V> Expansion<T, V> expansion(Vectors<T, V> vectors, int degree);

  /** Returns the steep terms of the present piece. */
  SteepTerms<T> steepTerms();

  /** Runs a computation in which f takes the true branch at every point. */
  void released(Runnable computation);

  /** Returns whether a stage since the last call has gone to where a held branch is undefined. */
  boolean hasOverstepped();

  /** Returns the components whose sign decides a branch. */
  int[] switchingComponents();
}
