package org.onork.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.report.Figures;
import org.onork.solver.step.Tolerances;
import org.onork.study.ConfirmedSolution;

/**
 * A run as the command reports it.
 *
 * @param relative the tolerance; null with fixed steps
 * @param absolute null also where it follows the size of each component
 * @param failure empty for a run that succeeded
 */
record Outcome(
    Solution solution,
    Arithmetic<?> arithmetic,
    @Nullable Number relative,
    @Nullable Number absolute,
    String failure) {
  /** The confirmed digits, if they were asked for. */
  OptionalInt digits() {
    return solution instanceof ConfirmedSolution confirmed
        ? OptionalInt.of(confirmed.digits())
        : OptionalInt.empty();
  }

  /** The names of the methods that took steps. */
  String methods() {
    return Figures.methods(solution);
  }

  /** The time and then the values. */
  List<String> cells(State state) {
    return solution instanceof ConfirmedSolution confirmed
        ? Stream.concat(Stream.of(time(state)), confirmed.values(state).stream().map(Outcome::text))
            .toList()
        : Rows.cells(state, null, arithmetic);
  }

  String time(State state) {
    return solution instanceof ConfirmedSolution confirmed
        ? Rows.time(state, Arithmetics.digits(confirmed.digits() + 20))
        : Rows.time(state, arithmetic);
  }

  /** The same for a row whose columns have been confirmed. */
  List<String> row(int index) {
    State row = solution.states().get(index);
    return Stream.concat(
            Stream.of(time(row)),
            ((ConfirmedSolution) solution)
                .columns(index).stream().map(value -> value == null ? "" : text(value)))
        .toList();
  }

  /** Trailing zeros are confirmed digits too. */
  private static String text(BigDecimal value) {
    return value.toString().replace("E+", "e").replace('E', 'e');
  }

  /** A tolerance that the arithmetic cannot resolve has been raised. */
  Optional<String> relativeText() {
    BigDecimal least =
        decimal(arithmetic.unitRoundoff()).multiply(BigDecimal.valueOf(Tolerances.LEAST_ROUNDOFFS));
    return Optional.ofNullable(relative).map(given -> brief(decimal(given).max(least)));
  }

  Optional<String> absoluteText() {
    return Optional.ofNullable(absolute).map(given -> brief(decimal(given)));
  }

  private static BigDecimal decimal(Number value) {
    return decimal(value, holder(value));
  }

  private static <T extends Number> BigDecimal decimal(Number value, Arithmetic<T> a) {
    return a.toBigDecimal(a.of(value));
  }

  private static String brief(BigDecimal value) {
    return format(value.round(new MathContext(6)), holder(value));
  }

  private static <T extends Number> String format(BigDecimal value, Arithmetic<T> a) {
    return a.format(a.of(value));
  }

  /** Double where it will do, since Apfloat is slow to start. */
  private static Arithmetic<?> holder(Number value) {
    return value.doubleValue() > Double.MIN_NORMAL ? Arithmetics.DOUBLE : Arithmetics.QUAD;
  }
}
