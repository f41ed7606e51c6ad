package org.onork.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Action;
import org.onork.cli.io.ExitStatus;
import org.onork.cli.io.Terminal;
import org.onork.cli.options.Choices;
import org.onork.cli.options.MethodArguments;
import org.onork.cli.options.NamedProblem;
import org.onork.cli.options.Numbers;
import org.onork.cli.options.ProblemOptions;
import org.onork.number.Arithmetics;
import org.onork.report.WholeFile;
import org.onork.study.PrecisionStudy;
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

  @Override
  public int run(Terminal terminal) throws IOException {
    boolean own =
        source != null
            || problemOptions.isUsed()
            || !methods.isEmpty()
            || !precisions.isEmpty()
            || accuracy != null;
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
    Reports.publish(terminal, "study", Reports.folder(out, "study", problem.name()), study::run);
  }
}
