package org.onork.cli.solve;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Cells;
import org.onork.cli.io.OptionHints;
import org.onork.cli.io.Rows;
import org.onork.cli.options.Selection;
import org.onork.cli.options.Tolerance;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Observer;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.solver.Solver;
import org.onork.study.ConfirmedSolution;
import org.onork.study.CorrectDigits;

/** Runs the solver for {@code ono solve}, and passes what it finds to the rows and the plot. */
record SolveRun(
    Model model, Solver solver, Selection shown, Rows rows, @Nullable Drawing drawing, Pace pace) {

  /** A run that fails is a result too, with its last good state. */
  SolveResult solve(Arithmetic<?> arithmetic, Optional<Tolerance> tolerance) {
    InitialValueProblem<?, ?> problem = model.problem(arithmetic);
    if (tolerance.isPresent() && !solver.method().hasTableau()) {
      pace.forecast(model, tolerance.get().digits(arithmetic), 1);
    }
    try {
      return new SolveResult(stream(problem), arithmetic, tolerance, "");
    } catch (IntegrationException e) {
      return new SolveResult(e.partialSolution(), arithmetic, tolerance, OptionHints.explain(e));
    }
  }

  private Solution stream(InitialValueProblem<?, ?> problem) {
    Observer<State> sink = state -> rows.add(shown.cells(state, problem.arithmetic()));
    if (drawing == null) {
      return rows.areWanted() ? solver.stream(problem, sink) : solver.solve(problem);
    }
    return rows.areWanted()
        ? solver.stream(problem, sink, drawing.follow(problem))
        : solver.solve(problem, drawing.follow(problem));
  }

  /** Solves to so many correct digits. If none is confirmed, there is no state, and this throws. */
  SolveResult confirm(int digits, boolean rowsAtSteps) {
    CorrectDigits search =
        CorrectDigits.of(digits)
            .withSolver(rows.areWanted() && rowsAtSteps ? solver.withOutputAtSteps() : solver);
    pace.forecast(model, digits, 2);
    ConfirmedSolution found = shown.confirm(search);
    IntStream.range(0, found.states().size()).forEach(i -> rows.add(Cells.confirmedRow(found, i)));
    Tolerance tolerance = new Tolerance(found.tolerance(), null);
    if (drawing != null) {
      // The search keeps no interpolants, so the plot needs its last run once more.
      InitialValueProblem<?, ?> problem = model.problem(found.arithmetic());
      tolerance.applyTo(solver).solve(problem, drawing.follow(problem));
    }
    return new SolveResult(
        found, found.arithmetic(), Optional.of(tolerance), found.shortfall().orElse(""));
  }

  /** Completes the files. A run that could not even start leaves earlier files as they were. */
  void finish(String name, SolveResult result, Consumer<String> warnings) throws IOException {
    if (!result.failure().isEmpty() && result.solution().statistics().steps() == 0) {
      return;
    }
    if (drawing != null) {
      String title = name + ": " + result.methods() + " in " + result.arithmetic();
      drawing.finish(title, result.solution(), warnings);
    }
    rows.finish();
    if (rows.hasGaps()) {
      warnings.accept("A column is undefined in some rows, and is left empty there.");
    }
  }
}
