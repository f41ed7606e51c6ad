package org.onork.ode;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;

/**
 * An initial value problem in double. For another arithmetic see {@link #of(Arithmetic,
 * GenericProblem.Equations, Number, List, Number)}.
 *
 * <pre>{@code
 * Problem decay = Problem.of((t, y, dy) -> dy[0] = -y[0], 0, new double[] {1}, 5)
 *     .withJacobian((t, y, dfdy, dfdt) -> dfdy[0][0] = -1);
 * }</pre>
 *
 * <p>Callbacks are handed the solver's own arrays. They must not keep them, nor write to any but
 * those that take the results.
 */
public final class Problem extends InitialValueProblem<Double, double[]> {
  /** The right-hand side f. */
  @FunctionalInterface
  public interface Equations {
    /** Sets {@code dy} to f(t, y). */
    void evaluate(double t, double[] y, double[] dy);
  }

  /** The partial derivatives of f. */
  @FunctionalInterface
  public interface Jacobian {
    /** Sets {@code dfdy[i][j]} to ∂f_i/∂y_j and {@code dfdt[i]} to ∂f_i/∂t. Both start as zero. */
    void evaluate(double t, double[] y, double[][] dfdy, double[] dfdt);
  }

  /** The derivative Df of f in one direction, which needs no matrix. */
  @FunctionalInterface
  public interface DirectionalDerivative {
    /** Sets {@code df} to f_t + f_y v at (t, y). */
    void evaluate(double t, double[] y, double[] v, double[] df);
  }

  private final Equations equations;
  private final @Nullable Jacobian jacobian;
  private final @Nullable DirectionalDerivative derivative;

  private Problem(
      Setup<Double, double[]> setup,
      Equations equations,
      @Nullable Jacobian jacobian,
      @Nullable DirectionalDerivative derivative) {
    super(setup);
    this.equations = Objects.requireNonNull(equations, "equations");
    this.jacobian = jacobian;
    this.derivative = derivative;
  }

  /**
   * Returns the problem y′ = f(t, y) from the start to the end. The state is copied.
   *
   * @throws IllegalArgumentException if the state is empty, or a time or a value is not finite
   */
  public static Problem of(Equations equations, double start, double[] state, double end) {
    return new Problem(
        Setup.of(Arithmetics.DOUBLE, start, checkedCopy(start, state), state.length, end),
        equations,
        null,
        null);
  }

  /**
   * Returns the problem y′ = f(t, y) in the given arithmetic. Its times and values are rounded by
   * {@link Arithmetic#of}.
   *
   * @throws IllegalArgumentException if the state is empty, or a time or a value is not finite
   */
  public static <T extends Number> GenericProblem<T> of(
      Arithmetic<T> arithmetic,
      GenericProblem.Equations<T> equations,
      Number start,
      List<? extends Number> state,
      Number end) {
    return GenericProblem.of(arithmetic, equations, start, state, end);
  }

  private static double[] checkedCopy(double start, double[] state) {
    double[] copy = state.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw Setup.notFinite(start, i, copy[i]);
      }
    }
    return copy;
  }

  /** Returns this problem with a Jacobian, in place of any derivative that it had. */
  public Problem withJacobian(Jacobian jacobian) {
    return new Problem(setup, equations, Objects.requireNonNull(jacobian, "jacobian"), null);
  }

  /** Returns this problem with a directional derivative, in place of any that it had. */
  public Problem withDirectionalDerivative(DirectionalDerivative derivative) {
    return new Problem(setup, equations, null, Objects.requireNonNull(derivative, "derivative"));
  }

  /** Returns this problem with one more event. */
  public Problem withEvent(Event<Double, double[]> event) {
    return with(setup.withEvent(event));
  }

  @Override
  public Problem withoutEvents() {
    return with(setup.withoutEvents());
  }

  /**
   * Returns this problem with a name for each component.
   *
   * @throws IllegalArgumentException if there are too few or too many
   */
  public Problem withNames(List<String> names) {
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
  public Problem withSparsity(int[][] pattern) {
    return with(setup.withSparsity(pattern));
  }

  /**
   * Returns this problem from another starting point.
   *
   * @throws IllegalArgumentException if the state has another length, or is not finite
   */
  public Problem withStart(double start, double[] state) {
    return with(setup.withInitial(start, checkedCopy(start, state), state.length));
  }

  /**
   * Returns this problem with another end, which may be {@linkplain #isEndless infinite}.
   *
   * @throws IllegalArgumentException if it is NaN
   */
  public Problem withEnd(double end) {
    return with(setup.withEnd(end));
  }

  /**
   * Returns this problem with more times at which f jumps or has a kink. Steps end there and start
   * afresh, and f is called only strictly between two of them. Times outside the interval do no
   * harm.
   *
   * @throws IllegalArgumentException if a time is not finite
   */
  public Problem withBreakpoints(double... times) {
    return with(setup.withBreakpoints(Arrays.stream(times).boxed().toList()));
  }

  private Problem with(Setup<Double, double[]> changed) {
    return new Problem(changed, equations, jacobian, derivative);
  }

  /** Returns the right-hand side. */
  public Equations equations() {
    return equations;
  }

  /** Returns the Jacobian, if that is how the derivative was given. */
  public Optional<Jacobian> jacobian() {
    return Optional.ofNullable(jacobian);
  }

  /** Returns the directional derivative, if that is how the derivative was given. */
  public Optional<DirectionalDerivative> directionalDerivative() {
    return Optional.ofNullable(derivative);
  }

  @Override
  public double[] initialState() {
    return setup.initial().values().clone();
  }

  @Override
  public boolean hasDerivative() {
    return jacobian != null || derivative != null;
  }
}
