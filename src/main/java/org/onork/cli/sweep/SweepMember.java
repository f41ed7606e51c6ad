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
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.report.Csv;
import org.onork.solver.Solver;
import org.onork.study.ConfirmedSolution;
import org.onork.study.CorrectDigits;
import org.onork.study.ParameterSweep;
import org.onork.support.BadInput;

/** One point of a sweep's grid. A worker thread solves it, and then turns the result into rows. */
final class SweepMember {
  /**
   * What all members share.
   *
   * @param digits the digits to confirm, or 0
   * @param along whether rows were asked for along each run, and not only at its end
   */
  record Settings(
      Model model,
      SweepGrid grid,
      Selection shown,
      Arithmetic<?> arithmetic,
      int digits,
      boolean along) {}

  /**
   * The cells of each row are what varies, the status of the run, the time and the values. There is
   * at least one row.
   */
  record Outcome(long point, List<List<String>> rows, boolean failed, List<String> warnings) {
    List<String> lastRow() {
      return rows.get(rows.size() - 1);
    }
  }

  private final Settings sweep;
  private final long point;

  /** The values of what varies, which are computed on the worker thread. */
  private List<Number> values = List.of();

  /** The columns depend on the constants, so {@link #model} makes them anew for this member. */
  private Selection shown;

  SweepMember(Settings sweep, long point) {
    this.sweep = sweep;
    this.point = point;
    shown = sweep.shown;
  }

  InitialValueProblem<?, ?> problem() {
    return model().problem(sweep.arithmetic);
  }

  private Model model() {
    values = sweep.grid.point(point);

    Model model = sweep.model;
    for (int k = 0; k < values.size(); k++) {
      model = model.withConstant(sweep.grid.axes().get(k).name(), values.get(k));
    }
    shown = shown.of(model);
    if (shown.names().size() != sweep.shown.names().size()) {
      throw new BadInput("The number of columns changes. Choose fixed ones with --columns.");
    }
    return model;
  }

  Solution confirm(Solver solver) {
    model();
    // So wide a spacing leaves only the first row and the last.
    ConfirmedSolution found =
        shown.confirm(
            CorrectDigits.of(sweep.digits)
                .withSolver(sweep.along ? solver : solver.withOutputEvery(1e300)));
    if (found.shortfall().isPresent()) {
      throw new BadInput(found.shortfall().get());
    }
    return found;
  }

  static Outcome outcome(ParameterSweep.Result<SweepMember> result) {
    SweepMember member = result.given();
    return result
        .solution()
        .map(member::solved)
        .orElseGet(() -> member.failed(result.failure().orElseThrow()));
  }

  private Outcome solved(Solution solution) {
    String status = solution.status() == Solution.Status.DONE ? "done" : "event";
    List<List<String>> rows = sweep.along ? rowsAlong(solution, status) : new ArrayList<>();
    if (rows.isEmpty()) {
      rows.add(
          row(
              status,
              solution instanceof ConfirmedSolution confirmed
                  ? lastCells(confirmed)
                  : shown.cells(solution.last(), sweep.arithmetic)));
    }
    return new Outcome(point, rows, false, solution.warnings());
  }

  private List<String> lastCells(ConfirmedSolution solution) {
    int count = solution.states().size();
    return count > 0 ? Cells.confirmedRow(solution, count - 1) : withoutValues("");
  }

  private List<List<String>> rowsAlong(Solution solution, String status) {
    List<List<String>> rows = new ArrayList<>();
    List<State> states = solution.states();
    for (int k = 0; k < states.size(); k++) {
      rows.add(
          row(
              status,
              solution instanceof ConfirmedSolution confirmed
                  ? Cells.confirmedRow(confirmed, k)
                  : shown.cells(states.get(k), sweep.arithmetic)));
    }
    return rows;
  }

  private Outcome failed(RuntimeException failure) {
    List<List<String>> rows = new ArrayList<>();
    if (failure instanceof IntegrationException e) {
      boolean unconfirmed = sweep.digits > 0;
      if (sweep.along && !unconfirmed) {
        rows.addAll(rowsAlong(e.partialSolution(), "failed"));
      }
      rows.add(
          row(
              Csv.text("failed: " + OptionHints.explain(e)),
              withoutValues(unconfirmed ? "" : Cells.time(e.lastState(), sweep.arithmetic))));
    } else if (failure instanceof BadInput || failure instanceof ModelException) {
      String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
      rows.add(row(Csv.text("failed: " + reason), withoutValues("")));
    } else {
      throw failure;
    }
    return new Outcome(point, rows, true, List.of());
  }

  private List<String> withoutValues(String time) {
    List<String> cells = new ArrayList<>(List.of(time));
    cells.addAll(Collections.nCopies(sweep.shown.names().size(), ""));
    return cells;
  }

  private List<String> row(String status, List<String> timeAndValues) {
    Arithmetic<?> shownIn =
        sweep.digits == 0 ? sweep.arithmetic : Cells.besideConfirmed(sweep.digits);
    List<String> cells = new ArrayList<>();
    values.forEach(value -> cells.add(Cells.number(value, shownIn)));
    cells.add(status);
    cells.addAll(timeAndValues);
    return cells;
  }
}
