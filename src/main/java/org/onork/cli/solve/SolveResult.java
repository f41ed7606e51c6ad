package org.onork.cli.solve;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.onork.cli.io.Cells;
import org.onork.cli.options.Tolerance;
import org.onork.number.Arithmetic;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.report.Figures;
import org.onork.study.ConfirmedSolution;

/**
 * A run as the command reports it.
 *
 * @param failure empty for a run that succeeded
 * @param tolerance empty with fixed steps
 */
record SolveResult(
    Solution solution, Arithmetic<?> arithmetic, Optional<Tolerance> tolerance, String failure) {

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

  /** The time and then the components. */
  List<String> cells(State state) {
    return solution instanceof ConfirmedSolution confirmed
        ? Cells.confirmedRow(state, confirmed.values(state), confirmed.digits())
        : Cells.row(state, arithmetic);
  }

  String time(State state) {
    Arithmetic<?> shownIn =
        digits().isPresent() ? Cells.besideConfirmed(digits().getAsInt()) : arithmetic;
    return Cells.time(state, shownIn);
  }

  Optional<String> relativeText() {
    return tolerance.map(given -> given.relativeText(arithmetic));
  }

  Optional<String> absoluteText() {
    return tolerance.flatMap(Tolerance::absoluteText);
  }
}
