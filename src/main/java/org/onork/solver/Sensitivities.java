package org.onork.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.number.Arithmetic;
import org.onork.ode.Event;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;
import org.onork.solver.system.OdeSystem;
import org.onork.support.BadInput;

/**
 * Adds the variational equations to a problem in Java that has a Jacobian or a directional
 * derivative. It is immutable. For symbolic equations, {@code Model.withSensitivities} does this,
 * and more.
 *
 * <pre>{@code
 * var larger = Sensitivities.of(decay).byConstant("k", (t, y, dfdk) -> dfdk[0] = -y[0]).problem();
 * double dydk = solver.solve(larger).finalState()[1];
 * }</pre>
 *
 * <p>The sensitivities follow the components in the state: all for the first parameter, then all
 * for the next. The larger problem has no derivative of its own, so it suits every method but
 * Taylor and the RKD formulas.
 *
 * @param <T> the type of a number
 * @param <V> the type of a vector
 */
public final class Sensitivities<T extends Number, V> {
  /**
   * The partial derivative of f by a constant.
   *
   * @param <T> the type of a number
   * @param <V> the type of a vector
   */
  @FunctionalInterface
  public interface Partial<T, V> {
    /** Writes it into {@code dfdp}, which starts as zero. */
    void evaluate(T t, V y, V dfdp);
  }

  /** An initial value has a component, and a constant has −1. */
  private record Parameter<T, V>(String name, int component, Partial<T, V> partial) {}

  private final InitialValueProblem<T, V> problem;
  private final List<Parameter<T, V>> parameters;

  private Sensitivities(InitialValueProblem<T, V> problem, List<Parameter<T, V>> parameters) {
    this.problem = problem;
    this.parameters = parameters;
  }

  /**
   * Returns the sensitivities of a problem, by no parameter yet.
   *
   * @throws IllegalArgumentException if it has no derivative, or has a reset, whose own derivative
   *     is not known
   */
  public static <T extends Number, V> Sensitivities<T, V> of(InitialValueProblem<T, V> problem) {
    if (!problem.hasDerivative()) {
      throw new BadInput(
          "Sensitivities need the derivative of f. Give the problem withJacobian or"
              + " withDirectionalDerivative.");
    }
    if (problem.events().stream().anyMatch(event -> event.change().isPresent())) {
      throw new BadInput(
          "Sensitivities can follow a reset only in symbolic equations. Use"
              + " Model.withSensitivities.");
    }
    return new Sensitivities<>(problem, List.of());
  }

  /** Returns these sensitivities and that by the initial value of a component. */
  public Sensitivities<T, V> byInitialValue(int component) {
    return with(
        new Parameter<>(
            problem.name(component) + "(" + problem.arithmetic().format(problem.start()) + ")",
            component,
            (t, y, dfdp) -> {}));
  }

  /** Returns these sensitivities and that by a constant of f. */
  public Sensitivities<T, V> byConstant(String name, Partial<T, V> partial) {
    return with(
        new Parameter<>(
            Objects.requireNonNull(name, "name"), -1, Objects.requireNonNull(partial, "partial")));
  }

  private Sensitivities<T, V> with(Parameter<T, V> parameter) {
    return new Sensitivities<>(
        problem, Stream.concat(parameters.stream(), Stream.of(parameter)).toList());
  }

  /** Returns the problem with its variational equations, its events and its breakpoints. */
  @SuppressWarnings("unchecked") // The class of the problem settles T and V.
  public InitialValueProblem<T, V> problem() {
    Arithmetic<T> a = problem.arithmetic();
    int n = problem.dimension();
    List<T> start =
        new ArrayList<>(List.of(OdeSystem.of(problem).vectors.boxed(problem.initialState())));
    List<String> names = new ArrayList<>(IntStream.range(0, n).mapToObj(problem::name).toList());
    for (Parameter<T, V> parameter : parameters) {
      for (int i = 0; i < n; i++) {
        start.add(a.of(i == parameter.component ? 1 : 0));
        names.add("d" + problem.name(i) + "/d" + parameter.name);
      }
    }
    VariationalEquations<T, V> equations =
        new VariationalEquations<>(problem, parameters.stream().map(Parameter::partial).toList());
    if (problem instanceof Problem inDouble) {
      Problem larger =
          Problem.of(
                  new VariationalEquations.InDouble(
                      (VariationalEquations<Double, double[]>) equations),
                  inDouble.start(),
                  start.stream().mapToDouble(Number::doubleValue).toArray(),
                  inDouble.end())
              .withNames(names)
              .withBreakpoints(inDouble.breakpoints().stream().mapToDouble(time -> time).toArray());
      for (Event<T, V> event : problem.events()) {
        larger = larger.withEvent((Event<Double, double[]>) equations.watching(event));
      }
      return (InitialValueProblem<T, V>) larger;
    }
    GenericProblem<T> larger =
        Problem.of(
                a,
                new VariationalEquations.Generic<>((VariationalEquations<T, T[]>) equations),
                problem.start(),
                start,
                problem.end())
            .withNames(names)
            .withBreakpoints(problem.breakpoints());
    for (Event<T, V> event : problem.events()) {
      larger = larger.withEvent((Event<T, T[]>) equations.watching(event));
    }
    return (InitialValueProblem<T, V>) larger;
  }
}
