package org.onork.solver.system;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Event;
import org.onork.ode.InitialValueProblem;
import org.onork.support.Interval;

/**
 * What the text of typed equations tells beyond their values. It reaches the solver through the
 * right-hand side itself, and so stays with it whatever else a problem is given.
 */
public interface SymbolicEquations {

  /** The range of a function over a box of times and states. */
  interface Bounds {
    /** The components of the state that it reads. */
    int[] components();

    Interval over(Interval time, Interval[] state);
  }

  /** An event's function that was typed. */
  interface Trigger<T> {
    String label();

    /** Empty for a function so plain that samples show all its zeros. */
    Optional<Bounds> bounds();

    /**
     * The times within an interval, if the event is on a schedule. The function then says nothing.
     */
    Optional<List<T>> times(T start, T end);

    /**
     * By how much each parameter of the sensitivities delays the event; null where that is not
     * finite.
     */
    List<@Nullable T> delays(T time, T[] state, T[] slope);

    /** The derivative of the reset state by the time. */
    T[] drift(T time, T[] state);
  }

  @SuppressWarnings("unchecked") // The function and its trigger are one object.
  static <T extends Number> Optional<Trigger<T>> of(Event<T, ?> event) {
    return event.function() instanceof Trigger<?> typed
        ? Optional.of((Trigger<T>) typed)
        : Optional.empty();
  }

  /** The number of parameters whose sensitivities follow the components in the state. */
  int sensitivities();

  boolean hasSwitches();

  /** The name of the independent variable. */
  String timeName();

  /** Whether the problem's derivative is the one that was made from these formulas. */
  boolean madeDerivativeOf(InitialValueProblem<?, ?> problem);

  /** The problem with a Df that, at a corner, looks the way in which this problem runs. */
  <T extends Number, V> InitialValueProblem<T, V> directed(InitialValueProblem<T, V> problem);

  /** The smooth pieces of f for one run; empty if it has no switch and nothing steep in time. */
  <T extends Number, V> Optional<Pieces<T, V>> pieces(InitialValueProblem<T, V> problem);

  /** Room for Taylor polynomials of this degree, in the problem's arithmetic. */
  <T extends Number, V> Expansion<T, V> expansion(InitialValueProblem<T, V> problem, int degree);

  /** A sentence on the operation that makes f undefined at this point, if one can be found. */
  Optional<String> whyUndefined(double time, double[] state);

  /** The pattern of the Jacobian, if that is large and sparse. */
  Optional<Sparsity> sparsity();

  /**
   * The divisors that may change their sign, as a function of the time and the state; empty if
   * there are none.
   */
  Optional<BiFunction<Double, double[], double[]>> divisors();
}
