package org.onork.study.precision;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.ode.State;
import org.onork.report.Figures;
import org.onork.study.measure.ReferenceSolution;

/** The runs of one method in one precision, with twice the steps each time. */
final class Convergence {
  /** The steps go on doubling this often after the error has stopped falling. */
  private static final int PAST_THE_BEST = 4;

  /** Runs that still differ by more than this have not yet resolved the solution. */
  private static final double UNRESOLVED = 1e-3;

  /** If so many steps do not resolve it either, the problem amplifies its errors. */
  private static final long HOPELESS = 1 << 20;

  /** A run that is this accurate, while half of its steps blow up, is held by stability. */
  private static final double ALREADY_ACCURATE = 1e-4;

  private static final long UNSTABLE = 16;

  // The shares of the budget for the runs themselves, and for each of the two kinds that split
  // their errors.
  private static final double FOR_TOTALS = 0.6;
  private static final double FOR_A_PART = 0.2;

  record Case(Method method, Arithmetic<?> arithmetic) {}

  /**
   * One run, and those that explain its error, which are null where they were too costly.
   *
   * @param unrounded the same run in a wider arithmetic
   * @param limit that with the derivative in place of differences
   * @param roundedLimit that in the arithmetic of the run, where it can be had
   */
  private record Level(
      long steps,
      long evaluations,
      State state,
      @Nullable State unrounded,
      @Nullable State limit,
      @Nullable State roundedLimit) {}

  private final Case of;
  private final FixedRuns runs;
  private final Arithmetic<?> wide;
  private final List<Level> levels = new ArrayList<>();
  private Optional<String> remark = Optional.empty();

  /** Whether the runs went on until more steps no longer helped, or failed. */
  private final boolean complete;

  /** The progress is told the digits gained, as a part of those that the precision has. */
  Convergence(Case of, FixedRuns runs, ReferenceSolution rough, DoubleConsumer progress) {
    this.of = of;
    this.runs = runs;
    wide = runs.wideFor(of.arithmetic);
    long least = runs.leastSteps(of.method, rough);
    long most = runs.mostSteps(of.method, of.arithmetic, FOR_TOTALS);
    if (8 * least > most && of.arithmetic.equals(runs.subject.usual())) {
      most = 4 * least;
    }
    double leastChange = Double.POSITIVE_INFINITY;
    int stalled = 0;
    for (long steps = Math.max(2, least); steps <= most && stalled < PAST_THE_BEST; steps *= 2) {
      double change = measure(steps, rough);
      boolean gains = change < leastChange / 2 || (change > UNRESOLVED && steps < HOPELESS);
      stalled = gains ? 0 : stalled + 1;
      // Small gains add up, since an error of first order may fall by just under a half each time.
      leastChange = gains ? Math.min(leastChange, change) : leastChange;
      progress.accept(-Math.log10(leastChange) / of.arithmetic.decimalDigits());
    }
    complete = stalled >= PAST_THE_BEST;
    explainStart(least, most, rough);
  }

  /**
   * Makes a run, and returns how far it is from the one before. That needs no reference, and so
   * sees below the uncertainty of the rough one. It is infinite for a run that fails.
   */
  private double measure(long steps, ReferenceSolution rough) {
    FixedRuns.Outcome outcome = runs.run(of.method, of.arithmetic, of.arithmetic, steps);
    remark = outcome.remark();
    State state = outcome.state();
    if (state == null || rough.error(state) > 10) {
      return Double.POSITIVE_INFINITY;
    }
    double change =
        levels.isEmpty() ? 1 : rough.between(state, levels.get(levels.size() - 1).state);
    if (!runs.subject.existsIn(wide)
        || wide.equals(of.arithmetic)
        || steps > runs.mostSteps(of.method, wide, FOR_A_PART)) {
      levels.add(new Level(steps, outcome.evaluations(), state, null, null, null));
      return change;
    }
    // Where there is no Df, the wider arithmetic's far smaller offset comes near enough.
    Method limit = runs.subject.serves(of.method.limit()) ? of.method.limit() : of.method;
    levels.add(
        new Level(
            steps,
            outcome.evaluations(),
            state,
            runs.run(of.method, wide, of.arithmetic, steps).state(),
            runs.run(limit, wide, wide, steps).state(),
            limit.usesDifferences()
                ? null
                : runs.run(limit, of.arithmetic, of.arithmetic, steps).state()));
    return change;
  }

  private void explainStart(long least, long most, ReferenceSolution rough) {
    if (least > most) {
      remark =
          Optional.of(
              "No run comes near the solution within the number of steps that a study allows in"
                  + " this precision.");
    } else if (least >= UNSTABLE
        && !levels.isEmpty()
        && rough.error(levels.get(0).state) < ALREADY_ACCURATE) {
      remark =
          Optional.of(
              "Stability bounds the step, and not accuracy: the runs start at "
                  + Figures.count(least)
                  + " steps, since half as many blow up.");
    }
  }

  /** The least that a doubling changed the result by, which tells how good a reference must be. */
  double smallestChange(ReferenceSolution reference) {
    double floor = of.arithmetic.unitRoundoff().doubleValue();
    return IntStream.range(1, levels.size())
        .mapToDouble(
            i -> Math.max(floor, reference.between(levels.get(i).state, levels.get(i - 1).state)))
        .min()
        .orElse(1);
  }

  ErrorParts errors(ReferenceSolution reference) {
    double noise = Math.max(10 * reference.uncertainty(), 1e4 * wide.unitRoundoff().doubleValue());
    List<ErrorParts.Row> rows = new ArrayList<>();
    for (Level level : levels) {
      double truncation = level.limit == null ? Double.NaN : reference.error(level.limit);
      rows.add(
          new ErrorParts.Row(
              level.steps,
              runs.subject.span() / level.steps,
              level.evaluations,
              reference.resolvedError(level.state),
              truncation > noise ? truncation : Double.NaN,
              between(reference, level.unrounded, level.limit),
              between(reference, level.state, level.unrounded),
              between(reference, level.roundedLimit, level.limit)));
    }
    return new ErrorParts(of.method, of.arithmetic, rows, complete, remark);
  }

  private static double between(
      ReferenceSolution reference, @Nullable State state, @Nullable State other) {
    return state == null || other == null ? Double.NaN : reference.between(state, other);
  }
}
