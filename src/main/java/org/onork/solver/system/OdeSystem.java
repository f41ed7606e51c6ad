package org.onork.solver.system;

import java.util.Optional;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetics;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;
import org.onork.support.BadInput;
import org.onork.support.Heap;
import org.onork.support.Names;

/**
 * The equations of a problem as one run calls them. Calls are counted, and a Jacobian is reduced to
 * the directional derivative Df.
 */
public abstract class OdeSystem<T extends Number, V> {
  public final InitialValueProblem<T, ?> problem;
  public final Vectors<T, V> vectors;
  public final Description description;
  public final Counters work = new Counters();

  private @Nullable ArithmeticException undefined;

  /** Whether the last call was one of the derivative, and did not return. */
  boolean derivativeUndefined;

  OdeSystem(InitialValueProblem<T, ?> problem, Vectors<T, V> vectors) {
    this.problem = problem;
    this.vectors = vectors;
    description = Description.of(problem);
  }

  /** Returns the system of a problem, on the vectors that its callbacks take. */
  @SuppressWarnings("unchecked") // The class of the problem settles T and V.
  public static <T extends Number, V> OdeSystem<T, V> of(InitialValueProblem<T, V> problem) {
    return (OdeSystem<T, V>)
        (problem instanceof Problem inDouble
            ? new DoubleSystem(inDouble, inDouble)
            : new GenericSystem<>((GenericProblem<T>) problem, (GenericProblem<T>) problem));
  }

  /**
   * Returns the system for a run, on the fastest vectors. It takes f and Df from a second problem.
   */
  @SuppressWarnings("unchecked") // The class and the arithmetic of the problem settle T.
  public static <T extends Number> OdeSystem<T, ?> forRun(
      InitialValueProblem<T, ?> problem, InitialValueProblem<T, ?> functions) {
    if (problem instanceof Problem inDouble) {
      return (OdeSystem<T, ?>) new DoubleSystem(inDouble, (Problem) functions);
    }
    return problem.arithmetic().equals(Arithmetics.DOUBLE_DOUBLE)
        ? (OdeSystem<T, ?>)
            new DoubleDoubleSystem((GenericProblem<DD>) problem, (GenericProblem<DD>) functions)
        : new GenericSystem<>((GenericProblem<T>) problem, (GenericProblem<T>) functions);
  }

  public abstract void evaluate(T time, V point, V result);

  public abstract void differentiate(T time, V point, V direction, V result);

  public abstract boolean hasJacobian();

  /** Calls the user's Jacobian, and stores it column by column. */
  public abstract void jacobian(T time, V point, double[] entries);

  public abstract T eventValue(int event, T time, V point);

  public abstract void change(int event, T time, V point);

  /** Returns a new vector with the initial state. */
  public abstract V initialState();

  /** The number of leading components that are under error control. */
  public final int controlled() {
    return description.controlled(vectors.dimension());
  }

  /** The equations from which f was made, unless it is a black box. */
  public final Optional<SymbolicEquations> symbolic() {
    return Optional.ofNullable(description.symbolic());
  }

  /** Whether the derivative was made from symbolic equations, and so cannot be wrong. */
  public final boolean hasExactDerivative() {
    SymbolicEquations symbolic = description.symbolic();
    return symbolic != null && symbolic.madeDerivativeOf(problem);
  }

  /** The latest exception that stood in for NaN, in an arithmetic that has no NaN. */
  public final @Nullable ArithmeticException undefined() {
    return undefined;
  }

  /** Whether that exception came from the derivative, and not from f. */
  public final boolean isDerivativeUndefined() {
    return derivativeUndefined;
  }

  /** What messages call the independent variable. */
  public final String timeName() {
    return symbolic().map(SymbolicEquations::timeName).orElse("t");
  }

  /** What messages call an event. */
  public final String eventName(int index) {
    return SymbolicEvent.of(problem.events().get(index))
        .map(event -> "the event " + Names.quote(event.label()))
        .orElse("event " + index);
  }

  /** A sentence on numbers with too few digits, if a callback has used any. */
  public Optional<String> shortNumbers() {
    return Optional.empty();
  }

  /** Evaluates f, and returns whether it is finite. */
  public final boolean evaluateIfFinite(T time, V point, V result) {
    return yieldsFinite(result, () -> evaluate(time, point, result));
  }

  /** Runs a computation, and returns whether its result is finite. */
  public final boolean yieldsFinite(V result, Runnable computation) {
    try {
      computation.run();
    } catch (ArithmeticException e) {
      takeAsNaN(e);
      return false;
    }
    return vectors.firstNotFinite(result) < 0;
  }

  /** Treats an exception as NaN. In an arithmetic with a real NaN it is passed on to the user. */
  public final void takeAsNaN(ArithmeticException e) {
    if (vectors.arithmetic().hasNaN()) {
      throw e;
    }
    undefined = e;
  }

  /** Refuses a matrix for the user's Jacobian that does not fit. */
  final void requireRoomForMatrix() {
    double dimension = vectors.dimension();
    Optional<String> shortage = Heap.shortage(Double.BYTES * dimension * dimension);
    if (shortage.isPresent()) {
      throw new BadInput(
          "The Jacobian of "
              + vectors.dimension()
              + " equations needs "
              + shortage.get()
              + ". Give the problem withDirectionalDerivative, which needs no matrix, or give Java"
              + " more memory.");
    }
  }
}
