package org.onork.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.model.Columns;
import org.onork.model.Model;
import org.onork.model.ModelException;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.report.Csv;
import org.onork.solver.Solver;
import org.onork.study.ConfirmedSolution;
import org.onork.study.CorrectDigits;
import org.onork.support.BadInput;

/**
 * Solves one point of a sweep. Threads share it.
 *
 * @param columns the text of the columns; empty for the components
 * @param width how many values the header has room for
 * @param digits the digits to confirm, or 0
 */
record SweepRun(
    Model base,
    SweepGrid grid,
    Solver solver,
    Arithmetic<?> arithmetic,
    String columns,
    int width,
    int digits) {
  /** The cells are what varies, the status, the end time and the values. */
  record Row(long point, List<String> cells, boolean failed, List<String> warnings) {}

  Row solve(long point) {
    List<Number> values = grid.point(point);
    List<String> cells = new ArrayList<>();
    Arithmetic<?> shownIn = digits == 0 ? arithmetic : Arithmetics.digits(digits + 20);
    values.forEach(value -> cells.add(format(value, shownIn)));
    String time = "";
    String failure;
    try {
      Model model = base;
      for (int k = 0; k < values.size(); k++) {
        model = model.withConstant(grid.axes().get(k).name(), values.get(k));
      }
      Columns shown = columns.isEmpty() ? null : model.columns(columns);
      if ((shown == null ? model.names() : shown.names()).size() != width) {
        throw new BadInput("The number of columns changes. Choose fixed ones with --columns.");
      }
      Solution solution =
          digits == 0 ? solver.solve(model.problem(arithmetic)) : confirm(model, shown);
      List<String> end =
          solution instanceof ConfirmedSolution confirmed
              ? new Outcome(confirmed, arithmetic, null, null, "").row(solution.states().size() - 1)
              : Rows.cells(solution.last(), shown, arithmetic);
      cells.add(solution.status() == Solution.Status.DONE ? "done" : "event");
      cells.addAll(end);
      return new Row(point, cells, false, solution.warnings());
    } catch (IntegrationException e) {
      failure = Flags.explain(e);
      time = digits == 0 ? Rows.time(e.lastState(), arithmetic) : "";
    } catch (BadInput | ModelException e) {
      failure = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    }
    cells.addAll(List.of(Csv.text("failed: " + failure), time));
    cells.addAll(Collections.nCopies(width, ""));
    return new Row(point, cells, true, List.of());
  }

  private static <T extends Number> String format(Number value, Arithmetic<T> a) {
    return a.format(a.of(value));
  }

  private Solution confirm(Model model, @Nullable Columns shown) {
    // So wide a spacing leaves the first row and the last.
    CorrectDigits search = CorrectDigits.of(digits).withSolver(solver.withOutputEvery(1e300));
    ConfirmedSolution found = (shown == null ? search : search.withColumns(shown)).solve(model);
    found
        .shortfall()
        .ifPresent(
            why -> {
              throw new BadInput(why);
            });
    return found;
  }
}
