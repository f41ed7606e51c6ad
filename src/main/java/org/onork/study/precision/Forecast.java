package org.onork.study.precision;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.onork.solver.run.Grid;
import org.onork.solver.rungekutta.program.DifferenceScheme;
import org.onork.study.precision.ErrorParts.Row;

/**
 * Continues a curve of errors to more steps than were measured. Each part of the error follows its
 * own law in the number of steps N, from the last runs in which it was measured:
 *
 * <ul>
 *   <li>Truncation falls as N^−p.
 *   <li>What the differences add falls as N^−2 or N^−3, by their scheme.
 *   <li>The rounding within a difference is divided by δ, but enters a step with h². So it is large
 *       at first, and falls as N^−3/2.
 *   <li>The rounding of the state adds up as N^1/2.
 * </ul>
 *
 * <p>Chopping errors do not cancel, so in a hexadecimal arithmetic the last two powers are −1 and
 * 1.
 */
final class Forecast {
  private static final int DOUBLINGS = 14;

  /** Rounding is erratic, so its level is the geometric mean over so many runs. */
  private static final int AVERAGED = 4;

  /** A part that is this many times the others makes up the total. */
  private static final double DOMINANT = 4;

  /** A part of the error that is a constant times a power of the number of steps. */
  private record Law(double factor, double power) {
    /** Fits the last runs that have this part. Without any, the part is zero. */
    static Law through(List<Row> rows, int count, ToDoubleFunction<Row> part, double power) {
      List<Row> known = rows.stream().filter(row -> part.applyAsDouble(row) > 0).toList();
      double logarithm =
          known.stream()
              .skip(Math.max(0, known.size() - count))
              .mapToDouble(
                  row ->
                      StrictMath.log(part.applyAsDouble(row))
                          - power * StrictMath.log((double) row.steps()))
              .average()
              .orElse(Double.NEGATIVE_INFINITY);
      return new Law(StrictMath.exp(logarithm), power);
    }

    double at(long steps) {
      return factor * StrictMath.pow((double) steps, power);
    }
  }

  private Forecast() {}

  /** Returns the rows beyond the measured ones; none if the measured parts cannot support any. */
  static List<Row> of(ErrorParts measured) {
    List<Row> rows = measured.rows();
    double order = Math.min(measured.truncationSlope(), measured.method().order());
    if (measured.complete()
        || Double.isNaN(order)
        || rows.stream().noneMatch(row -> row.rounding() >= 0)) {
      return List.of();
    }
    Row last = rows.get(rows.size() - 1);
    double chopping = measured.arithmetic().radix() == 16 ? 0.5 : 0;
    Law difference =
        Law.through(rows, 1, Row::difference, -DifferenceScheme.of(measured.method()).errorPower);
    Law inDifference =
        Law.through(
            measured.method().usesDifferences() ? rows : List.of(),
            AVERAGED,
            Row::rounding,
            chopping - 1.5);
    Law ofState = Law.through(rows, AVERAGED, Row::roundingOfState, chopping + 0.5);
    if (ofState.factor == 0) {
      ofState = new Law(measured.arithmetic().unitRoundoff().doubleValue(), chopping + 0.5);
    }
    double others =
        difference.at(last.steps()) + inDifference.at(last.steps()) + ofState.at(last.steps());
    Law truncation =
        Law.through(
            rows, 1, last.total() > DOMINANT * others ? Row::total : Row::truncation, -order);
    List<Row> further = new ArrayList<>();
    for (int k = 1; k <= DOUBLINGS && last.steps() << k < Grid.MAX_STEPS; k++) {
      long steps = last.steps() << k;
      double rounding = inDifference.at(steps) + ofState.at(steps);
      double total = truncation.at(steps) + difference.at(steps) + rounding;
      if (total > (further.isEmpty() ? last : further.get(further.size() - 1)).total()
          && ofState.at(steps) > total / 2) {
        break;
      }
      further.add(
          new Row(
              steps,
              Math.scalb(last.step(), -k),
              last.evaluations() << k,
              total,
              truncation.at(steps),
              difference.at(steps),
              rounding,
              ofState.at(steps)));
    }
    return further;
  }
}
