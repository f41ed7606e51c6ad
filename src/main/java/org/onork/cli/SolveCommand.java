package org.onork.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.solver.Solver;
import org.onork.solver.step.AskedAccuracy;
import org.onork.study.ConfirmedSolution;
import org.onork.study.CorrectDigits;
import org.onork.support.BadInput;
import org.onork.support.Names;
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

  @Option(names = "--event", paramLabel = "EXPR", description = "Record where this changes sign.")
  List<String> events = new ArrayList<>();

  @Option(names = "--stop-when", paramLabel = "EXPR", description = "Stop where this changes sign.")
  List<String> stops = new ArrayList<>();

  @Option(names = "--out", paramLabel = "FILE", description = "Write the rows to this file.")
  @Nullable Path out;

  @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draw the rows.")
  @Nullable Path plot;

  @Option(names = "--json", description = "Print one summary object, and no rows.")
  boolean json;

  @Override
  public int run(Terminal terminal) throws IOException {
    Inputs.Named named = problemOptions.one(source, terminal);
    Model model = withEvents(named.model());
    Numbers numbers = new Numbers(model, solverOptions.arithmetic(model));
    List<String> warnings = new ArrayList<>();
    Solver solver = solverOptions.solver(numbers, warnings::add);
    refuseOverwriting();

    Outcome outcome;
    boolean printsRows = !json && (out == null || out.toString().equals("-"));
    try (Rows rows = new Rows(model);
        Pace pace =
            new Pace(
                terminal,
                solver.steps().isPresent() || solverOptions.step != null
                    ? Long.MAX_VALUE
                    : solver.maxSteps(),
                !printsRows || !Platform.isOutputATerminal())) {
      if (out != null && !out.toString().equals("-")) {
        rows.saveTo(out);
      } else if (printsRows) {
        rows.printTo(terminal.out());
      }
      if (plot != null) {
        rows.drawTo(plot);
      }
      outcome =
          solverOptions.digits == null
              ? solve(numbers, solver.withProgress(pace), rows, pace)
              : confirm(model, solver.withProgress(pace), rows, pace);
      // A run that could not even start is no reason to lose an earlier file.
      if (outcome.failure().isEmpty() || outcome.solution().statistics().steps() > 0) {
        rows.finish(named.name() + ": " + outcome.methods() + " in " + outcome.arithmetic());
      }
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

  private Outcome solve(Numbers numbers, Solver solver, Rows rows, Pace pace) {
    Arithmetic<?> arithmetic = numbers.arithmetic();
    InitialValueProblem<?, ?> problem = numbers.model().problem(arithmetic);
    Optional<SolverOptions.Tolerance> tolerance = solverOptions.tolerance(solver, numbers);
    if (tolerance.isPresent() && !solver.method().hasTableau()) {
      pace.forecast(numbers.model(), (int) AskedAccuracy.digitsOf(tolerance.get().relative()), 1);
    }
    Solution solution;
    String failure = "";
    try {
      solution =
          rows.areWanted()
              ? solver.stream(
                  problem, state -> rows.add(state, () -> Rows.cells(state, arithmetic)))
              : solver.solve(problem);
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
  private Outcome confirm(Model model, Solver solver, Rows rows, Pace pace) {
    CorrectDigits search = CorrectDigits.of(solverOptions.digits(model));
    pace.forecast(model, solverOptions.digits(model), 2);
    boolean atSteps = rows.areWanted() && solverOptions.every == null && solverOptions.at.isEmpty();
    ConfirmedSolution found =
        search.withSolver(atSteps ? solver.withOutputAtSteps() : solver).solve(model);
    Outcome outcome =
        new Outcome(
            found, found.arithmetic(), found.tolerance(), null, found.shortfall().orElse(""));
    found.states().forEach(state -> rows.add(state, () -> outcome.cells(state)));
    return outcome;
  }

  

  private Model withEvents(Model plain) {
    Model model = plain;
    for (String event : events) {
      Model before = model;
      model = Inputs.about("--event", () -> before.withEvent(event));
    }
    for (String stop : stops) {
      Model before = model;
      model = Inputs.about("--stop-when", () -> before.withStop(stop));
    }
    return model;
  }

  private void refuseOverwriting() throws IOException {
    if (plot != null && plot.toString().matches("(?i).*\\.(png|jpe?g|pdf|gif|eps)")) {
      throw new BadInput("--plot writes SVG, so the file's name should end in .svg.");
    }
    List<File> files = new ArrayList<>();
    Stream.of("-".equals(source) ? Platform.STANDARD_INPUT : source, solverOptions.method)
        .filter(Objects::nonNull)
        .map(File::new)
        .filter(File::isFile)
        .forEach(files::add);
    for (Path output : Stream.of(out, plot).filter(Objects::nonNull).toList()) {
      for (File other : files) {
        if (other.getCanonicalFile().equals(output.toFile().getCanonicalFile())
            && (other.isFile() || !other.exists())) {
          throw new BadInput(
              "The file "
                  + Names.quote(output.toString())
                  + " is named twice, and would be overwritten.");
        }
      }
      files.add(output.toFile());
    }
  }
}
