package org.onork.ode;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;

/**
 * An initial value problem whose callbacks see the numbers of any arithmetic. It is made by {@link
 * Problem#of(Arithmetic, GenericProblem.Equations, Number, List, Number)}, and follows the rules of
 * {@link Problem}.
 *
 * <pre>{@code
 * Arithmetic<Apfloat> quad = Arithmetics.QUAD;
 * var decay = Problem.of(quad, (t, y, dy) -> dy[0] = y[0].negate(), 0, List.of(1), 5);
 * }</pre>
 *
 * @param <T> the type of a number
 */
public final class GenericProblem<T extends Number> extends InitialValueProblem<T, T[]> {
  /**
   * The right-hand side f.
   *
   * @param <T> the type of a number
   */
  @FunctionalInterface
  public interface Equations<T> {
    /** Sets {@code dy} to f(t, y). */
    void evaluate(T t, T[] y, T[] dy);
  }

  /**
   * The partial derivatives of f.
   *
   * @param <T> the type of a number
   */
  @FunctionalInterface
  public interface Jacobian<T> {
    /** Sets {@code dfdy[i][j]} to ∂f_i/∂y_j and {@code dfdt[i]} to ∂f_i/∂t. Both start as zero. */
    void evaluate(T t, T[] y, T[][] dfdy, T[] dfdt);
  }

  /**
   * The derivative Df of f in one direction, which needs no matrix.
   *
   * @param <T> the type of a number
   */
  @FunctionalInterface
  public interface DirectionalDerivative<T> {
    /** Sets {@code df} to f_t + f_y v at (t, y). */
    void evaluate(T t, T[] y, T[] v, T[] df);
  }

  private final Equations<T> equations;
  private final @Nullable Jacobian<T> jacobian;
  private final @Nullable DirectionalDerivative<T> derivative;

  private GenericProblem(
      Setup<T, T[]> setup,
      Equations<T> equations,
      @Nullable Jacobian<T> jacobian,
      @Nullable DirectionalDerivative<T> derivative) {
    super(setup);
    this.equations = Objects.requireNonNull(equations, "equations");
    this.jacobian = jacobian;
    this.derivative = derivative;
  }

  static <T extends Number> GenericProblem<T> of(
      Arithmetic<T> arithmetic,
      Equations<T> equations,
      Number start,
      List<? extends Number> state,
      Number end) {
    return new GenericProblem<>(
        Setup.of(arithmetic, start, rounded(arithmetic, start, state), state.size(), end),
        equations,
        null,
        null);
  }

  private static <T extends Number> T[] rounded(
      Arithmetic<T> arithmetic, Number start, List<? extends Number> state) {
    T[] values = arithmetic.zeros(state.size());
    for (int i = 0; i < values.length; i++) {
      T value = Setup.roundOrNull(arithmetic, state.get(i));
      if (value == null) {
        throw Setup.notFinite(start, i, state.get(i));
      }
      values[i] = value;
    }
    return values;
  }

  /** Returns this problem with a Jacobian, in place of any derivative that it had. */
  public GenericProblem<T> withJacobian(Jacobian<T> jacobian) {
    return new GenericProblem<>(
        setup, equations, Objects.requireNonNull(jacobian, "jacobian"), null);
  }

  /** Returns this problem with a directional derivative, in place of any that it had. */
  public GenericProblem<T> withDirectionalDerivative(DirectionalDerivative<T> derivative) {
    return new GenericProblem<>(
        setup, equations, null, Objects.requireNonNull(derivative, "derivative"));
  }

  /** Returns this problem with one more event. */
  public GenericProblem<T> withEvent(Event<T, T[]> event) {
    return with(setup.withEvent(event));
  }

  @Override
  public GenericProblem<T> withoutEvents() {
    return with(setup.withoutEvents());
  }

  /**
   * Returns this problem with a name for each component.
   *
   * @throws IllegalArgumentException if there are too few or too many
   */
  public GenericProblem<T> withNames(List<String> names) {
    return with(setup.withNames(names));
  }

  /**
   * Returns this problem with the pattern of its Jacobian, so that Radau never forms a full matrix.
   * The entries then come from the directional derivative, or from a few differences of f. A run
   * warns if it finds that f reads a component which the pattern leaves out.
   *
   * @param pattern {@code pattern[i]} lists the components that f_i reads, in any order
   * @throws IllegalArgumentException if it has another number of rows, or an index out of range
   */
  public GenericProblem<T> withSparsity(int[][] pattern) {
    return with(setup.withSparsity(pattern));
  }

  /**
   * Returns this problem from another starting point.
   *
   * @throws IllegalArgumentException if the state has another length, or is not finite
   */
  public GenericProblem<T> withStart(Number start, List<? extends Number> state) {
    return with(setup.withInitial(start, rounded(arithmetic(), start, state), state.size()));
  }

  /**
   * Returns this problem with another end.
   *
   * @throws IllegalArgumentException if it is not finite
   */
  public GenericProblem<T> withEnd(Number end) {
    return with(setup.withEnd(end));
  }

  /** Returns this problem with more breakpoints, as in {@link Problem#withBreakpoints}. */
  public GenericProblem<T> withBreakpoints(double... times) {
    return withBreakpoints(Arrays.stream(times).boxed().toList());
  }

  /** Returns this problem with more breakpoints, which may have more digits than a double. */
  public GenericProblem<T> withBreakpoints(List<? extends Number> times) {
    return with(setup.withBreakpoints(times));
  }

  private GenericProblem<T> with(Setup<T, T[]> changed) {
    return new GenericProblem<>(changed, equations, jacobian, derivative);
  }

  /** Returns the right-hand side. */
  public Equations<T> equations() {
    return equations;
  }

  /** Returns the Jacobian, if that is how the derivative was given. */
  public Optional<Jacobian<T>> jacobian() {
    return Optional.ofNullable(jacobian);
  }

  /** Returns the directional derivative, if that is how the derivative was given. */
  public Optional<DirectionalDerivative<T>> directionalDerivative() {
    return Optional.ofNullable(derivative);
  }

  @Override
  public T[] initialState() {
    return setup.initial().values().clone();
  }

  @Override
  public boolean hasDerivative() {
    return jacobian != null || derivative != null;
  }
}
