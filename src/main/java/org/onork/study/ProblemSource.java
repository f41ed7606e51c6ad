package org.onork.study;

import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;

/**
 * A problem that can be stated in any arithmetic. Since its method is generic, give a method
 * reference or a class; a lambda cannot implement it.
 */
public interface ProblemSource {
  /** Returns the problem in this arithmetic. */
  <T extends Number> InitialValueProblem<T, ?> problem(Arithmetic<T> arithmetic);
}
