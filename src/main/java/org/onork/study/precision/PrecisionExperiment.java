package org.onork.study.precision;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.report.Labels;
import org.onork.study.measure.AlongTheRun;
import org.onork.study.measure.Findings;
import org.onork.study.measure.Invariant;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.References;
import org.onork.study.measure.StudiedProblem;
import org.onork.study.measure.Work;
import org.onork.support.BadInput;

/**
 * Runs a precision study: fixed steps first, then a reference that is good enough, then adaptive
 * steps, and last the error along the run.
 *
 * @param seconds the budget of work, in nominal seconds of one processor; it may be infinite
 */
public record PrecisionExperiment(
    StudiedProblem subject,
    List<Method> methods,
    List<Arithmetic<?>> precisions,
    OptionalDouble accuracy,
    Optional<Method> forManyDigits,
    List<Invariant> invariants,
    double seconds,
    Labels labels) {
  /** The first reference resolves errors down to this, which covers all that double can do. */
  private static final double ROUGH = 1e-17;

  /**
   * Fixed explicit steps tell nothing of what a stiff problem allows, so it is followed this far.
   */
  private static final double OF_STIFF = 1e-24;

  // The shares of the budget, and of the progress.
  private static final double FOR_FIXED_STEPS = 0.7;
  private static final double FOR_ADAPTIVE_STEPS = 0.2;
  private static final double FOR_THE_REST = 0.1;

  /** The costliest adaptive run takes about one in so many parts of its whole series. */
  private static final int IN_A_SERIES = 8;

  public Findings run(DoubleConsumer progress) {
    precisions.forEach(subject::in);
    ReferenceSolution rough = References.of(subject, ROUGH);
    Work work = new Work(progress, subject.isThreadSafe());
    List<Method> formulas = methods.stream().filter(Method::hasTableau).toList();
    List<Convergence.Case> cases =
        formulas.stream()
            .flatMap(method -> precisions.stream().map(a -> new Convergence.Case(method, a)))
            .toList();
    FixedRuns runs =
        new FixedRuns(subject, precisions, FOR_FIXED_STEPS * seconds / Math.max(1, cases.size()));
    Collection<Convergence> found =
        work.mapGradually(
                FOR_FIXED_STEPS, cases, (each, done) -> new Convergence(each, runs, rough, done))
            .values();
    double smallest =
        found.stream()
                .mapToDouble(each -> each.smallestChange(rough))
                .reduce(accuracy.orElse(subject.isStiff() ? OF_STIFF : 1), Math::min)
            / 100;
    // The second reference must also outrun the amplification of errors that the first has shown.
    ReferenceSolution reference =
        subject.only == null && smallest < 10 * rough.uncertainty()
            ? References.of(subject, smallest * Math.min(1, ROUGH / 10 / rough.uncertainty()))
            : rough;
    List<ErrorParts> errors = found.stream().map(each -> each.errors(reference)).toList();
    Advice advice = new Advice(errors, adaptive(work, reference), runs, reference);
    Optional<AlongTheRun> along = along(formulas, reference);
    work.advance(FOR_THE_REST);
    return new PrecisionReport(
            subject, reference, errors, advice, accuracy, along, invariants, labels)
        .report();
  }

  private List<AdaptiveRuns> adaptive(Work work, ReferenceSolution reference) {
    List<Method> adaptive = methods.stream().filter(Method::isAdaptive).toList();
    double each = FOR_ADAPTIVE_STEPS * seconds / (adaptive.size() + 1) / IN_A_SERIES;
    List<AdaptiveRuns> series =
        new ArrayList<>(
            work.map(
                    FOR_ADAPTIVE_STEPS,
                    adaptive,
                    method -> new AdaptiveRuns(subject, method, precisions, reference, each))
                .values());
    List<Arithmetic<?>> wide =
        precisions.stream().filter(a -> a.decimalDigits() > 20 || subject.isStiff()).toList();
    forManyDigits
        .filter(method -> !wide.isEmpty())
        .ifPresent(
            method ->
                series.add(new AdaptiveRuns(subject, method, wide, reference, IN_A_SERIES * each)));
    return series;
  }

  private Optional<AlongTheRun> along(List<Method> formulas, ReferenceSolution reference) {
    List<Method> usable = formulas.stream().filter(subject::serves).toList();
    if (usable.isEmpty() && !invariants.isEmpty()) {
      throw new BadInput(
          "The drift of an invariant is measured with fixed steps, so the study needs a Runge-Kutta"
              + " method.");
    }
    if (usable.isEmpty()) {
      return Optional.empty();
    }
    Arithmetic<?> arithmetic = Collections.min(precisions, Recipe.CHEAPEST_PRECISION);
    long evaluations =
        AlongTheRun.workFor(subject, usable, arithmetic, reference, FOR_THE_REST * seconds);
    return Optional.of(new AlongTheRun(subject, usable, arithmetic, reference, evaluations));
  }
}
