package org.onork.cli.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.onork.cli.io.Cells;
import org.onork.cli.io.OptionHints;
import org.onork.cli.options.Selection;
import org.onork.model.Model;
import org.onork.model.ModelException;
import org.onork.number.Arithmetic;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.report.Csv;
import org.onork.solver.Solver;
import org.onork.study.ConfirmedSolution;
import org.onork.study.CorrectDigits;
import org.onork.study.ParameterSweep;
import org.onork.support.BadInput;

/** One point of a sweep's grid. A worker thread solves it, and then turns the result into a row. */
final class SweepMember {
  /**
   * What all members share.
   *
   * @param digits the digits to confirm, or 0
   */
  record Settings(
      Model model, SweepGrid grid, Selection shown, Arithmetic<?> arithmetic, int digits) {}

  /** The cells are what varies, the status, the end time and the values. */
  record Row(long point, List<String> cells, boolean failed, List<String> warnings) {}

  private final Settings sweep;
  private final long point;

  /** The values of what varies, which are computed on the worker thread. */
  private List<Number> values = List.of();

  /** The columns depend on the constants, so {@link #solve} makes them anew for this member. */
  private Selection shown;

  SweepMember(Settings sweep, long point) {
    this.sweep = sweep;
    this.point = point;
    shown = sweep.shown;
  }

  Solution solve(Solver solver) {
    values = sweep.grid.point(point);
    Model model = sweep.model;
    for (int k = 0; k < values.size(); k++) {
      model = model.withConstant(sweep.grid.axes().get(k).name(), values.get(k));
    }
    shown = shown.of(model);
    if (shown.names().size() != sweep.shown.names().size()) {
      throw new BadInput("The number of columns changes. Choose fixed ones with --columns.");
    }
    if (sweep.digits == 0) {
      return solver.solve(model.problem(sweep.arithmetic));
    }
    // So wide a spacing leaves only the first row and the last.
    ConfirmedSolution found =
        shown.confirm(CorrectDigits.of(sweep.digits).withSolver(solver.withOutputEvery(1e300)));
    if (found.shortfall().isPresent()) {
      throw new BadInput(found.shortfall().get());
    }
    return found;
  }

  static Row row(ParameterSweep.Result<SweepMember> result) {
    SweepMember member = result.given();
    return result
        .solution()
        .map(member::solved)
        .orElseGet(() -> member.failed(result.failure().orElseThrow()));
  }

  private Row solved(Solution solution) {
    List<String> cells = variedCells();
    cells.add(solution.status() == Solution.Status.DONE ? "done" : "event");
    cells.addAll(
        solution instanceof ConfirmedSolution confirmed
            ? Cells.confirmedRow(confirmed, confirmed.states().size() - 1)
            : shown.cells(solution.last(), sweep.arithmetic));
    return new Row(point, cells, false, solution.warnings());
  }

  private Row failed(RuntimeException failure) {
    List<String> cells = variedCells();
    if (failure instanceof IntegrationException e) {
      cells.add(Csv.text("failed: " + OptionHints.explain(e)));
      cells.add(sweep.digits == 0 ? Cells.time(e.lastState(), sweep.arithmetic) : "");
    } else if (failure instanceof BadInput || failure instanceof ModelException) {
      cells.add(
          Csv.text(
              "failed: " + String.valueOf(failure.getMessage()).lines().findFirst().orElse("")));
      cells.add("");
    } else {
      throw failure;
    }
    cells.addAll(Collections.nCopies(sweep.shown.names().size(), ""));
    return new Row(point, cells, true, List.of());
  }

  private List<String> variedCells() {
    Arithmetic<?> shownIn =
        sweep.digits == 0 ? sweep.arithmetic : Cells.besideConfirmed(sweep.digits);
    List<String> cells = new ArrayList<>();
    values.forEach(value -> cells.add(Cells.number(value, shownIn)));
    return cells;
  }
}
