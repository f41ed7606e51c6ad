package org.onork.cli.fit;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.onork.cli.io.JsonOutput;
import org.onork.cli.io.Terminal;
import org.onork.report.Figures;
import org.onork.report.Table;
import org.onork.study.FitResult;
import org.onork.study.FitResult.Parameter;

/** Prints the result of a fit, for a reader or for a program. */
record FitSummary(FitResult result, List<String> warnings) {
  private static final int DIGITS = 7;

  void print(Terminal terminal, boolean json) throws IOException {
    if (json) {
      JsonOutput.write(terminal.out(), this::write);
      return;
    }
    if (!Double.isNaN(result.sumOfSquares())) {
      terminal.print(text());
    }
    warnings.forEach(terminal::warn);
  }

  private String text() {
    Table estimates = new Table("parameter", "estimate", "standard error", "95% from", "to");
    result
        .parameters()
        .forEach(
            each ->
                estimates.row(
                    each.name(),
                    Figures.of(each.value(), DIGITS),
                    Figures.of(each.standardError(), 3),
                    Figures.of(each.lower(), DIGITS),
                    Figures.of(each.upper(), DIGITS)));
    List<String> names = result.parameters().stream().map(Parameter::name).toList();
    Table correlations = new Table(Table.cells(List.of("correlation"), names, name -> name));
    names.forEach(
        name ->
            correlations.row(
                Table.cells(
                    List.of(name),
                    names,
                    other -> Figures.fixed(result.correlation(name, other), 3))));
    return (result.hasConverged() ? result.message() : "These are the best values that were tried.")
        + " The sum of squares over "
        + Figures.count(result.points().size())
        + (result.points().size() == 1 ? " point is " : " points is ")
        + Figures.of(result.sumOfSquares(), DIGITS)
        + ".\n\n"
        + estimates.toText()
        + (names.size() > 1 ? "\n\n" + correlations.toText() : "");
  }

  private void write(JsonGenerator json) throws IOException {
    json.writeStringField("status", result.hasConverged() ? "converged" : "failed");
    byName(json, "estimates", Parameter::value);
    byName(json, "standardErrors", Parameter::standardError);
    byName(json, "intervalFrom", Parameter::lower);
    byName(json, "intervalTo", Parameter::upper);
    json.writeObjectFieldStart("correlations");
    for (Parameter row : result.parameters()) {
      byName(json, row.name(), other -> result.correlation(row.name(), other.name()));
    }
    json.writeEndObject();
    JsonOutput.number(json, "sumOfSquares", result.sumOfSquares());
    json.writeNumberField("points", result.points().size());
    JsonOutput.texts(json, "warnings", warnings);
    json.writeStringField("message", result.message());
  }

  private void byName(JsonGenerator json, String key, ToDoubleFunction<Parameter> figure)
      throws IOException {
    json.writeObjectFieldStart(key);
    for (Parameter each : result.parameters()) {
      JsonOutput.number(json, each.name(), figure.applyAsDouble(each));
    }
    json.writeEndObject();
  }
}
