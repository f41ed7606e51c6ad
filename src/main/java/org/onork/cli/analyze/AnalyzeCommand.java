package org.onork.cli.analyze;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.onork.analysis.Analysis;
import org.onork.analysis.RootedTree;
import org.onork.cli.io.Action;
import org.onork.cli.io.ExitStatus;
import org.onork.cli.io.JsonOutput;
import org.onork.cli.io.Terminal;
import org.onork.cli.options.Choices;
import org.onork.cli.options.MethodArguments;
import org.onork.report.Table;
import org.onork.study.Report;
import org.onork.study.Studies;
import org.onork.support.BadInput;
import org.onork.support.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "analyze",
    sortOptions = false,
    customSynopsis = {
      "ono analyze METHOD|FILE [--json] [--out DIR]",
      "       ono analyze --trees N"
    },
    header = "Print a method's data sheet: order, error norms and stability.",
    footerHeading = "%nExamples:%n",
    footer = {"  ono analyze RKD6", "  ono analyze BS54 --json", "  ono analyze --trees 5"})
public final class AnalyzeCommand implements Action {
  @Parameters(
      arity = "0..1",
      paramLabel = "METHOD|FILE",
      completionCandidates = Choices.OfMethods.class,
      description = "The method is a built-in name or a JSON file.")
  @Nullable String method;

  @Option(names = "--json", description = "Print the figures as JSON.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write a report with the tableau and plots.")
  @Nullable Path out;

  @Option(
      names = "--trees",
      paramLabel = "N",
      description = "List the rooted trees of this order, with their conditions.")
  @Nullable Integer trees;

  @Override
  public int run(Terminal terminal) throws IOException {
    if (trees != null && method == null && !json && out == null) {
      Table table =
          new Table("Tree", "Density", "Symmetry", "Labellings", "Differential", "Condition");
      RootedTree.ofOrder(trees)
          .forEach(
              tree ->
                  table.row(
                      tree,
                      tree.density(),
                      tree.symmetry(),
                      tree.labellings(),
                      tree.differential(),
                      tree.condition()));
      terminal.print(table.toText());
      return ExitStatus.SUCCESS;
    }
    if (trees != null || method == null) {
      throw new BadInput("Give a method's name or file, or else --trees N alone.");
    }
    Analysis analysis = MethodArguments.analysis(method);
    if (out != null || !json) {
      Report sheet = Studies.dataSheet(analysis);
      if (out != null) {
        terminal.note("Wrote " + Names.printable(sheet.writeTo(out).toString()));
      }
      if (!json) {
        terminal.print(sheet.summary());
      }
    }
    if (json) {
      JsonOutput.write(terminal.out(), fields -> AnalysisJson.write(fields, analysis));
    }
    return ExitStatus.SUCCESS;
  }
}
