package org.onork.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.cli.io.Cells;
import org.onork.cli.io.JsonOutput;
import org.onork.cli.options.Selection;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.ModelException;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Occurrence;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Statistics;
import org.onork.ode.Stretch;
import org.onork.report.Figures;
import org.onork.study.ConfirmedSolution;
import org.onork.support.Names;

/** How a run ended, for a person or as JSON. */
record Summary(Model model, Selection shown, SolveResult result, List<String> warnings) {
  private static final int MOST_SHOWN = 12;

  void writeJson(Writer out) throws IOException {
    Solution solution = result.solution();
    JsonOutput.write(
        out,
        json -> {
          json.writeStringField("status", solution.status().name().toLowerCase(Locale.ROOT));
          write(json, solution.last());
          if (!columns().isEmpty()) {
            json.writeObjectFieldStart("columns");
            for (Map.Entry<String, String> column : columns().entrySet()) {
              JsonOutput.number(
                  json, column.getKey(), column.getValue().isEmpty() ? "null" : column.getValue());
            }
            json.writeEndObject();
          }

          Statistics work = solution.statistics();
          json.writeNumberField("steps", work.steps());
          json.writeNumberField("rejected", work.rejected());
          json.writeNumberField("evaluations", work.evaluations());
          json.writeNumberField("derivatives", work.derivatives());
          json.writeNumberField("jacobians", work.jacobians());
          json.writeNumberField("factorings", work.factorings());
          writeSettings(json);
          List<String> events = model.events();
          json.writeArrayFieldStart("events");
          for (Occurrence occurrence : solution.events()) {
            json.writeStartObject();
            write(json, occurrence.state());
            json.writeStringField("event", events.get(occurrence.event()));
            json.writeEndObject();
          }
          json.writeEndArray();
          JsonOutput.texts(json, "warnings", warnings);
          json.writeStringField(
              "message", result.failure().isEmpty() ? ending() + "." : result.failure());
        });
  }

  private void writeSettings(JsonGenerator json) throws IOException {
    json.writeStringField("method", result.methods());
    json.writeArrayFieldStart("stretches");
    for (Stretch stretch : result.solution().stretches()) {
      json.writeStartObject();
      JsonOutput.number(json, "t", stretch.start());
      json.writeStringField("method", stretch.method().name());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeStringField("precision", result.arithmetic().name());
    JsonOutput.number(json, "rtol", result.relativeText().orElse("null"));
    JsonOutput.number(json, "atol", result.absoluteText().orElse("null"));
    if (result.digits().isPresent()) {
      json.writeNumberField("digits", result.digits().getAsInt());
    }
  }

  private void write(JsonGenerator json, State state) throws IOException {
    Iterator<String> cells = result.cells(state).iterator();
    JsonOutput.number(json, "t", cells.next());
    json.writeObjectFieldStart("state");
    for (String name : model.names()) {
      JsonOutput.number(json, name, cells.next());
    }
    json.writeEndObject();
  }

  String toText() {
    Solution solution = result.solution();
    Statistics work = solution.statistics();
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            "%s, with %s in %s%s: %s steps, %s rejected, %s evaluations of f%s.",
            ending(),
            Names.printable(result.methods()),
            result.arithmetic(),
            result.relativeText().map(text -> " at a tolerance of " + text).orElse("")
                + result.absoluteText().map(text -> ", absolute " + text).orElse(""),
            Figures.count(work.steps()),
            Figures.count(work.rejected()),
            Figures.count(work.evaluations()),
            derivatives(work)));
    List<Stretch> changes = solution.stretches().stream().skip(1).toList();
    lines.addAll(
        some(
            changes.size(),
            "changes",
            i ->
                changes.get(i).method()
                    + " from "
                    + model.timeName()
                    + " = "
                    + Figures.of(changes.get(i).start(), 6)
                    + (changes.get(i).method().equals(Methods.Radau)
                        ? ", where the problem is stiff"
                        : "")));
    List<String> names = model.names();
    List<String> events = model.events();
    List<String> cells = result.cells(solution.last());
    List<Map.Entry<String, String>> columns = List.copyOf(columns().entrySet());
    if (columns.isEmpty()) {
      lines.addAll(some(names.size(), "components", i -> names.get(i) + " = " + cells.get(i + 1)));
    }
    lines.addAll(
        some(
            columns.size(),
            "columns",
            i ->
                Names.printable(columns.get(i).getKey())
                    + (columns.get(i).getValue().isEmpty()
                        ? " is undefined"
                        : " = " + columns.get(i).getValue())));
    error()
        .ifPresent(
            error ->
                lines.add(
                    "  error = "
                        + Figures.rough(error)
                        + ", the largest difference from the exact solution"));
    lines.addAll(
        some(
            solution.events().size(),
            "events",
            i -> {
              Occurrence occurrence = solution.events().get(i);
              return "event "
                  + Names.quote(events.get(occurrence.event()))
                  + " at "
                  + time(occurrence.state());
            }));
    result
        .digits()
        .ifPresent(
            digits ->
                lines.add(
                    digits
                        + (digits == 1 ? " digit is" : " digits are")
                        + " confirmed by a second run. That is an estimate, and no proof."));
    warnings.forEach(warning -> lines.add("warning: " + warning));
    return String.join("\n", lines);
  }

  private String derivatives(Statistics work) {
    String kind =
        result.methods().contains(Methods.Taylor.name()) ? " derivatives of any order" : " of Df";
    return (work.derivatives() == 0 ? "" : " and " + Figures.count(work.derivatives()) + kind)
        + (work.jacobians() == 0
            ? ""
            : ", "
                + Figures.count(work.jacobians())
                + (work.jacobians() == 1 ? " Jacobian, " : " Jacobians, ")
                + Figures.count(work.factorings())
                + (work.factorings() == 1 ? " factoring" : " factorings"));
  }

  private static List<String> some(int count, String kind, IntFunction<String> line) {
    Stream<String> rest =
        count > MOST_SHOWN
            ? Stream.of(
                "and " + Figures.count(count - MOST_SHOWN) + " more " + kind + "; --json has all")
            : Stream.empty();
    return Stream.concat(IntStream.range(0, Math.min(count, MOST_SHOWN)).mapToObj(line), rest)
        .map(text -> "  " + text)
        .toList();
  }

  private String ending() {
    Solution solution = result.solution();
    String how =
        switch (solution.status()) {
          case DONE -> "Done at ";
          case EVENT, STOPPED -> "Stopped by an event at ";
          case FAILED -> "Failed; the last good state is at ";
        };
    return how + time(solution.last());
  }

  private String time(State state) {
    return model.timeName() + " = " + result.time(state);
  }

  /**
   * Returns the chosen columns at the end. Beside confirmed digits, only confirmed ones are shown.
   */
  private Map<String, String> columns() {
    Solution solution = result.solution();
    List<String> cells = List.of();
    if (shown.hasColumns() && solution instanceof ConfirmedSolution confirmed) {
      int last = confirmed.states().size() - 1;
      cells =
          last >= 0 && confirmed.states().get(last).time() == solution.finalTime()
              ? Cells.confirmedRow(confirmed, last)
              : cells;
    } else if (shown.hasColumns()) {
      cells = shown.cells(solution.last(), result.arithmetic());
    }
    Map<String, String> columns = new LinkedHashMap<>();
    for (int k = 1; k < cells.size(); k++) {
      columns.put(shown.names().get(k - 1), cells.get(k));
    }
    return columns;
  }

  /**
   * Returns the largest difference from the model's exact lines at the end, if it has any that hold
   * there.
   */
  private OptionalDouble error() {
    if (!model.hasExactSolution()) {
      return OptionalDouble.empty();
    }
    return result.arithmetic().equals(Arithmetics.DOUBLE)
        ? errorIn(Arithmetics.DOUBLE_DOUBLE)
        : errorIn(Arithmetics.digits(Math.min(result.arithmetic().decimalDigits() + 10, 20_000)));
  }

  private <T extends Number> OptionalDouble errorIn(Arithmetic<T> wide) {
    State last = result.solution().last();
    T[] values = last.values(wide);
    try {
      return model.exactAt(last.time(wide), wide).entrySet().stream()
          .mapToDouble(
              exact ->
                  Math.abs(wide.subtract(values[exact.getKey()], exact.getValue()).doubleValue()))
          .filter(Double::isFinite)
          .max();
    } catch (ArithmeticException | ModelException undefined) {
      return OptionalDouble.empty();
    }
  }
}
