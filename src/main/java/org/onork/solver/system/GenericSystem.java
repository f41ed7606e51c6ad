package org.onork.solver.system;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.ode.Event;
import org.onork.ode.GenericProblem;

/** The equations in any arithmetic. What a callback returns is rounded to that arithmetic. */
final class GenericSystem<T extends Number> extends OdeSystem<T, T[]> {
  private final GenericProblem<T> given;
  private final GenericProblem<T> generic;
  private final Arithmetic<T> arithmetic;

  /** One for each callback. Null unless the numbers are Apfloats. */
  private final @Nullable Map<Object, ApfloatGuard<T>> guards;

  private T @Nullable [][] dfdy;

  GenericSystem(GenericProblem<T> problem, GenericProblem<T> functions) {
    super(problem, new Vectors.Generic<>(problem.arithmetic(), problem.dimension()));
    given = problem;
    generic = functions;
    arithmetic = problem.arithmetic();
    guards = arithmetic.of(0) instanceof Apfloat ? new LinkedHashMap<>() : null;
  }

  @Override
  public void evaluate(T time, T[] point, T[] result) {
    derivativeUndefined = false;
    if (guards == null) {
      evaluateUnguarded(time, point, result);
    } else {
      call(GenericProblem.Equations.class, time, point, (t, y) -> evaluateUnguarded(t, y, result));
    }
  }

  private void evaluateUnguarded(T time, T[] point, T[] result) {
    work.evaluations++;
    generic.equations().evaluate(time, point, result);
    round(result);
  }

  @Override
  public void differentiate(T time, T[] point, T[] direction, T[] result) {
    derivativeUndefined = true;
    call(
        GenericProblem.Jacobian.class,
        time,
        point,
        (t, y) -> {
          work.derivatives++;
          generic.jacobian().ifPresent(jacobian -> multiply(jacobian, t, y, direction, result));
          generic
              .directionalDerivative()
              .ifPresent(derivative -> derivative.evaluate(t, y, direction, result));
          round(result);
        });
    derivativeUndefined = false;
  }

  private void multiply(
      GenericProblem.Jacobian<T> jacobian, T time, T[] point, T[] direction, T[] result) {
    T zero = arithmetic.of(0);
    T[][] matrix = matrix();
    Arrays.fill(result, zero);
    Arrays.stream(matrix).forEach(row -> Arrays.fill(row, zero));
    jacobian.evaluate(time, point, matrix, result);
    for (int i = 0; i < result.length; i++) {
      for (int j = 0; j < result.length; j++) {
        if (matrix[i][j] != zero) {
          result[i] = arithmetic.add(result[i], arithmetic.multiply(matrix[i][j], direction[j]));
        }
      }
    }
  }

  @SuppressWarnings("unchecked") // The rows are made by the arithmetic, so they are of type T[].
  private T[][] matrix() {
    if (dfdy == null) {
      requireRoomForMatrix();
      dfdy = (T[][]) Array.newInstance(vectors.zeros().getClass(), vectors.dimension());
      Arrays.setAll(dfdy, row -> vectors.zeros());
    }
    return dfdy;
  }

  @Override
  public T eventValue(int index, T time, T[] point) {
    Event<T, T[]> event = given.events().get(index);
    T[] value = arithmetic.zeros(1);
    call(event, time, point, (t, y) -> value[0] = arithmetic.of(event.function().apply(t, y)));
    return value[0];
  }

  @Override
  public void change(int event, T time, T[] point) {
    BiConsumer<T, T[]> reset = given.events().get(event).change().orElseThrow();
    T[] changed = point.clone();
    call(
        reset,
        time,
        point,
        (t, y) -> {
          System.arraycopy(y, 0, changed, 0, y.length);
          reset.accept(t, changed);
          round(changed);
        });
    System.arraycopy(changed, 0, point, 0, point.length);
  }

  private void call(Object source, T time, T[] point, BiConsumer<T, T[]> callback) {
    if (guards == null) {
      callback.accept(time, point);
    } else {
      guards
          .computeIfAbsent(source, key -> new ApfloatGuard<>(arithmetic, key instanceof BiConsumer))
          .call(time, point, callback);
    }
  }

  private void round(T[] values) {
    for (int i = 0; i < values.length; i++) {
      T rounded =
          arithmetic.of(Objects.requireNonNull(values[i], "A callback set a component to null."));
      if (rounded != values[i]) {
        values[i] = rounded;
      }
    }
  }

  @Override
  public Optional<String> shortNumbers() {
    return guards == null
        ? Optional.empty()
        : guards.values().stream().flatMap(guard -> guard.warning().stream()).findFirst();
  }

  @Override
  public boolean hasJacobian() {
    return generic.jacobian().isPresent();
  }

  @Override
  public void jacobian(T time, T[] point, double[] entries) {
    work.derivatives++;
    T[][] matrix = matrix();
    Arrays.stream(matrix).forEach(row -> Arrays.fill(row, arithmetic.of(0)));
    generic.jacobian().orElseThrow().evaluate(time, point, matrix, vectors.zeros());
    Arrays.setAll(entries, k -> matrix[k % point.length][k / point.length].doubleValue());
  }

  @Override
  public T[] initialState() {
    return given.initialState();
  }
}
