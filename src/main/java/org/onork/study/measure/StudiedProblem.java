package org.onork.study.measure;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.report.Page;
import org.onork.solver.DerivativeCheck;
import org.onork.solver.Solver;
import org.onork.solver.system.Description;
import org.onork.solver.system.SymbolicEquations;
import org.onork.support.BadInput;
import org.onork.support.Memo;
import org.onork.support.Names;

/**
 * A problem as the studies see it: in each arithmetic that it has, with any exact values at its
 * end.
 */
public final class StudiedProblem {
  public final String name;

  /** Null for a problem that is a black box. */
  public final @Nullable Model model;

  /** The only arithmetic that the problem exists in, if there is only one. */
  public final @Nullable Arithmetic<?> only;

  /** The exact values at the end, by component, in the given arithmetic; maybe none. */
  final Function<Arithmetic<Apfloat>, Map<Integer, ? extends Number>> exact;

  private final Function<Arithmetic<?>, InitialValueProblem<?, ?>> source;
  private final Map<Arithmetic<?>, InitialValueProblem<?, ?>> problems = new ConcurrentHashMap<>();

  private final Memo<Arithmetic<?>, Boolean> stiff = new Memo<>(2);

  private StudiedProblem(
      String name,
      @Nullable Model model,
      @Nullable Arithmetic<?> only,
      Function<Arithmetic<?>, InitialValueProblem<?, ?>> source,
      Function<Arithmetic<Apfloat>, Map<Integer, ? extends Number>> exact) {
    this.name = Objects.requireNonNull(name, "name");
    this.model = model;
    this.only = only;
    this.source = source;
    this.exact = exact;
  }

  public static StudiedProblem symbolic(String name, Model model) {
    return new StudiedProblem(
        name, model, null, a -> model.problem(a), a -> model.exactAt(model.problem(a).end(), a));
  }

  /** A problem that is written in Java, for one arithmetic or, if that is null, for all. */
  public static StudiedProblem written(
      String name,
      @Nullable Arithmetic<?> only,
      Function<Arithmetic<?>, InitialValueProblem<?, ?>> source) {
    return new StudiedProblem(name, null, only, source, a -> Map.of());
  }

  public boolean isSymbolic() {
    return model != null;
  }

  /** Code that was made from text keeps no state. Of a user's callbacks that is not known. */
  public boolean isThreadSafe() {
    return isSymbolic();
  }

  public StudiedProblem withExactEnd(List<? extends Number> state) {
    int dimension = in(usual()).dimension();
    if (state.size() != dimension) {
      throw new BadInput(
          "The problem has "
              + dimension
              + " equations, but "
              + state.size()
              + " exact values were given.");
    }
    Map<Integer, Number> values = new TreeMap<>();
    state.forEach(value -> values.put(values.size(), value));
    return new StudiedProblem(name, model, only, source, a -> values);
  }

  /** The arithmetic to work in unless another is asked for. */
  public Arithmetic<?> usual() {
    return only == null ? Arithmetics.DOUBLE : only;
  }

  public boolean existsIn(Arithmetic<?> arithmetic) {
    return only == null || only.equals(arithmetic);
  }

  public InitialValueProblem<?, ?> in(Arithmetic<?> arithmetic) {
    if (!existsIn(arithmetic)) {
      throw new BadInput(
          String.format(
              "The problem %s is written in %s alone, not in %s. Give it as a Model or a"
                  + " ProblemSource.",
              Names.quote(name), only, arithmetic));
    }
    return problems.computeIfAbsent(arithmetic, source.andThen(StudiedProblem::unwatched));
  }

  /** Events that only record cannot change the end, but they cost work, and no peer takes them. */
  private static InitialValueProblem<?, ?> unwatched(InitialValueProblem<?, ?> problem) {
    return problem.events().stream().anyMatch(event -> event.stops() || event.change().isPresent())
        ? problem
        : problem.withoutEvents();
  }

  /** Whether a plain run finds the implicit method worth its cost. */
  public boolean isStiff() {
    return stiff.get(
        usual(),
        arithmetic -> {
          Solution run;
          try {
            run = Solver.of(Methods.Auto).withTolerance(1e-7).solve(in(arithmetic));
          } catch (IntegrationException e) {
            run = Sweep.unlessInterrupted(e).partialSolution();
          }
          return run.statistics().factorings() > 0;
        });
  }

  public boolean serves(Method method) {
    return method.equals(Methods.Taylor)
        ? isSymbolic()
        : !method.needsDerivative() || in(usual()).hasDerivative();
  }

  /** How long one run of a study may be, so that the whole takes seconds. */
  public long affordableEvaluations(Arithmetic<?> arithmetic) {
    long ofOneEquation =
        Cost.isInHardware(arithmetic)
            ? 100_000_000L / arithmetic.digits()
            : 10_000_000L / Math.max(34, arithmetic.decimalDigits());
    return Math.max(20_000, ofOneEquation / Math.max(3, in(arithmetic).dimension()));
  }

  /**
   * Returns the nominal seconds of one evaluation of f, with its share of a step. They are computed
   * and not measured, so that a study does the same runs on every machine.
   */
  public double secondsPerEvaluation(Arithmetic<?> arithmetic) {
    InitialValueProblem<?, ?> problem = in(arithmetic);
    SymbolicEquations symbolic = Description.of(problem).symbolic();
    double operations =
        symbolic == null ? 8.0 * problem.dimension() : (double) symbolic.operations();
    return (operations + 8.0 * problem.dimension() + 10) * Cost.secondsPerOperation(arithmetic);
  }

  /** A wrong derivative would pass for a poor method. One from text is right by construction. */
  public Optional<String> derivativeWarning() {
    return isSymbolic() || !in(usual()).hasDerivative()
        ? Optional.empty()
        : DerivativeCheck.mismatches(in(usual())).stream()
            .findFirst()
            .map(
                mismatch ->
                    "The derivative looks wrong, which spoils the RKD methods. " + mismatch);
  }

  public double span() {
    InitialValueProblem<?, ?> problem = in(usual());
    return Math.abs(problem.end().doubleValue() - problem.start().doubleValue());
  }

  /** Shows the text of a model, unless it is too long to read. */
  public void describe(Page page) {
    if (model != null && model.hasText() && model.text().length() < 5000) {
      page.verbatim(model.text());
    }
  }
}
