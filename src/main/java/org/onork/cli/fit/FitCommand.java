package org.onork.cli.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Action;
import org.onork.cli.io.ExitStatus;
import org.onork.cli.io.Rows;
import org.onork.cli.io.Terminal;
import org.onork.cli.options.Choices;
import org.onork.cli.options.Inputs;
import org.onork.cli.options.LabelOptions;
import org.onork.cli.options.NamedProblem;
import org.onork.cli.options.Numbers;
import org.onork.cli.options.ProblemOptions;
import org.onork.cli.options.SolverOptions;
import org.onork.cli.options.ViewOptions;
import org.onork.model.Model;
import org.onork.report.Csv;
import org.onork.report.Figures;
import org.onork.report.WholeFile;
import org.onork.solver.Solver;
import org.onork.study.Fit;
import org.onork.study.FitResult;
import org.onork.support.BadInput;
import org.onork.support.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    sortOptions = false,
    customSynopsis = "ono fit PROBLEM --data FILE --fit NAMES [OPTIONS]",
    header = "Fit constants and initial values to measurements.",
    description =
        "Finds the least sum of squares, starting from the problem's own values. The first column"
            + " of the CSV file is the time. Each other header names a component or an"
            + " expression.%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ono fit drug.ode --data blood.csv --fit k,V --log k --plot fit.svg",
      "  ono fit lorenz --data x.csv --fit \"rho,x(0)\" --bound rho=20..30 --json"
    })
public final class FitCommand implements Action {
  /** A fit that takes longer than this tells of its progress, at this spacing. */
  private static final Duration QUIET = Duration.ofSeconds(2);

  @Parameters(
      arity = "0..1",
      paramLabel = "PROBLEM",
      completionCandidates = Choices.OfProblems.class,
      description = "The problem is a built-in name, a file, or - for standard input.")
  @Nullable String source;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "Read the measurements from this CSV file.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--fit",
      paramLabel = "P1,P2",
      description = "Fit these constants and initial values, as in \"k,x(0)\".")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--bound",
      paramLabel = "P=LO..HI",
      description = "Keep a parameter within bounds, of which one may be left out.")
  List<String> bounds = new ArrayList<>();

  @Option(
      names = "--log",
      paramLabel = "P1,P2",
      description = "Fit these on a logarithmic scale, which keeps them positive.")
  List<String> logarithmic = new ArrayList<>();

  @Option(
      names = "--sd",
      paramLabel = "[NAME=]COLUMN",
      description =
          "Take standard deviations from this column. A header such as sd(C) or C_sd needs no"
              + " option.")
  List<String> deviations = new ArrayList<>();

  @Option(
      names = "--relative",
      description = "Take each error to be in proportion to its measurement.")
  boolean relative;

  @Option(
      names = "--columns",
      paramLabel = "H1,H2",
      description = "Use only these columns of the data.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--max-trials",
      paramLabel = "N",
      description =
          "Solve the problem at most N times. The default is 200, and 200 more for each parameter.")
  @Nullable String mostTrials;

  @Mixin ProblemOptions problemOptions = new ProblemOptions();
  @Mixin SolverOptions solverOptions = new SolverOptions();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write each measurement, its fitted value and its residual to this file.")
  @Nullable Path out;

  @Option(
      names = "--plot",
      paramLabel = "FILE.svg",
      description = "Draw the data over the fitted curves, with the residuals below.")
  @Nullable Path plot;

  @Option(names = "--log-x", description = "Make the horizontal axis logarithmic.")
  boolean logX;

  @Option(names = "--log-y", description = "Make the vertical axis logarithmic.")
  boolean logY;

  @Mixin LabelOptions words = new LabelOptions();

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  private long lastNote = System.nanoTime();

  @Override
  public int run(Terminal terminal) throws IOException {
    NamedProblem named = problemOptions.one(source, terminal);
    if (files.isEmpty() || names.isEmpty()) {
      throw new BadInput(
          "A fit needs --data with a CSV file, and --fit with the names to fit, as in --fit"
              + " \"k,x(0)\".");
    }
    if (solverOptions.digits(named.model()) > 0) {
      throw new BadInput(
          "A fit takes no --digits, since its estimates are doubles. Give --precision or --tol.");
    }
    ViewOptions view = ViewOptions.of(out, plot, logX, logY, words);
    view.check(named.model(), source, solverOptions.method, files);
    Numbers numbers = solverOptions.numbers(named.model());
    List<String> warnings = new ArrayList<>();
    Solver solver = solverOptions.solver(numbers, warnings::add);
    Fit fit =
        fit(named.model(), numbers)
            .withSolver(solver)
            .withArithmetic(numbers.arithmetic())
            .withProgress((trials, sum) -> tell(terminal, trials, sum));
    FitResult result;
    try (Rows rows =
            new Rows(
                List.of(named.model().timeName(), "quantity", "measured", "fitted", "residual"),
                view.file(),
                null);
        WholeFile picture = plot == null ? null : new WholeFile(plot)) {
      result = fit.run();
      if (!Double.isNaN(result.sumOfSquares())) {
        result
            .points()
            .forEach(
                point ->
                    rows.add(
                        List.of(
                            Figures.full(point.time()),
                            Csv.text(point.quantity()),
                            Figures.full(point.measured()),
                            Figures.full(point.fitted()),
                            Figures.full(point.residual()))));
        if (picture != null) {
          picture.writer().write(new FitPlot(result, view, solver).draw(named.name()));
          picture.commit();
        }
        rows.finish();
      }
    }
    warnings.addAll(result.warnings());
    new FitSummary(result, warnings).print(terminal, json);
    return result.hasConverged()
        ? ExitStatus.SUCCESS
        : terminal.complain(ExitStatus.FAILED, result.message());
  }

  private Fit fit(Model model, Numbers numbers) {
    Fit fit = Inputs.about("--fit", () -> Fit.of(model, items(names).toArray(String[]::new)));
    Map<String, String> deviationColumns = new LinkedHashMap<>();
    for (String given : items(deviations)) {
      int equals = given.indexOf('=');
      deviationColumns.put(
          given.substring(0, Math.max(0, equals)).strip(), given.substring(equals + 1).strip());
    }
    for (String file : files) {
      Fit before = fit;
      fit = Inputs.readData(file, path -> before.withData(path, items(columns), deviationColumns));
    }
    for (String bound : items(bounds)) {
      fit = bounded(fit, bound, numbers);
    }
    for (String name : items(logarithmic)) {
      fit = fit.withLogScale(name);
    }
    if (mostTrials != null) {
      fit =
          fit.withMaxTrials(
              (int) Math.min(Integer.MAX_VALUE - 1, numbers.count("--max-trials", mostTrials)));
    }
    return relative ? fit.withRelativeWeights() : fit;
  }

  private static List<String> items(List<String> options) {
    return options.stream()
        .flatMap(option -> Numbers.split(option).stream())
        .map(String::strip)
        .toList();
  }

  private static Fit bounded(Fit fit, String bound, Numbers numbers) {
    String[] parts = bound.split("=|\\.\\.", -1);
    if (parts.length != 3 || bound.indexOf('=') > bound.indexOf("..") || bound.indexOf('=') < 0) {
      throw new BadInput(
          "--bound takes NAME=LOW..HIGH, as in k=0..10 or k=0.., not " + Names.quote(bound) + ".");
    }
    return fit.withBounds(
        parts[0],
        parts[1].isBlank()
            ? Double.NEGATIVE_INFINITY
            : numbers.of("--bound", parts[1]).doubleValue(),
        parts[2].isBlank()
            ? Double.POSITIVE_INFINITY
            : numbers.of("--bound", parts[2]).doubleValue());
  }

  private void tell(Terminal terminal, int trials, double sumOfSquares) {
    if (System.nanoTime() - lastNote > QUIET.toNanos()) {
      lastNote = System.nanoTime();
      terminal.note(
          "After "
              + Figures.count(trials)
              + " trials, the sum of squares is "
              + Figures.of(sumOfSquares, 6)
              + ".");
    }
  }
}
