package org.onork.study.precision;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.study.measure.Findings;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.References;
import org.onork.study.measure.StudiedProblem;
import org.onork.study.measure.Work;

/**
 * Runs a precision study: fixed steps first, then a reference that is good enough, then adaptive
 * steps.
 */
public record PrecisionExperiment(
    StudiedProblem subject,
    List<Method> methods,
    List<Arithmetic<?>> precisions,
    OptionalDouble accuracy,
    Optional<Method> forManyDigits) {
  /** The first reference resolves errors down to this, which covers all that double can do. */
  private static final double ROUGH = 1e-17;

  /**
   * Fixed explicit steps tell nothing of what a stiff problem allows, so it is followed this far.
   */
  private static final double OF_STIFF = 1e-24;

  public Findings run(DoubleConsumer progress) {
    precisions.forEach(subject::in);
    ReferenceSolution rough = References.of(subject, ROUGH);
    Work work = new Work(progress, subject.isThreadSafe());
    FixedRuns runs = new FixedRuns(subject, precisions);
    List<Convergence.Case> cases =
        methods.stream()
            .filter(Method::hasTableau)
            .flatMap(method -> precisions.stream().map(a -> new Convergence.Case(method, a)))
            .toList();
    Collection<Convergence> found =
        work.map(0.65, cases, each -> new Convergence(each, runs, rough)).values();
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
    work.advance(0.15);
    List<ErrorParts> errors = new ArrayList<>();
    for (Convergence each : found) {
      ErrorParts own = each.errors(reference);
      boolean costly = subject.only == null && own.arithmetic().decimalDigits() > 17;
      errors.add(
          costly
              ? own.continuedBy(
                  new Convergence(
                          new Convergence.Case(own.method(), Arithmetics.DOUBLE), runs, rough)
                      .errors(reference))
              : own);
    }
    List<Method> adaptive = methods.stream().filter(Method::isAdaptive).toList();
    List<AdaptiveRuns> tightened =
        new ArrayList<>(
            work.map(
                    0.2,
                    adaptive,
                    method -> new AdaptiveRuns(subject, method, precisions, reference))
                .values());
    List<Arithmetic<?>> wide =
        precisions.stream().filter(each -> each.decimalDigits() > 20 || subject.isStiff()).toList();
    forManyDigits
        .filter(method -> !wide.isEmpty())
        .ifPresent(method -> tightened.add(new AdaptiveRuns(subject, method, wide, reference)));
    return new PrecisionReport(
            subject, reference, errors, new Advice(errors, tightened, runs, reference), accuracy)
        .report();
  }
}
