package org.onork.solver.system;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.ode.Event;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Warning;

/**
 * What the expressions of a model tell beyond the values of f. They reach the solver through the
 * right-hand side itself, and so stay with it whatever else a problem is given.
 */
public interface SymbolicEquations {
  /** Returns the number of parameters whose sensitivities follow the components in the state. */
  int sensitivities();

  /** Returns the cost of f in arithmetic operations, where a function counts as many. */
  long operations();

  /** Returns the warnings that every run of these equations in an arithmetic is to carry. */
  List<Warning> warnings(Arithmetic<?> arithmetic);

  /** Returns whether f has a kink or a jump. */
  boolean isPiecewise();

  /** Returns whether f or a condition looks a value up in a table. */
  boolean readsTable();

  /** Returns a watch over the ranges of the tables for one run, or null if there is no table. */
  @Nullable RangeWatch rangeWatch();

  /** Returns whether f is linear in the state, with constant coefficients. */
  boolean hasConstantJacobian();

  /** Returns the name of the independent variable. */
  String timeName();

  /** Returns whether the problem's derivative is the one that was made from these expressions. */
  boolean madeDerivativeOf(InitialValueProblem<?, ?> problem);

  /** Returns whether an event has a condition from this model, so that its surfaces cover it. */
  boolean hasConditionOf(Event<?, ?> event);

  /** Returns the problem with a Df that, at a kink, looks the way in which the problem runs. */
  <T extends Number, V> InitialValueProblem<T, V> directed(InitialValueProblem<T, V> problem);

  /**
   * Returns the switching surfaces for one run, unless there are none.
   *
   * @param held whether f is to be held on its branches; otherwise only the events have surfaces
   */
  <T extends Number> Optional<Pieces<T>> pieces(InitialValueProblem<T, ?> problem, boolean held);

  /** Returns the steep terms of an f that is not piecewise, unless there are none. */
  <T extends Number> Optional<SteepTerms<T>> steepTerms(Arithmetic<T> arithmetic);

  /** Returns storage for Taylor polynomials of this degree, on these vectors. */
  <T extends Number, V> Expansion<T, V> expansion(Vectors<T, V> vectors, int degree);

  /** Returns a sentence on the operation that makes f undefined at this point, if one is found. */
  Optional<String> whyUndefined(double time, double[] state);

  /** Returns the pattern of the Jacobian, unless that is large and dense. */
  Optional<JacobianPattern> pattern();

  /**
   * Returns those of some small components that may grow again out of themselves, as a population
   * does, or that these events or another equation magnify. Their values then matter however small
   * they get.
   *
   * @param state tells the signs of the other components
   */
  BitSet mayRecover(BitSet small, double[] state, List<? extends Event<?, ?>> events);
}
