package org.onork.study;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.IntegrationException;
import org.onork.ode.State;
import org.onork.report.Labels;
import org.onork.study.measure.Accuracies;
import org.onork.study.measure.Invariant;
import org.onork.study.measure.StudiedProblem;
import org.onork.study.precision.PrecisionExperiment;
import org.onork.support.BadInput;

/**
 * Ono's experiment on a problem of your own: the error against the fixed step h, split into its
 * parts, the error along the run, and advice on the method and the precision for a given accuracy.
 * It is immutable.
 *
 * <pre>{@code
 * Report report = PrecisionStudy.of(Subject.of("orbit", model)).withAccuracy(1e-18).run();
 * report.writeTo(Path.of("orbit"));
 * }</pre>
 */
public final class PrecisionStudy {
  private static final List<Method> USUAL_METHODS =
      List.of(
          Methods.RKD51, Methods.RKD6, Methods.RKN5, Methods.RKN6, Methods.RKD8, Methods.Verner87);
  private static final List<Arithmetic<?>> USUAL_PRECISIONS =
      List.of(Arithmetics.DOUBLE, Arithmetics.DOUBLE_DOUBLE, Arithmetics.QUAD);

  /** An accuracy needs a precision with about this many digits more. */
  private static final int SPARE_DIGITS = 6;

  private static final double USUAL_SECONDS = 60;

  private final Subject subject;
  private final List<Method> methods;
  private final List<Arithmetic<?>> precisions;
  private final OptionalDouble accuracy;
  private final List<Invariant> invariants;
  private final double seconds;
  private final Labels labels;

  private PrecisionStudy(
      Subject subject,
      List<Method> methods,
      List<? extends Arithmetic<?>> precisions,
      OptionalDouble accuracy,
      List<Invariant> invariants,
      double seconds,
      Labels labels) {
    if (methods.isEmpty() || precisions.isEmpty()) {
      throw new BadInput("A study needs at least one method and one precision.");
    }
    this.subject = subject;
    this.methods = methods.stream().distinct().toList();
    this.precisions = List.copyOf(new LinkedHashSet<>(precisions));
    this.accuracy = accuracy;
    this.invariants = invariants;
    this.seconds = seconds;
    this.labels = labels;
  }

  /**
   * Returns a study of RKD51, RKD6, RKN5, RKN6, RKD8 and Verner87 in double, double-double and
   * quad. It leaves out the methods and the precisions that the subject cannot serve. Its advice
   * beyond double also draws on Taylor or Extrapolation, and an accuracy beyond quad gets the
   * digits that it needs in place of quad.
   */
  public static PrecisionStudy of(Subject subject) {
    return new PrecisionStudy(
        subject,
        usualMethods(subject),
        subject.problem.only == null ? USUAL_PRECISIONS : List.of(subject.problem.only),
        OptionalDouble.empty(),
        List.of(),
        USUAL_SECONDS,
        Labels.USUAL);
  }

  private static List<Method> usualMethods(Subject subject) {
    return USUAL_METHODS.stream().filter(subject.problem::serves).toList();
  }

  /**
   * Returns this study with other methods.
   *
   * @throws IllegalArgumentException if there are none
   */
  public PrecisionStudy withMethods(List<Method> chosen) {
    return new PrecisionStudy(subject, chosen, precisions, accuracy, invariants, seconds, labels);
  }

  /**
   * Returns this study in other arithmetics.
   *
   * @throws IllegalArgumentException if there are none
   */
  public PrecisionStudy withPrecisions(List<? extends Arithmetic<?>> chosen) {
    return new PrecisionStudy(subject, methods, chosen, accuracy, invariants, seconds, labels);
  }

  /**
   * Returns this study, opening with its advice for this error, relative to each component's size.
   *
   * @throws IllegalArgumentException unless it lies between 0 and 1
   */
  public PrecisionStudy withAccuracy(double wanted) {
    return new PrecisionStudy(
        subject, methods, precisions, Accuracies.wanted(wanted), invariants, seconds, labels);
  }

  /**
   * Returns this study with the drift of a conserved quantity along the run.
   *
   * @param expression of the model's state, such as {@code energy = x'^2/2 - cos(x)}
   * @throws IllegalArgumentException if the subject is no model, or the expression has a mistake
   */
  public PrecisionStudy withInvariant(String expression) {
    Model model = subject.problem.model;
    if (model == null) {
      throw new BadInput(
          "An expression needs a Model. Give the invariant as a function of the state.");
    }
    return with(Invariant.of(model, expression));
  }

  /** Returns this study with the drift of a conserved quantity that is written in Java. */
  public PrecisionStudy withInvariant(String name, ToDoubleFunction<State> quantity) {
    return with(
        List.of(
            new Invariant(
                name,
                state -> {
                  double value = quantity.applyAsDouble(state);
                  return Double.isFinite(value) ? new BigDecimal(value) : null;
                })));
  }

  private PrecisionStudy with(List<Invariant> more) {
    return new PrecisionStudy(
        subject,
        methods,
        precisions,
        accuracy,
        Stream.concat(invariants.stream(), more.stream()).toList(),
        seconds,
        labels);
  }

  /**
   * Returns this study with another budget of work than one minute. The time is nominal: it is
   * computed from the size of the equations, so that the report is the same on every machine. What
   * lies beyond the budget is forecast, and marked as such.
   *
   * @throws IllegalArgumentException unless it is positive
   */
  public PrecisionStudy withBudget(Duration work) {
    if (work.isNegative() || work.isZero()) {
      throw new BadInput("The budget of a study must be positive.");
    }
    return new PrecisionStudy(
        subject,
        methods,
        precisions,
        accuracy,
        invariants,
        work.getSeconds() + work.getNano() / 1e9,
        labels);
  }

  /** Returns this study without a budget. It runs all that it reports, which may take hours. */
  public PrecisionStudy withEverythingMeasured() {
    return new PrecisionStudy(
        subject, methods, precisions, accuracy, invariants, Double.POSITIVE_INFINITY, labels);
  }

  /** Returns this study with a title for its page, and for its figures of error against step. */
  public PrecisionStudy withTitle(String title) {
    return new PrecisionStudy(
        subject, methods, precisions, accuracy, invariants, seconds, labels.withTitle(title));
  }

  /**
   * Returns this study with other labels on the axes of those figures. Null keeps the usual one.
   */
  public PrecisionStudy withAxisLabels(@Nullable String horizontal, @Nullable String vertical) {
    return new PrecisionStudy(
        subject,
        methods,
        precisions,
        accuracy,
        invariants,
        seconds,
        labels.withAxes(horizontal, vertical));
  }

  /** Runs the study as {@link #run(DoubleConsumer)} does, without telling its progress. */
  public Report run() {
    return run(done -> {});
  }

  /**
   * Runs the study. Callbacks that are written in Java are called on this thread alone.
   *
   * @param progress is told the fraction that is done, perhaps from other threads
   * @throws IllegalArgumentException if the subject lacks a precision, or its exact solution is
   *     wrong
   * @throws IntegrationException if no reference solution can be computed
   */
  public Report run(DoubleConsumer progress) {
    StudiedProblem problem = subject.problem;
    List<Arithmetic<?>> used = new ArrayList<>(precisions);
    int needed = (int) Math.ceil(-Math.log10(accuracy.orElse(1))) + SPARE_DIGITS;
    if (precisions.equals(USUAL_PRECISIONS) && needed > Arithmetics.QUAD.decimalDigits()) {
      used.set(used.indexOf(Arithmetics.QUAD), Arithmetics.digits(needed + SPARE_DIGITS));
    }
    Optional<Method> forManyDigits =
        methods.equals(usualMethods(subject))
            ? Optional.of(
                problem.isStiff()
                    ? Methods.Radau
                    : problem.isSymbolic() ? Methods.Taylor : Methods.Extrapolation)
            : Optional.empty();
    return new Report(
        new PrecisionExperiment(
                problem, methods, used, accuracy, forManyDigits, invariants, seconds, labels)
            .run(progress));
  }
}
