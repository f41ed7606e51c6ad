package org.onork.study.precision;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onork.number.Arithmetic;
import org.onork.report.Figures;
import org.onork.report.Labels;
import org.onork.report.Page;
import org.onork.report.Table;
import org.onork.study.measure.AlongTheRun;
import org.onork.study.measure.Findings;
import org.onork.study.measure.Invariant;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.StudiedProblem;
import org.onork.support.Names;

/** Writes up a {@link PrecisionStudy}. */
record PrecisionReport(
    StudiedProblem subject,
    ReferenceSolution reference,
    List<ErrorParts> cases,
    Advice advice,
    OptionalDouble wanted,
    Optional<AlongTheRun> along,
    List<Invariant> invariants,
    Labels labels) {

  Findings report() {
    String finding = finding();
    Table overview = overview();
    Table cheapest = advice.table(wanted);
    List<String> remarks = remarks().toList();
    ErrorPlots plots = new ErrorPlots(subject.name, cases);
    Page page = new Page().heading("Error against the step");
    cases.stream()
        .map(ErrorParts::arithmetic)
        .distinct()
        .forEach(
            arithmetic ->
                page.figure(
                    "error-" + arithmetic,
                    labels.qualified("in " + arithmetic).applyTo(plots.inPrecision(arithmetic))));
    page.table(overview)
        .paragraph(
            "The order is the slope of the truncation error over its last four points. It is a dash"
                + " where too few steps resolve the solution. The least error may come from a lucky"
                + " cancellation, so the advice does not rely on it. Where the budget of the study"
                + " ended the runs, a forecast continues each part of the error by its own law. It"
                + " is drawn as a dotted line without markers.");
    remarks.forEach(page::paragraph);
    page.heading("Each method in all precisions");
    cases.stream()
        .map(ErrorParts::method)
        .distinct()
        .forEach(
            method ->
                page.figure(
                    "precisions-" + method,
                    labels.qualified("with " + method).applyTo(plots.ofMethod(method))));
    List<String> growth = new ArrayList<>();
    along.ifPresent(
        runs -> {
          growth.add("The error along the run, at equal work:\n" + runs.writeErrors(page).toText());
          invariants.forEach(
              each ->
                  growth.add(
                      "The drift of "
                          + Names.printable(each.name())
                          + ":\n"
                          + runs.writeDrift(page, each).toText()));
        });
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
            each ->
                page.figure(
                    "parts-" + each.method() + "-" + each.arithmetic(), ErrorPlots.parts(each)));
    page.heading("The problem and its reference");
    subject.describe(page);
    page.paragraph(reference.description())
        .heading("Advice")
        .paragraph(Advice.RULE)
        .table(cheapest);
    String summary =
        Stream.of(
                List.of(finding, "With fixed steps:\n" + overview.toText()),
                growth,
                List.of("Advice:\n" + cheapest.toText(), reference.description()),
                remarks)
            .flatMap(List::stream)
            .collect(Collectors.joining("\n\n"));
    return new Findings(
        Objects.requireNonNullElse(labels.title(), "Precision study of " + subject.name),
        finding,
        page,
        summary);
  }

  private String finding() {
    if (wanted.isPresent()) {
      double accuracy = wanted.getAsDouble();
      return advice.sentence(accuracy).orElse(shortfall(accuracy) + " " + floors());
    }
    return floors();
  }

  /** Says that an accuracy is out of reach only if measurements have shown that. */
  private String shortfall(double accuracy) {
    String error = "an error of " + Figures.brief(accuracy);
    if (accuracy < reference.uncertainty()) {
      return "The reference is too rough to show " + error + ".";
    }
    return advice.isExhaustive()
        ? "None of these methods and precisions reaches " + error + "."
        : "No run within the budget of this study shows "
            + error
            + " reliably. A study that measures everything would tell whether it can be reached.";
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
                      each.complete() ? "" : ", where the budget ended"));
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
            ? "No run came near the solution within the number of fixed steps that a study allows."
                + " Try a shorter interval."
            : "The least error measured with fixed steps is " + String.join(", ", inOrder) + ".";
  }

  private Table overview() {
    Table table =
        new Table("Method", "Precision", "Order", "Best step", "Steps", "Error there", "Basis");
    for (ErrorParts each : cases) {
      each.best()
          .ifPresentOrElse(
              best ->
                  addRow(
                      table,
                      each,
                      best,
                      each.complete() ? "measured" : "measured, up to the budget"),
              () -> table.row(each.method(), each.arithmetic(), "-", "-", "-", "-", "failed"));
      each.bestForecast().ifPresent(best -> addRow(table, each, best, "forecast"));
    }
    return table;
  }

  private static void addRow(Table table, ErrorParts each, ErrorParts.Row row, String basis) {
    table.row(
        each.method(),
        each.arithmetic(),
        Figures.fixed(each.observedOrder(), 2),
        Figures.rough(row.step()),
        Figures.count(row.steps()),
        Figures.rough(row.total()),
        basis);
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
}
