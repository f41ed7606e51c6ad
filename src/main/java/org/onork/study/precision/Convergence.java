package org.onork.study.precision;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  /** A run that is this accurate, while half of its steps blow up, is held by stability. */
  private static final double ALREADY_ACCURATE = 1e-4;

  private static final long UNSTABLE = 16;

  record Case(Method method, Arithmetic<?> arithmetic) {}

  /** One run, and two that explain its error: itself, and its limit, both without rounding. */
  private record Level(
      long steps,
      long evaluations,
      State state,
      @Nullable State unrounded,
      @Nullable State limit) {}

  private final Case of;
  private final double span;

  /** What rounding may leave in a run in the wider arithmetic. */
  private final double noise;

  private final List<Level> levels = new ArrayList<>();
  private Optional<String> remark = Optional.empty();

  Convergence(Case of, FixedRuns runs, ReferenceSolution rough) {
    this.of = of;
    span = runs.subject.span();
    Arithmetic<?> wide = runs.wideFor(of.arithmetic);
    noise = 1e4 * wide.unitRoundoff().doubleValue();
    long least = runs.leastSteps(of.method, rough);
    long most = runs.mostSteps(of.arithmetic);
    if (8 * least > most && of.arithmetic.equals(runs.subject.usual())) {
      most = 4 * least;
    }
    double leastChange = Double.POSITIVE_INFINITY;
    int stalled = 0;
    for (long steps = Math.max(2, least); steps <= most && stalled < PAST_THE_BEST; steps *= 2) {
      FixedRuns.Outcome outcome = runs.run(of.method, of.arithmetic, of.arithmetic, steps);
      remark = outcome.remark();
      State state = outcome.state();
      if (state == null || rough.error(state) > 10) {
        continue;
      }
      // The change from run to run needs no reference, and so sees below the rough one's
      // uncertainty.
      double change =
          levels.isEmpty() ? 1 : rough.between(state, levels.get(levels.size() - 1).state);
      stalled = change < leastChange / 2 || change > 1e-3 ? 0 : stalled + 1;
      leastChange = Math.min(leastChange, change);
      boolean splits = runs.subject.existsIn(wide) && !wide.equals(of.arithmetic);
      State unrounded = splits ? runs.run(of.method, wide, of.arithmetic, steps).state() : null;
      State limit = splits ? limit(runs, wide, steps) : null;
      levels.add(new Level(steps, outcome.evaluations(), state, unrounded, limit));
    }
    explainStart(least, most, rough);
  }

  private void explainStart(long least, long most, ReferenceSolution rough) {
    if (least > most) {
      remark =
          Optional.of(
              "No run comes near the solution with the steps that a study affords in this"
                  + " precision.");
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

  /** Where there is no Df, the wider arithmetic's far smaller offset comes near enough. */
  private @Nullable State limit(FixedRuns runs, Arithmetic<?> wide, long steps) {
    State state = runs.run(of.method.limit(), wide, wide, steps).state();
    return state != null ? state : runs.run(of.method, wide, wide, steps).state();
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
    List<ErrorParts.Row> rows = new ArrayList<>();
    for (Level level : levels) {
      double truncation = level.limit == null ? Double.NaN : reference.error(level.limit);
      double difference =
          level.limit == null || level.unrounded == null
              ? Double.NaN
              : reference.between(level.unrounded, level.limit);
      double rounding =
          level.unrounded == null ? Double.NaN : reference.between(level.state, level.unrounded);
      rows.add(
          new ErrorParts.Row(
              level.steps,
              span / level.steps,
              level.evaluations,
              reference.resolvedError(level.state),
              truncation > Math.max(10 * reference.uncertainty(), noise) ? truncation : Double.NaN,
              difference,
              rounding));
    }
    return new ErrorParts(of.method, of.arithmetic, rows, List.of(), remark);
  }
}
