package org.onork.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.onork.analysis.Analysis;
import org.onork.analysis.Embedding;
import org.onork.analysis.Formula;
import org.onork.analysis.RootedTree;
import org.onork.number.Exact;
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
final class AnalyzeCommand implements Ono.Action {
  private static final int MU_ANGLES = 41;

  @Parameters(
      arity = "0..1",
      paramLabel = "METHOD|FILE",
      completionCandidates = Choices.OfMethods.class,
      description = "A method's name, or its JSON file.")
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
      return Main.SUCCESS;
    }
    if (trees != null || method == null) {
      throw new BadInput("Give a method's name or file, or else --trees N alone.");
    }
    Analysis analysis = Inputs.analysis(method);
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
      JsonOutput.write(terminal.out(), fields -> write(fields, analysis));
    }
    return Main.SUCCESS;
  }

  private static void write(JsonGenerator json, Analysis analysis) throws IOException {
    json.writeStringField("name", analysis.method().name());
    write(json, analysis.formula());
    json.writeNumberField("statedOrder", analysis.statedOrder());
    JsonOutput.texts(
        json,
        "failedConditions",
        analysis.failedConditions().keySet().stream().map(RootedTree::condition).toList());
    json.writeNumberField("stages", analysis.method().tableau().stepStages());
    JsonOutput.number(
        json,
        "leastStages",
        analysis.leastStages().stream().asDoubleStream().findAny().orElse(Double.NaN));
    JsonOutput.number(json, "linkingMax", analysis.linkingMax());
    JsonOutput.number(json, "linkingNorm", analysis.linkingNorm());
    json.writeArrayFieldStart("embedded");
    for (Embedding embedding : analysis.embedded()) {
      json.writeStartObject();
      write(json, embedding.formula());
      JsonOutput.number(json, "B", embedding.b());
      JsonOutput.number(json, "C", embedding.c());
      JsonOutput.number(json, "muPi", embedding.mu(Math.PI).orElse(Double.NaN));
      json.writeArrayFieldStart("mu");
      for (int i = 0; i < MU_ANGLES; i++) {
        double theta = Math.PI / 2 * (1 + i / (MU_ANGLES - 1.0));
        json.writeStartObject();
        JsonOutput.number(json, "theta", theta);
        JsonOutput.number(json, "mu", embedding.mu(theta).orElse(Double.NaN));
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    JsonOutput.texts(json, "notes", analysis.notes());
  }

  private static void write(JsonGenerator json, Formula formula) throws IOException {
    json.writeNumberField("order", formula.order());
    JsonOutput.number(json, "errorNorm", formula.errorNorm());
    json.writeNumberField("errorTerms", formula.errorTerms().size());
    json.writeNumberField("errorTermsZero", formula.errorTermsZero());
    JsonOutput.texts(
        json,
        "stabilityPolynomial",
        formula.stabilityPolynomial().stream().map(Exact::toString).toList());
    JsonOutput.number(json, "realInterval", formula.realInterval());
    json.writeArrayFieldStart("imagIntervals");
    for (Formula.Interval interval : formula.imagIntervals()) {
      json.writeArray(new double[] {interval.from(), interval.to()}, 0, 2);
    }
    json.writeEndArray();
  }
}
