package org.onork.study.precision;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onork.number.Arithmetic;
import org.onork.report.Axis;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Series;
import org.onork.report.Series.Kind;
import org.onork.report.Table;
import org.onork.study.measure.Findings;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.StudiedProblem;

/** Writes up a {@link PrecisionStudy}. */
record PrecisionReport(
    StudiedProblem subject,
    ReferenceSolution reference,
    List<ErrorParts> cases,
    Advice advice,
    OptionalDouble wanted) {
  private static final String FORECAST = "forecast";

  Findings report() {
    String finding = finding();
    Table overview = overview();
    Table cheapest = advice.table(wanted);
    List<String> remarks = remarks().toList();
    Page page = new Page().heading("Error against the step");
    for (Arithmetic<?> arithmetic :
        cases.stream().map(ErrorParts::arithmetic).distinct().toList()) {
      page.figure("error-" + arithmetic, totals(arithmetic));
    }
    page.table(overview)
        .paragraph(
            "The order is the slope of the truncation error over its last four points, or a dash"
                + " where too few steps resolve the solution. The least error may owe something to"
                + " luck, which the advice does not count on. Beyond the most steps that the study"
                + " affords in a precision, a forecast goes on: first with the runs in double,"
                + " scaled to that precision, and then by the law of each part.");
    remarks.forEach(page::paragraph);
    page.heading("The parts of the error")
        .paragraph(
            subject.only != null
                ? "The problem exists in one arithmetic only, so its error cannot be split. Give it"
                    + " as a Model or a ProblemSource for that."
                : "E_F is the truncation error: that of the limiting formula in a wider arithmetic."
                    + " E_N is what the differences add, in that arithmetic but with this"
                    + " precision's offset. E_r is what rounding adds.");
    cases.stream()
        .filter(each -> each.rows().stream().anyMatch(row -> row.rounding() >= 0))
        .forEach(
            each -> page.figure("parts-" + each.method() + "-" + each.arithmetic(), parts(each)));
    page.heading("The problem and its reference");
    subject.describe(page);
    page.paragraph(reference.description())
        .heading("Advice")
        .paragraph(Advice.RULE)
        .table(cheapest);
    String summary =
        Stream.concat(
                Stream.of(
                    finding,
                    "With fixed steps:\n" + overview.toText(),
                    "Advice:\n" + cheapest.toText(),
                    reference.description()),
                remarks.stream())
            .collect(Collectors.joining("\n\n"));
    return new Findings("Precision study of " + subject.name, finding, page, summary);
  }

  private String finding() {
    if (wanted.isPresent()) {
      double accuracy = wanted.getAsDouble();
      return advice
          .sentence(accuracy)
          .orElse(
              (accuracy < reference.uncertainty()
                      ? "The reference is too rough to show an error of "
                      : "None of these methods and precisions reaches an error of ")
                  + Figures.brief(accuracy)
                  + ". "
                  + floors());
    }
    return floors();
  }

  private String floors() {
    Map<Arithmetic<?>, String> floors = new LinkedHashMap<>();
    cases.stream()
        .filter(each -> each.best().filter(row -> row.total() < ErrorParts.UNRESOLVED).isPresent())
        .sorted(Comparator.comparingDouble(each -> each.best().orElseThrow().total()))
        .forEach(
            each -> {
              ErrorParts.Row best = each.best().orElseThrow();
              floors.putIfAbsent(
                  each.arithmetic(),
                  String.format(
                      "%s in %s (%s%s)",
                      Figures.rough(best.total()),
                      each.arithmetic(),
                      each.method(),
                      each.isMeasured((double) best.steps()) ? "" : ", " + FORECAST));
            });
    List<String> inOrder =
        cases.stream()
            .map(ErrorParts::arithmetic)
            .distinct()
            .map(floors::get)
            .filter(Objects::nonNull)
            .toList();
    return cases.isEmpty()
        ? "These methods have no fixed order, so they appear in the advice alone."
        : inOrder.isEmpty()
            ? "No run came near the solution with the fixed steps that a study affords. Try a"
                + " shorter interval."
            : "The least error found with fixed steps is " + String.join(", ", inOrder) + ".";
  }

  private Table overview() {
    Table table =
        new Table("Method", "Precision", "Order", "Best step", "Steps", "Error there", "Basis");
    for (ErrorParts each : cases) {
      each.best()
          .ifPresentOrElse(
              best ->
                  table.row(
                      each.method(),
                      each.arithmetic(),
                      Figures.fixed(each.observedOrder(), 2),
                      Figures.rough(best.step()),
                      Figures.count(best.steps()),
                      Figures.rough(best.total()),
                      basis(each, best)),
              () -> table.row(each.method(), each.arithmetic(), "-", "-", "-", "-", "failed"));
    }
    return table;
  }

  /** A forecast may end before rounding has taken over. */
  private static String basis(ErrorParts each, ErrorParts.Row best) {
    return (each.isMeasured((double) best.steps()) ? "measured" : FORECAST)
        + (each.isStillFallingAt(best) ? ", still falling" : "");
  }

  private Stream<String> remarks() {
    Map<String, List<String>> concerned = new LinkedHashMap<>();
    for (ErrorParts each : cases) {
      each.remark()
          .ifPresent(
              remark ->
                  concerned
                      .computeIfAbsent(remark, key -> new ArrayList<>())
                      .add(each.method() + " in " + each.arithmetic()));
    }
    return Stream.concat(
        concerned.entrySet().stream()
            .map(remark -> String.join(", ", remark.getValue()) + ": " + remark.getKey()),
        subject.derivativeWarning().stream());
  }

  private Plot totals(Arithmetic<?> arithmetic) {
    Plot plot =
        new Plot(
            subject.name + " in " + arithmetic, Axis.log("step h"), Axis.log("error at the end"));
    List<ErrorParts> shown =
        cases.stream().filter(each -> each.arithmetic().equals(arithmetic)).toList();
    for (ErrorParts each : shown) {
      plot.add(
          each.method() + (each.rows().isEmpty() ? " (failed)" : ""),
          Kind.JOINED,
          each.curve(ErrorParts.Row::total).sizes());
      List<Series.Point> forecast = each.forecast().sizes();
      if (!forecast.isEmpty()) {
        plot.add(each.method() + ", " + FORECAST, Kind.TWIN, forecast);
      }
    }
    shown.stream()
        .filter(each -> each.rows().size() > 4)
        .max(Comparator.comparingInt(each -> each.method().order()))
        .ifPresent(
            each -> {
              ErrorParts.Row row = each.rows().get(Math.max(2, each.rows().size() / 3));
              plot.guide(
                  "slope " + each.method().order(),
                  new Series.Point(2 * row.step(), row.total()),
                  row.step() / 2,
                  each.method().order());
            });
    return plot;
  }

  private Plot parts(ErrorParts each) {
    Plot plot =
        new Plot(
                each.method() + " in " + each.arithmetic() + ": the parts of the error",
                Axis.log("step h"),
                Axis.log("error at the end"))
            .add("E_F, truncation", Kind.JOINED, each.curve(ErrorParts.Row::truncation).sizes())
            .add("E_r, rounding", Kind.JOINED, each.curve(ErrorParts.Row::rounding).sizes());
    if (each.method().usesDifferences()) {
      plot.add("E_N, difference", Kind.JOINED, each.curve(ErrorParts.Row::difference).sizes());
    }
    return plot.add("total", Kind.LINE, each.curve(ErrorParts.Row::total).sizes());
  }
}
