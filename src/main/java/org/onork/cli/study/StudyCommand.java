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
      description = "The studies to run: ${COMPLETION-CANDIDATES}. Default: all.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder. Default: precision-studies, and for your own problem"
              + " precision-studies/study-NAME.")
  @Nullable Path out;

  // The value is optional so that -e TEXT can stand in its place.
  @Option(
      names = "--problem",
      arity = "0..1",
      paramLabel = "PROBLEM",
      completionCandidates = Choices.OfProblems.class,
      description = "A built-in name, a file, - for standard input, or -e TEXT.")
  @Nullable String source;

  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "M",
      completionCandidates = Choices.OfMethods.class,
      description = "Names or files. Default: RKD51,RKD6,RKN5,RKN6,RKD8,Verner87.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--precisions",
      split = ",",
      paramLabel = "P",
      completionCandidates = Choices.OfPrecisions.class,
      description = "Default: double,dd,quad.")
  List<String> precisions = new ArrayList<>();

  @Option(
      names = "--accuracy",
      paramLabel = "X",
      description = "The error to give advice for, relative to the size of each component.")
  @Nullable String accuracy;

  @Option(
      names = "--invariant",
      paramLabel = "EXPR",
      description =
          "A conserved quantity, whose drift along the run is measured. It may be repeated.")
  List<String> invariants = new ArrayList<>();

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description =
          "The work to spend on measuring, in nominal seconds. Default: 60. The rest is forecast.")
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
