package org.onork.solver.system;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.ode.InitialValueProblem;

/**
 * The smooth pieces of a typed right-hand side, during one run. Each switch, such as a {@code sign}
 * or a {@code max}, is held on one branch, so that no step sees a corner. The solver finds where
 * the branch ceases to be the true one, and says so.
 */
public interface Pieces<T extends Number, V> {
  /** A problem whose f and Df follow the branches that are held. Nothing else of it counts. */
  InitialValueProblem<T, V> functions();

  /**
   * Room for Taylor polynomials that follow the branches which are held, until those next change.
   */
  Expansion<T, V> expansion(int degree);

  /** Runs a computation in which f takes the true branch at every point. */
  void released(Runnable computation);

  /** Chooses all branches anew, at the start of the run or after a reset. */
  void enter(T time, T[] state);

  /**
   * Passes a guard that has reached zero. Returns false if both sides push the state back, and it
   * cannot slide along the switch either.
   */
  boolean cross(int guard, T time, T[] state);

  /**
   * The guards of jumps that the state has reached on its way out, and that have not been crossed.
   */
  List<Integer> reached(T time, T[] state);

  /**
   * If a stage since the last call has gone past a switch to where its branch is undefined: the
   * components whose sign is a switch. Else none.
   */
  int[] overstepped();

  /**
   * By how much each parameter of the sensitivities delays a guard's zero; empty if f does not jump
   * there.
   */
  List<@Nullable T> delays(int guard, T time, T[] state, T[] slope);

  /** The guards that depend on the time alone, as long as the branches are held. */
  Guards<T> inTime();

  Guards<T> inState();

  /** The switch of a guard, as it was typed. */
  String describe(int guard);

  /** The largest step from this time, up to the given size, in which no pulse can hide. */
  double smoothStep(double time, double size);
}
