package org.onork.cli.solve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Action;
import org.onork.cli.io.ExitStatus;
import org.onork.cli.io.OptionHints;
import org.onork.cli.io.Platform;
import org.onork.cli.io.Rows;
import org.onork.cli.io.Terminal;
import org.onork.cli.options.Choices;
import org.onork.cli.options.Inputs;
import org.onork.cli.options.NamedProblem;
import org.onork.cli.options.Numbers;
import org.onork.cli.options.ProblemOptions;
import org.onork.cli.options.RowOptions;
import org.onork.cli.options.RunOptions;
import org.onork.cli.options.Selection;
import org.onork.cli.options.SolverOptions;
import org.onork.cli.options.ViewOptions;
import org.onork.model.Model;
import org.onork.ode.IntegrationException;
import org.onork.solver.Solver;
import org.onork.study.fit.Datum;
import org.onork.study.fit.MeasuredFile;
import org.onork.support.BadInput;
import org.onork.support.csv.DataFile;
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
public final class SolveCommand implements Action {
  @Parameters(
      arity = "0..1",
      paramLabel = "PROBLEM",
      completionCandidates = Choices.OfProblems.class,
      description = "The problem is a built-in name, a file, or - for standard input.")
  @Nullable String source;

  @Mixin ProblemOptions problemOptions = new ProblemOptions();
  @Mixin SolverOptions solverOptions = new SolverOptions();

  @Mixin RowOptions rowOptions = new RowOptions();

  @Mixin RunOptions runOptions = new RunOptions();

  @Mixin ViewOptions view = new ViewOptions();

  @Option(
      names = "--plot-x",
      paramLabel = "EXPR",
      description = "Draw against this expression instead of the time, as for a phase plot.")
  @Nullable String across;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "Draw the measurements in this CSV file. Its first column is the time.")
  List<String> files = new ArrayList<>();

  @Option(names = "--no-marks", description = "Leave the events unmarked in the plot.")
  boolean noMarks;

  @Option(names = "--json", description = "Print a summary as JSON instead of the rows.")
  boolean json;

  @Override
  public int run(Terminal terminal) throws IOException {
    NamedProblem named = problemOptions.one(source, terminal);
    Model model = runOptions.addTo(named.model());
    Numbers numbers = solverOptions.numbers(model);
    List<String> warnings = new ArrayList<>();
    Solver solver = rowOptions.addTo(solverOptions.solver(numbers, warnings::add), numbers);
    view.check(model, source, solverOptions.method, files);
    if ((across != null || !files.isEmpty()) && view.plot == null) {
      throw new BadInput((across != null ? "--plot-x" : "--data") + " needs --plot.");
    }
    List<Datum> data =
        files.stream()
            .flatMap(
                file ->
                    Inputs.readData(
                        file,
                        path -> MeasuredFile.read(DataFile.read(path), model, List.of(), Map.of()))
                        .stream())
            .toList();
    SolveResult result;
    boolean printsRows = !json && view.file().isEmpty();
    Selection shown = view.selection(model);
    List<String> header =
        Stream.concat(Stream.of(model.timeName()), shown.names().stream()).toList();
    long budget = solverOptions.hasFixedSteps() ? Long.MAX_VALUE : solver.maxSteps();
    try (Rows rows = new Rows(header, view.file(), printsRows ? terminal.out() : null);
        Drawing drawing =
            view.plot == null ? null : new Drawing(view.plot, view, across, !noMarks, model, data);
        Pace pace = new Pace(terminal, budget, !printsRows || !Platform.isOutputATerminal())) {
      SolveRun run = new SolveRun(model, solver.withProgress(pace), shown, rows, drawing, pace);
      int digits = solverOptions.digits(model);
      result =
          digits == 0
              ? run.solve(numbers.arithmetic(), solverOptions.tolerance(solver, numbers))
              : run.confirm(digits, !rowOptions.areGiven());
      run.finish(named.name(), result, warnings::add);
    } catch (IntegrationException unconfirmed) {
      return terminal.complain(ExitStatus.FAILED, OptionHints.explain(unconfirmed));
    }
    result
        .solution()
        .typedWarnings()
        .forEach(warning -> warnings.add(OptionHints.explain(warning)));
    Summary summary = new Summary(model, shown, result, warnings);
    if (json) {
      summary.writeJson(terminal.out());
    } else {
      terminal.out().flush();
      terminal.note(summary.toText());
    }
    return result.failure().isEmpty()
        ? ExitStatus.SUCCESS
        : terminal.complain(ExitStatus.FAILED, result.failure());
  }
}
