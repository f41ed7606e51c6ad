package org.onork.cli.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Action;
import org.onork.cli.io.ExitStatus;
import org.onork.cli.io.Platform;
import org.onork.cli.io.ProgressLine;
import org.onork.cli.io.Rows;
import org.onork.cli.io.Terminal;
import org.onork.cli.options.Choices;
import org.onork.cli.options.NamedProblem;
import org.onork.cli.options.Numbers;
import org.onork.cli.options.ProblemOptions;
import org.onork.cli.options.RowOptions;
import org.onork.cli.options.RunOptions;
import org.onork.cli.options.Selection;
import org.onork.cli.options.SolverOptions;
import org.onork.cli.options.ViewOptions;
import org.onork.model.Model;
import org.onork.ode.Observer;
import org.onork.report.Figures;
import org.onork.solver.Solver;
import org.onork.study.ParameterSweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    sortOptions = false,
    customSynopsis = "ono sweep PROBLEM --vary NAME=VALUES... [OPTIONS]",
    header = "Solve a problem for a grid of constants and initial values.",
    description =
        "Prints one row of CSV for each run, with the varied values, the status, the end time and"
            + " the state. With --at or --every, each run has a row for each of those times.%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ono sweep lorenz --vary rho=20..30:101 --columns z --plot z.svg",
      "  ono sweep lorenz --vary rho=24,28 --vary \"x(0)=0..1:11\" --part 1/4"
    })
public final class SweepCommand implements Action {
  /** So many of the runs that gave a warning are named. */
  private static final int MOST_NAMED = 5;

  @Parameters(
      arity = "0..1",
      paramLabel = "PROBLEM",
      completionCandidates = Choices.OfProblems.class,
      description = "The problem is a built-in name, a file, or - for standard input.")
  @Nullable String source;

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      description =
          "Vary a constant or an initial value over FROM..TO:COUNT, or over a list A,B,C. If you"
              + " repeat the option, the last one changes fastest.")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use N threads. The default is one for each core.")
  @Nullable String threads;

  @Option(
      names = "--part",
      paramLabel = "I/N",
      description = "Run only the I-th of N parts of the grid. Only the first part has the header.")
  String part = "1/1";

  @Mixin ProblemOptions problemOptions = new ProblemOptions();
  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin RowOptions rowOptions = new RowOptions();
  @Mixin RunOptions runOptions = new RunOptions();
  @Mixin ViewOptions view = new ViewOptions();

  private long failed;
  private long warned;
  private final List<String> warnings = new ArrayList<>();

  @Override
  public int run(Terminal terminal) throws IOException {
    NamedProblem named = problemOptions.one(source, terminal);
    Model model = runOptions.addTo(named.model());
    Numbers numbers = solverOptions.numbers(model);

    Solver solver = rowOptions.addTo(solverOptions.solver(numbers, terminal::warn), numbers);
    view.check(model, source, solverOptions.method, List.of());
    SweepGrid grid =
        new SweepGrid(varied.stream().map(text -> SweepAxis.parse(text, numbers)).toList());
    long[] share = grid.part(part);
    Selection shown = view.selection(model);
    List<String> names = shown.names();
    SweepMember.Settings settings =
        new SweepMember.Settings(
            model,
            grid,
            shown,
            numbers.arithmetic(),
            solverOptions.digits(model),
            rowOptions.areGiven());
    List<String> header =
        Stream.of(
                grid.axes().stream().map(SweepAxis::name),
                Stream.of("status", model.timeName()),
                names.stream())
            .flatMap(cells -> cells)
            .toList();
    ParameterSweep sweep = ParameterSweep.of(solver);
    if (threads != null) {
      sweep = sweep.withThreads((int) Math.min(numbers.count("--threads", threads), 1024));
    }
    Iterable<SweepMember> members =
        () ->
            LongStream.range(share[0], share[1])
                .mapToObj(point -> new SweepMember(settings, point))
                .iterator();
    try (Rows rows = new Rows(share[0] == 0 ? header : List.of(), view.file(), terminal.out());
        SweepPlot plot = view.plot == null ? null : new SweepPlot(view.plot, grid, view, names);
        ProgressLine bar =
            view.file().isEmpty() && Platform.isOutputATerminal()
                ? null
                : terminal.progressLine("sweep")) {
      Observer<SweepMember.Outcome> print =
          outcome -> {
            tally(outcome, grid);
            if (plot != null) {
              plot.add(
                  outcome.point(),
                  outcome.lastRow().subList(header.size() - names.size(), header.size()));
            }
            if (bar != null) {
              bar.accept((outcome.point() + 1.0 - share[0]) / (share[1] - share[0]));
            }
            outcome.rows().forEach(rows::add);
            return true;
          };
      if (settings.digits() == 0) {
        sweep.map(members, SweepMember::problem, SweepMember::outcome, print);
      } else {
        sweep.run(members, SweepMember::confirm, SweepMember::outcome, print);
      }
      rows.finish();
      if (plot != null) {
        plot.finish(
            named.name()
                + (rowOptions.areGiven() ? ", at the last row" : ", at the end")
                + " of each run");
      }
    } catch (CancellationException e) {
      return terminal.complain(ExitStatus.FAILED, String.valueOf(e.getMessage()));
    }
    return report(terminal, share[1] - share[0]);
  }

  private void tally(SweepMember.Outcome outcome, SweepGrid grid) {
    failed += outcome.failed() ? 1 : 0;
    if (!outcome.warnings().isEmpty() && warned++ < MOST_NAMED) {
      warnings.add(
          IntStream.range(0, grid.axes().size())
                  .mapToObj(k -> grid.axes().get(k).name() + " = " + outcome.lastRow().get(k))
                  .collect(Collectors.joining(", ", "  at ", ": "))
              + outcome.warnings().get(0));
    }
  }

  private int report(Terminal terminal, long runs) throws IOException {
    terminal.out().flush();
    if (warned > 0) {
      terminal.warn(
          Figures.count(warned)
              + " of the runs gave a warning"
              + (warned > MOST_NAMED ? ". The first ones:\n" : ":\n")
              + String.join("\n", warnings));
    }
    if (failed > 0) {
      return terminal.complain(
          ExitStatus.FAILED,
          Figures.count(failed)
              + " of "
              + Figures.count(runs)
              + " runs failed. Their rows say why.");
    }
    terminal.note("Done: " + Figures.count(runs) + (runs == 1 ? " run." : " runs."));
    return ExitStatus.SUCCESS;
  }
}
