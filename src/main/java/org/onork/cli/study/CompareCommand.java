package org.onork.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Action;
import org.onork.cli.io.ExitStatus;
import org.onork.cli.io.Terminal;
import org.onork.cli.options.Choices;
import org.onork.cli.options.LabelOptions;
import org.onork.cli.options.MethodArguments;
import org.onork.cli.options.NamedProblem;
import org.onork.cli.options.Numbers;
import org.onork.cli.options.ProblemOptions;
import org.onork.method.Method;
import org.onork.number.Arithmetics;
import org.onork.report.Labels;
import org.onork.study.Comparison;
import org.onork.study.Peer;
import org.onork.study.Subject;
import org.onork.support.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    sortOptions = false,
    customSynopsis = "ono compare PROBLEM... [OPTIONS]",
    header = "Compare methods: error against evaluations and against time.",
    description = "Prints the cost of each accuracy, and writes a report with plots.%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ono compare ono2 kepler",
      "  ono compare arenstorf --methods RKD6,Verner87,BulirschStoer"
    })
public final class CompareCommand implements Action {
  @Parameters(
      paramLabel = "PROBLEM",
      completionCandidates = Choices.OfProblems.class,
      description = "Each problem is a built-in name, a file, or - for standard input.")
  List<String> sources = new ArrayList<>();

  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "M",
      completionCandidates = Choices.OfMethods.class,
      description =
          "Compare these methods: names, files, or Commons Math's BulirschStoer, AdamsBashforth,"
              + " AdamsMoulton and DormandPrince853. The default is those four, the limiting"
              + " formulas, DP54, Verner87, Extrapolation, Adams and Taylor.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--precision",
      paramLabel = "P",
      completionCandidates = Choices.OfPrecisions.class,
      description =
          "Compute in this precision. The default is double, in which Commons Math always runs.")
  String precision = "double";

  @Option(
      names = "--accuracy",
      paramLabel = "X",
      description = "Name the best methods for this error, relative to the size of each component.")
  @Nullable String accuracy;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write into this folder. The default is precision-studies/compare-NAME.")
  @Nullable Path out;

  @Mixin LabelOptions words = new LabelOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    List<NamedProblem> problems = problemOptions.all(sources, terminal);
    Subject[] subjects =
        problems.stream()
            .map(problem -> Subject.of(problem.name(), problem.model()))
            .toArray(Subject[]::new);
    Comparison comparison =
        Comparison.of(subjects[0], Arrays.copyOfRange(subjects, 1, subjects.length))
            .withPrecision(Arithmetics.named(precision));
    if (!methods.isEmpty()) {
      comparison =
          comparison
              .withPeers(
                  methods.stream().flatMap(name -> MethodArguments.peer(name).stream()).toList())
              .withMethods(
                  methods.stream()
                      .filter(name -> MethodArguments.peer(name).isEmpty())
                      .map(name -> method(name, terminal))
                      .toList());
    }
    if (accuracy != null) {
      comparison = comparison.withAccuracy(Numbers.accuracy(problems.get(0).model(), accuracy));
    }
    Labels labels = words.labels();
    comparison =
        (labels.title() == null ? comparison : comparison.withTitle(labels.title()))
            .withAxisLabels(labels.across(), labels.up());
    String name = problems.stream().map(NamedProblem::name).collect(Collectors.joining(" "));
    Reports.publish(terminal, "compare", Reports.folder(out, "compare", name), comparison::run);
    return ExitStatus.SUCCESS;
  }

  /** A mistyped name may have meant a method or a peer, so both kinds are suggested. */
  private static Method method(String name, Terminal terminal) {
    List<String> known =
        Stream.concat(
                new Choices.OfMethods().names(), Arrays.stream(Peer.values()).map(Peer::label))
            .toList();
    return MethodArguments.method(
        MethodArguments.isFile(name) ? name : Names.find("method", name, known, each -> each),
        terminal::warn);
  }
}
