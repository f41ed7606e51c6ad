package org.onork.study;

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
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.report.Page;
import org.onork.solver.DerivativeCheck;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** A problem to study or to compare methods on, with its name. It is immutable. */
public final class Subject {
  final String name;

  /** The text of a model, which also marks callbacks that are safe for several threads. */
  final @Nullable String text;

  /** The only arithmetic that the problem exists in, if there is only one. */
  final @Nullable Arithmetic<?> only;

  /** The exact values at the end, by component, in the given arithmetic; maybe none. */
  final Function<Arithmetic<Apfloat>, Map<Integer, ? extends Number>> exact;

  private final Function<Arithmetic<?>, InitialValueProblem<?, ?>> source;
  private final Map<Arithmetic<?>, InitialValueProblem<?, ?>> problems = new ConcurrentHashMap<>();

  private Subject(
      String name,
      @Nullable String text,
      @Nullable Arithmetic<?> only,
      Function<Arithmetic<?>, InitialValueProblem<?, ?>> source,
      Function<Arithmetic<Apfloat>, Map<Integer, ? extends Number>> exact) {
    this.name = Objects.requireNonNull(name, "name");
    this.text = text;
    this.only = only;
    this.source = source;
    this.exact = exact;
  }

  /** {@return a problem from text} Errors are measured against its {@code exact} lines, if any. */
  public static Subject of(String name, Model model) {
    return new Subject(
        name,
        model.text(),
        null,
        a -> model.problem(a),
        a -> model.exactAt(model.problem(a).end(), a));
  }

  /**
   * {@return a problem in one arithmetic} With no wider one at hand, its reference is only as good
   * as that arithmetic, and its error cannot be split into parts.
   */
  public static Subject of(String name, InitialValueProblem<?, ?> problem) {
    return new Subject(name, null, problem.arithmetic(), a -> problem, a -> Map.of());
  }

  /** {@return a problem that is written in Java for every arithmetic} */
  public static Subject of(String name, ProblemSource source) {
    return new Subject(name, null, null, a -> source.problem(a), a -> Map.of());
  }

  /**
   * {@return this subject with the exact state at the end, to measure errors against}
   *
   * @throws IllegalArgumentException if the state has the wrong length
   */
  public Subject withExactEnd(List<? extends Number> state) {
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
    return new Subject(name, text, only, source, a -> values);
  }

  /** The arithmetic to work in unless another is asked for. */
  Arithmetic<?> usual() {
    return only == null ? Arithmetics.DOUBLE : only;
  }

  boolean existsIn(Arithmetic<?> arithmetic) {
    return only == null || only.equals(arithmetic);
  }

  InitialValueProblem<?, ?> in(Arithmetic<?> arithmetic) {
    if (!existsIn(arithmetic)) {
      throw new BadInput(
          String.format(
              "The problem %s is written in %s alone, not in %s. Give it as a Model or a"
                  + " ProblemSource.",
              Names.quote(name), only, arithmetic));
    }
    return problems.computeIfAbsent(arithmetic, source.andThen(Subject::unwatched));
  }

  /** Events that only record cannot change the end, but they cost work, and no peer takes them. */
  private static InitialValueProblem<?, ?> unwatched(InitialValueProblem<?, ?> problem) {
    return problem.events().stream().anyMatch(event -> event.stops() || event.change().isPresent())
        ? problem
        : problem.withoutEvents();
  }

  boolean serves(Method method) {
    return !method.needsDerivative() || in(usual()).hasDerivative();
  }

  /** How long one run of a study may be, so that the whole takes seconds. */
  long affordableEvaluations(Arithmetic<?> arithmetic) {
    long ofOneEquation =
        arithmetic.hasNaN()
            ? 100_000_000L / arithmetic.digits()
            : 10_000_000L / Math.max(34, arithmetic.decimalDigits());
    return Math.max(20_000, ofOneEquation / Math.max(3, in(arithmetic).dimension()));
  }

  /** A wrong derivative would pass for a poor method. One from text is right by construction. */
  Optional<String> doubtAboutDerivative() {
    return text != null || !in(usual()).hasDerivative()
        ? Optional.empty()
        : DerivativeCheck.mismatches(in(usual())).stream()
            .findFirst()
            .map(
                mismatch ->
                    "The derivative looks wrong, which spoils the RKD methods. " + mismatch);
  }

  double span() {
    InitialValueProblem<?, ?> problem = in(usual());
    return Math.abs(problem.end().doubleValue() - problem.start().doubleValue());
  }

  /** Shows the text of a model, unless it is too long to read. */
  void describe(Page page) {
    if (text != null && text.length() < 5000) {
      page.verbatim(text);
    }
  }
}
