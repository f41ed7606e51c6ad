package org.onork.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.Columns;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Observer;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.solver.Solver;
import org.onork.solver.step.AskedAccuracy;
import org.onork.study.ConfirmedSolution;
import org.onork.study.CorrectDigits;
import org.onork.support.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    sortOptions = false,
    customSynopsis = "ono solve PROBLEM [OPTIONS]",
    header = "Integrate a problem.",
    description =
        "Prints CSV on standard output and a summary on standard error. A number may be a constant"
            + " expression, such as 2^-25 or 2*pi.%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ono solve ono1 --method RKN6 --steps 64 --precision hex14",
      "  ono solve ono2 --digits 100 --json",
      "  ono solve lorenz --set rho=24 --to 5 --every 0.01 --out lorenz.csv",
      "  ono solve -e \"y' = -y; y(0) = 1; t = 0..5\" --stop-when \"y - 1/2\" --json"
    })
final class SolveCommand implements Ono.Action {
  @Parameters(
      arity = "0..1",
      paramLabel = "PROBLEM",
      completionCandidates = Choices.OfProblems.class,
      description = "A built-in name, a file, or - for standard input.")
  @Nullable String source;

  @Mixin ProblemOptions problemOptions = new ProblemOptions();
  @Mixin SolverOptions solverOptions = new SolverOptions();

  @Option(
      names = "--every",
      paramLabel = "DT",
      description = "Rows at this spacing, not one for each step.")
  @Nullable String every;

  @Option(names = "--at", paramLabel = "T1,T2", description = "Rows at these times alone.")
  List<String> at = new ArrayList<>();

  @Mixin RunOptions runOptions = new RunOptions();

  @Mixin ViewOptions view = new ViewOptions();

  @Option(
      names = "--plot-x",
      paramLabel = "EXPR",
      description = "Draw against this, and not the time.")
  @Nullable String across;

  @Option(names = "--json", description = "Print one summary object, and no rows.")
  boolean json;

  @Override
  public int run(Terminal terminal) throws IOException {
    Inputs.Named named = problemOptions.one(source, terminal);
    Model model = runOptions.addTo(named.model());
    Numbers numbers = new Numbers(model, solverOptions.arithmetic(model));
    List<String> warnings = new ArrayList<>();
    Solver solver = withRows(solverOptions.solver(numbers, warnings::add), numbers);
    view.check(source, solverOptions.method);
    if (across != null && view.plot == null) {
      throw new BadInput("--plot-x needs --plot.");
    }
    Outcome outcome;
    boolean printsRows = !json && view.file().isEmpty();
    Columns columns = view.columns(model);
    List<String> header =
        Stream.concat(
                Stream.of(model.timeName()),
                (columns == null ? model.names() : columns.names()).stream())
            .toList();
    long budget =
        solver.steps().isPresent() || solverOptions.step != null
            ? Long.MAX_VALUE
            : solver.maxSteps();
    try (Rows rows = new Rows(header, view.file(), printsRows ? terminal.out() : null);
        Drawing drawing = view.plot == null ? null : new Drawing(view.plot, view, across, model);
        Pace pace = new Pace(terminal, budget, !printsRows || !Platform.isOutputATerminal())) {
      Outputs outputs = new Outputs(rows, columns, drawing, pace);
      outcome =
          solverOptions.digits == null
              ? solve(numbers, solver.withProgress(pace), outputs)
              : confirm(model, solver.withProgress(pace), outputs);
      // A run that could not even start is no reason to lose an earlier file.
      if (outcome.failure().isEmpty() || outcome.solution().statistics().steps() > 0) {
        outputs.finish(
            named.name() + ": " + outcome.methods() + " in " + outcome.arithmetic(),
            outcome.solution(),
            warnings::add);
      }
    } catch (IntegrationException unconfirmed) {
      return terminal.complain(Main.FAILED, Flags.explain(unconfirmed));
    }
    outcome.solution().typedWarnings().forEach(warning -> warnings.add(Flags.explain(warning)));
    Summary summary = new Summary(model, outcome, warnings);
    if (json) {
      summary.writeJson(terminal.out());
    } else {
      terminal.out().flush();
      terminal.note(summary.toText());
    }
    return outcome.failure().isEmpty()
        ? Main.SUCCESS
        : terminal.complain(Main.FAILED, outcome.failure());
  }

  private Solver withRows(Solver solver, Numbers numbers) {
    if (every != null && !at.isEmpty()) {
      throw new BadInput("Give --every or --at, not both.");
    }
    if (every != null) {
      return solver.withOutputEvery(numbers.of("--every", every));
    }
    return at.isEmpty() ? solver : solver.withOutputAt(numbers.list("--at", String.join(",", at)));
  }

  /** Where a run goes. */
  private record Outputs(
      Rows rows, @Nullable Columns columns, @Nullable Drawing drawing, Pace pace) {
    Solution run(Solver solver, InitialValueProblem<?, ?> problem, boolean withRows) {
      Observer<State> sink = state -> rows.add(Rows.cells(state, columns, problem.arithmetic()));
      if (drawing == null) {
        return withRows ? solver.stream(problem, sink) : solver.solve(problem);
      }
      return withRows
          ? solver.stream(problem, sink, drawing.follow(problem))
          : solver.solve(problem, drawing.follow(problem));
    }

    void finish(String title, Solution solution, Consumer<String> warnings) throws IOException {
      if (drawing != null) {
        drawing.finish(title, solution, warnings);
      }
      rows.finish();
      if (rows.hasGaps()) {
        warnings.accept("A column is undefined in some rows, and is left empty there.");
      }
    }
  }

  private Outcome solve(Numbers numbers, Solver solver, Outputs outputs) {
    Arithmetic<?> arithmetic = numbers.arithmetic();
    InitialValueProblem<?, ?> problem = numbers.model().problem(arithmetic);
    Optional<SolverOptions.Tolerance> tolerance = solverOptions.tolerance(solver, numbers);
    if (tolerance.isPresent() && !solver.method().hasTableau()) {
      outputs.pace.forecast(
          numbers.model(), (int) AskedAccuracy.digitsOf(tolerance.get().relative()), 1);
    }
    Solution solution;
    String failure = "";
    try {
      solution = outputs.run(solver, problem, outputs.rows.areWanted());
    } catch (IntegrationException e) {
      solution = e.partialSolution();
      failure = Flags.explain(e);
    }
    return new Outcome(
        solution,
        arithmetic,
        tolerance.map(SolverOptions.Tolerance::relative).orElse(null),
        tolerance.map(SolverOptions.Tolerance::absolute).orElse(null),
        failure);
  }

  /** A search that fails has confirmed nothing, so it prints no state. */
  private Outcome confirm(Model model, Solver solver, Outputs outputs) {
    CorrectDigits search = CorrectDigits.of(solverOptions.digits(model));
    outputs.pace.forecast(model, solverOptions.digits(model), 2);
    boolean atSteps = outputs.rows.areWanted() && every == null && at.isEmpty();
    ConfirmedSolution found =
        (outputs.columns == null ? search : search.withColumns(outputs.columns))
            .withSolver(atSteps ? solver.withOutputAtSteps() : solver)
            .solve(model);
    Outcome outcome =
        new Outcome(
            found, found.arithmetic(), found.tolerance(), null, found.shortfall().orElse(""));
    IntStream.range(0, found.states().size()).forEach(row -> outputs.rows.add(outcome.row(row)));
    if (outputs.drawing != null) {
      outputs.run(
          solver.withTolerance(found.tolerance()), model.problem(found.arithmetic()), false);
    }
    return outcome;
  }
}
