package org.onork.solver.system;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;

/**
 * The times at which the user says that f jumps. It keeps every call of f strictly inside the piece
 * that is being solved, so that it does not matter to which side f gives the breakpoint itself.
 */
public final class Breakpoints<T extends Number> {
  private final Arithmetic<T> a;
  private final List<T> times;
  private final int direction;
  private final T end;
  private @Nullable T lowest;
  private @Nullable T highest;

  public Breakpoints(InitialValueProblem<T, ?> problem) {
    a = problem.arithmetic();
    times = problem.breakpoints();
    end = problem.end();
    direction = a.compare(end, problem.start());
  }

  /** Enters the piece that lies ahead of this time, and returns where it ends in the run. */
  public T enter(T time) {
    int found = Collections.binarySearch(times, time, a::compare);
    int above = found < 0 ? -found - 1 : found + (direction < 0 ? 0 : 1);
    lowest = above > 0 ? beside(times.get(above - 1), 1) : null;
    highest = above < times.size() ? beside(times.get(above), -1) : null;
    if (direction < 0) {
      return above > 0 ? a.max(times.get(above - 1), end) : end;
    }
    return above < times.size() ? a.min(times.get(above), end) : end;
  }

  /** A neighbour of a time, on the given side. */
  private T beside(T time, int side) {
    T neighbour = time;
    T size = a.max(a.multiply(a.abs(time), a.unitRoundoff()), a.of(Vectors.TINY));
    for (; a.compare(neighbour, time) == 0; size = a.add(size, size)) {
      neighbour = side > 0 ? a.add(time, size) : a.subtract(time, size);
    }
    return neighbour;
  }

  private T inside(T time) {
    T raised = lowest == null ? time : a.max(time, lowest);
    return highest == null ? raised : a.min(raised, highest);
  }

  /** The same f and derivative, called only inside the present piece. */
  @SuppressWarnings("unchecked") // The class of the problem settles T and V.
  public <V> InitialValueProblem<T, V> confine(InitialValueProblem<T, V> functions) {
    if (times.isEmpty()) {
      return functions;
    }
    return (InitialValueProblem<T, V>)
        (functions instanceof Problem inDouble
            ? confine(inDouble, t -> inside(a.of(t)).doubleValue())
            : confineGeneric((GenericProblem<T>) functions));
  }

  private static Problem confine(Problem given, DoubleUnaryOperator inside) {
    Problem.Equations f = given.equations();
    Problem bare =
        Problem.of(
            (t, y, dy) -> f.evaluate(inside.applyAsDouble(t), y, dy),
            given.start(),
            given.initialState(),
            given.end());
    return given
        .jacobian()
        .map(
            j ->
                bare.withJacobian(
                    (t, y, dfdy, dfdt) -> j.evaluate(inside.applyAsDouble(t), y, dfdy, dfdt)))
        .or(
            () ->
                given
                    .directionalDerivative()
                    .map(
                        d ->
                            bare.withDirectionalDerivative(
                                (t, y, v, df) -> d.evaluate(inside.applyAsDouble(t), y, v, df))))
        .orElse(bare);
  }

  private GenericProblem<T> confineGeneric(GenericProblem<T> given) {
    GenericProblem.Equations<T> f = given.equations();
    GenericProblem<T> bare =
        Problem.of(
            a,
            (t, y, dy) -> f.evaluate(inside(t), y, dy),
            given.start(),
            List.of(given.initialState()),
            given.end());
    return given
        .jacobian()
        .map(j -> bare.withJacobian((t, y, dfdy, dfdt) -> j.evaluate(inside(t), y, dfdy, dfdt)))
        .or(
            () ->
                given
                    .directionalDerivative()
                    .map(
                        d ->
                            bare.withDirectionalDerivative(
                                (t, y, v, df) -> d.evaluate(inside(t), y, v, df))))
        .orElse(bare);
  }
}
