package org.onork.study.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.report.Labels;
import org.onork.report.Page;
import org.onork.study.measure.CommonsIntegrator;
import org.onork.study.measure.Findings;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.References;
import org.onork.study.measure.StudiedProblem;
import org.onork.study.measure.Sweep;
import org.onork.study.measure.Work;

/**
 * Runs a comparison.
 *
 * @param precision null for each problem's usual one
 */
public record ComparisonRun(
    List<Method> methods,
    List<CommonsIntegrator> peers,
    @Nullable Arithmetic<?> precision,
    OptionalDouble accuracy,
    Labels labels) {
  private static final int LEAST_TOLERANCES = 12;

  /** Without a wish for more, a comparison goes no further than quad does. */
  private static final double TIGHTEST = 1e-32;

  public Findings run(List<StudiedProblem> subjects, DoubleConsumer progress) {
    Work work = new Work(progress, false);
    Page page = new Page();
    List<String> findings = new ArrayList<>();
    List<String> summaries = new ArrayList<>();
    for (StudiedProblem subject : subjects) {
      Standings standings = compare(subject, work, 1.0 / subjects.size());
      standings.writeTo(page, labels);
      findings.add(standings.finding());
      summaries.add(standings.summary());
    }
    page.heading("Method")
        .paragraph(
            "Each method runs at "
                + LEAST_TOLERANCES
                + " tolerances or more, from 1e-3 down to what its precision allows, or with"
                + " doubling numbers of fixed steps if it has no error estimate. A Df counts as one"
                + " evaluation, and so does each of Taylor's coefficients, which costs far more."
                + " The cost of an accuracy is read from a line through the runs near it. A time is"
                + " that of the processor, and the least of several, taken in turns after a"
                + " warm-up, on Java "
                + Runtime.version().feature()
                + ".");
    return new Findings(
        Objects.requireNonNullElse(
            labels.title(),
            "Methods compared on "
                + subjects.stream().map(subject -> subject.name).collect(Collectors.joining(", "))),
        String.join(" ", findings),
        page,
        String.join("\n\n", summaries));
  }

  private Standings compare(StudiedProblem subject, Work work, double share) {
    Arithmetic<?> arithmetic = precision == null ? subject.usual() : precision;
    double roundoff = arithmetic.unitRoundoff().doubleValue();
    double tightest =
        Math.max(
            (arithmetic.decimalDigits() > 20 ? 20 : 100) * roundoff,
            Math.min(TIGHTEST, accuracy.orElse(1) / 1000));
    ReferenceSolution reference = References.of(subject, tightest);
    int levels = (int) Math.max(LEAST_TOLERANCES, Math.min(-Math.log10(tightest) / 1.6, 30));
    Sweep.Plan plan =
        new Sweep.Plan(
            subject,
            arithmetic,
            reference,
            tightest,
            levels,
            subject.affordableEvaluations(arithmetic));
    List<Sweep> sweeps = new ArrayList<>(work.map(0.2 * share, methods, plan::of).values());
    sweeps.addAll(work.map(0.1 * share, peers, plan::of).values());
    return new Standings(plan, sweeps, Stopwatch.time(sweeps, work, 0.7 * share), accuracy);
  }
}
