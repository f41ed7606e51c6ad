package org.onork.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Action;
import org.onork.cli.io.ExitStatus;
import org.onork.cli.io.Terminal;
import org.onork.cli.options.Choices;
import org.onork.cli.options.Inputs;
import org.onork.cli.options.LabelOptions;
import org.onork.cli.options.MethodArguments;
import org.onork.cli.options.NamedProblem;
import org.onork.cli.options.Numbers;
import org.onork.cli.options.ProblemOptions;
import org.onork.number.Arithmetics;
import org.onork.report.Labels;
import org.onork.report.WholeFile;
import org.onork.study.PrecisionStudy;
import org.onork.study.Report;
import org.onork.study.Studies;
import org.onork.study.Subject;
import org.onork.support.BadInput;
import org.onork.support.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "study",
    sortOptions = false,
    customSynopsis = {
      "ono study [NAME...] [--out DIR]",
      "       ono study --problem PROBLEM [OPTIONS]"
    },
    header = "Repeat the published studies, or study the precision of your own problem.",
    description = "Writes a Markdown report with SVG plots and their CSV.%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ono study example1 epsilon",
      "  ono study --problem kepler --precisions double,dd --accuracy 1e-15"
    })
public final class StudyCommand implements Action {
  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Choices.OfStudies.class,
      description = "Run these studies, or all by default: ${COMPLETION-CANDIDATES}.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Write into this folder. The default is precision-studies, or"
              + " precision-studies/study-NAME for your own problem.")
  @Nullable Path out;

  // The value is optional so that -e TEXT can stand in its place.
  @Option(
      names = "--problem",
      arity = "0..1",
      paramLabel = "PROBLEM",
      completionCandidates = Choices.OfProblems.class,
      description =
          "Study this problem, which is a built-in name, a file, or - for standard input. It may"
              + " also follow as -e TEXT.")
  @Nullable String source;

  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "M",
      completionCandidates = Choices.OfMethods.class,
      description =
          "Study these methods, given by name or as files. The default is RKD51, RKD6, RKN5, RKN6,"
              + " RKD8 and Verner87.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--precisions",
      split = ",",
      paramLabel = "P",
      completionCandidates = Choices.OfPrecisions.class,
      description = "Study these precisions. The default is double, dd and quad.")
  List<String> precisions = new ArrayList<>();

  @Option(
      names = "--accuracy",
      paramLabel = "X",
      description = "Recommend a setting for this error, relative to the size of each component.")
  @Nullable String accuracy;

  @Option(
      names = "--invariant",
      paramLabel = "EXPR",
      description =
          "Measure the drift of this conserved quantity along the run. You may repeat the option.")
  List<String> invariants = new ArrayList<>();

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description =
          "Measure for about this long, and forecast the rest. The default is 60. The time is"
              + " estimated from the equations, so every machine gives the same report.")
  @Nullable String budget;

  @Option(
      names = "--measure",
      description = "Run everything that the report shows, however long that takes.")
  boolean measure;

  @Mixin LabelOptions words = new LabelOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    boolean own =
        source != null
            || problemOptions.isUsed()
            || !methods.isEmpty()
            || !precisions.isEmpty()
            || accuracy != null
            || !invariants.isEmpty()
            || budget != null
            || words.isUsed();
    if (own && !names.isEmpty()) {
      throw new BadInput(
          "A published study takes no option but --out. For your own problem, write --problem "
              + Names.quote(names.get(0))
              + ".");
    }
    if (own) {
      studyOwnProblem(terminal);
    } else {
      repeatPublished(terminal);
    }
    return ExitStatus.SUCCESS;
  }

  private void repeatPublished(Terminal terminal) throws IOException {
    Path folder = out != null ? out : Reports.USUAL_FOLDER;
    List<String> chosen =
        names.isEmpty()
            ? Studies.names()
            : names.stream()
                .map(name -> Names.find("study", name, Studies.names(), known -> known))
                .distinct()
                .toList();
    WholeFile.requireWritable(folder);
    for (String name : chosen) {
      Reports.publish(
          terminal, name, folder.resolve(name), progress -> Studies.run(name, progress));
      Studies.writeIndex(folder);
    }
  }

  private void studyOwnProblem(Terminal terminal) throws IOException {
    NamedProblem problem = problemOptions.one(source, terminal);
    PrecisionStudy study = PrecisionStudy.of(Subject.of(problem.name(), problem.model()));
    if (!methods.isEmpty()) {
      study =
          study.withMethods(
              methods.stream().map(name -> MethodArguments.method(name, terminal::warn)).toList());
    }
    if (!precisions.isEmpty()) {
      study = study.withPrecisions(precisions.stream().map(Arithmetics::named).toList());
    }
    if (accuracy != null) {
      study = study.withAccuracy(Numbers.accuracy(problem.model(), accuracy));
    }
    for (String invariant : invariants) {
      PrecisionStudy before = study;
      study = Inputs.about("--invariant", () -> before.withInvariant(invariant));
    }
    Labels labels = words.labels();
    study =
        (labels.title() == null ? study : study.withTitle(labels.title()))
            .withAxisLabels(labels.across(), labels.up());
    Report report =
        Reports.publish(
            terminal,
            "study",
            Reports.folder(out, "study", problem.name()),
            withBudget(study, problem)::run);
    if (report.summary().contains("budget")) {
      terminal.note(
          "Some runs ended at the budget. Raise it with --budget, or lift it with --measure.");
    }
  }

  private PrecisionStudy withBudget(PrecisionStudy study, NamedProblem problem) {
    if (budget == null) {
      return measure ? study.withEverythingMeasured() : study;
    }
    if (measure) {
      throw new BadInput("Give --budget or --measure, not both.");
    }
    double seconds =
        new Numbers(problem.model(), Arithmetics.DOUBLE).of("--budget", budget).doubleValue();
    return study.withBudget(Duration.ofNanos((long) (1e9 * seconds)));
  }
}
