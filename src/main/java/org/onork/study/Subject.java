package org.onork.study;

import java.util.List;
import org.onork.model.Model;
import org.onork.ode.InitialValueProblem;
import org.onork.study.measure.StudiedProblem;

/** A problem to study or to compare methods on, with its name. It is immutable. */
public final class Subject {
  final StudiedProblem problem;

  private Subject(StudiedProblem problem) {
    this.problem = problem;
  }

  /** Returns a problem from text. Errors are measured against its {@code exact} lines, if any. */
  public static Subject of(String name, Model model) {
    return new Subject(StudiedProblem.symbolic(name, model));
  }

  /**
   * Returns a problem in one arithmetic. Without a wider one, its reference is only as good as that
   * arithmetic, and its error cannot be split into parts.
   */
  public static Subject of(String name, InitialValueProblem<?, ?> problem) {
    return new Subject(StudiedProblem.written(name, problem.arithmetic(), a -> problem));
  }

  /** Returns a problem that is written in Java for every arithmetic. */
  public static Subject of(String name, ProblemSource source) {
    return new Subject(StudiedProblem.written(name, null, a -> source.problem(a)));
  }

  /**
   * Returns this subject with the exact state at the end, to measure errors against.
   *
   * @throws IllegalArgumentException if the state has the wrong length
   */
  public Subject withExactEnd(List<? extends Number> state) {
    return new Subject(problem.withExactEnd(state));
  }
}
