package org.onork.study.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.analysis.Analysis;
import org.onork.analysis.Embedding;
import org.onork.analysis.Formula;
import org.onork.analysis.RootedTree;
import org.onork.method.Stage;
import org.onork.method.Tableau;
import org.onork.number.Exact;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Table;
import org.onork.study.measure.Findings;

/** Writes up an analysis: as a sheet of plain text, and as a report with the tableau and plots. */
public record DataSheet(Analysis analysis) {
  private static final int DIGITS = 10;
  private static final int MOST_LISTED = 48;
  private static final int LONGEST_EXACT = 40;

  public Findings report() {
    String name = analysis.method().name();
    Map<String, Formula> formulas =
        new LinkedHashMap<>(Map.of("order " + analysis.formula().order(), analysis.formula()));
    Map<String, Embedding> estimates = new LinkedHashMap<>();
    for (Embedding embedding : analysis.embedded()) {
      String label =
          "embedded"
              + (analysis.embedded().size() > 1 ? " " + (estimates.size() + 1) : "")
              + ", order "
              + embedding.formula().order();
      formulas.put(label, embedding.formula());
      estimates.put(label, embedding);
    }
    List<String> summary = new ArrayList<>(List.of(finding()));
    Page page = new Page();
    analysis
        .notes()
        .forEach(
            note -> {
              page.paragraph(note);
              summary.add(note);
            });
    BiConsumer<String, Table> section =
        (heading, table) -> {
          page.heading(heading).table(table);
          summary.add(heading + "\n" + table.toText().indent(2).stripTrailing());
        };
    Map<RootedTree, Exact> failed = analysis.failedConditions();
    if (!failed.isEmpty()) {
      section.accept(
          "Conditions that fail" + ofMany(failed.size()), terms(failed.entrySet().stream()));
    }
    section.accept("The method", figures());
    estimates.forEach(
        (label, embedding) -> section.accept("Formula: " + label, figures(embedding)));
    Map<RootedTree, Exact> errors = analysis.formula().errorTerms();
    if (failed.isEmpty()) {
      section.accept(
          "Principal error terms, largest first" + ofMany(errors.size()),
          terms(
              errors.entrySet().stream()
                  .sorted(
                      Comparator.comparingDouble(
                          term -> -Math.abs(term.getValue().doubleValue())))));
    }
    page.heading("Tableau")
        .table(tableau())
        .heading("Stability")
        .figure("regions", StabilityPlots.regions("Stability regions of " + name, formulas))
        .figure(
            "imaginary-axis",
            StabilityPlots.nearImaginaryAxis(
                "Where the boundary of " + name + " meets the imaginary axis", formulas))
        .paragraph("The imaginary axis is stable where the boundary runs to the right of zero.");
    if (estimates.isEmpty()) {
      page.paragraph("Without an error estimate there is no μ to draw.");
    } else {
      page.figure("mu", StabilityPlots.mu("Step-size equilibrium of " + name, estimates));
    }
    return new Findings(name, finding(), page, String.join("\n\n", summary));
  }

  private String finding() {
    Formula formula = analysis.formula();
    String stated =
        formula.order() == analysis.statedOrder()
            ? ""
            : ", not the stated " + analysis.statedOrder();
    return String.format(
        "%s has order %s%s, and a principal error norm of %s. %s.",
        analysis.method(),
        formula.order(),
        stated,
        Figures.of(formula.errorNorm(), 4),
        analysis.method().description());
  }

  private static String ofMany(int count) {
    return count <= MOST_LISTED ? "" : " (" + MOST_LISTED + " of " + count + ")";
  }

  private Table figures() {
    Tableau tableau = analysis.method().tableau();
    long derivatives =
        tableau.stages().stream()
            .limit(tableau.stepStages())
            .filter(Stage.Derivative.class::isInstance)
            .count();
    int further = tableau.stages().size() - tableau.stepStages();
    return figures(analysis.formula())
        .row(
            "stages",
            tableau.stepStages()
                + (derivatives == 0 ? "" : ", " + derivatives + " of them with Df")
                + (further == 0 ? "" : ", and " + further + " more for the estimate"))
        .row(
            "Butcher's least for the order",
            analysis.leastStages().isPresent()
                ? analysis.leastStages().getAsInt() + " without Df"
                : "not known")
        .row("largest linking coefficient", Figures.of(analysis.linkingMax(), DIGITS))
        .row("2-norm of linking coefficients", Figures.of(analysis.linkingNorm(), DIGITS));
  }

  private static Table figures(Embedding embedding) {
    Table table =
        figures(embedding.formula())
            .row("B", Figures.of(embedding.b(), DIGITS))
            .row("C", Figures.of(embedding.c(), DIGITS));
    for (int i = 0; i <= 5; i++) {
      OptionalDouble mu = embedding.mu(StabilityPlots.angle(i, 6));
      table.row(
          "mu at " + Figures.fixed(0.5 + i / 10.0, 1) + " pi",
          mu.isPresent() ? Figures.of(mu.getAsDouble(), DIGITS) : "undefined");
    }
    return table;
  }

  private static Table figures(Formula formula) {
    return new Table("", "")
        .row("order", formula.order())
        .row("principal error norm", Figures.of(formula.errorNorm(), DIGITS))
        .row(
            "error terms",
            formula.errorTerms().size() + ", of which " + formula.errorTermsZero() + " vanish")
        .row("stability polynomial", polynomial(formula.stabilityPolynomial()))
        .row("real interval", "[" + Figures.of(formula.realInterval(), DIGITS) + ", 0]")
        .row("imaginary intervals", intervals(formula, DIGITS));
  }

  public static String intervals(Formula formula, int digits) {
    return formula.imagIntervals().isEmpty()
        ? "none"
        : formula.imagIntervals().stream()
            .map(
                interval ->
                    "["
                        + Figures.of(interval.from(), digits)
                        + ", "
                        + Figures.of(interval.to(), digits)
                        + "]")
            .collect(Collectors.joining(" "));
  }

  private static String polynomial(List<Exact> coefficients) {
    StringBuilder text = new StringBuilder("1");
    for (int k = 1; k < coefficients.size(); k++) {
      int sign = coefficients.get(k).signum();
      String size = brief(sign < 0 ? coefficients.get(k).negate() : coefficients.get(k));
      String factor = size.matches("[-+0-9/.e]*|\\(.*") ? size + " " : "(" + size + ") ";
      text.append(
          sign == 0
              ? ""
              : (sign < 0 ? " - " : " + ")
                  + (size.equals("1") ? "" : factor)
                  + (k == 1 ? "z" : "z^" + k));
    }
    return text.toString();
  }

  private static Table terms(Stream<Map.Entry<RootedTree, Exact>> terms) {
    Table table = new Table("Tree", "Term", "Differential", "Condition");
    terms
        .limit(MOST_LISTED)
        .forEach(
            term ->
                table.row(
                    term.getKey(),
                    Figures.of(term.getValue().doubleValue(), 4),
                    term.getKey().differential(),
                    term.getKey().condition()));
    return table;
  }

  private Table tableau() {
    Tableau tableau = analysis.method().tableau();
    List<Integer> columns = IntStream.range(0, tableau.stages().size()).boxed().toList();
    Table table = new Table(Table.cells(List.of("Stage", "Node"), columns, j -> "k" + (j + 1)));
    BiConsumer<List<String>, List<Exact>> add =
        (leading, row) ->
            table.row(Table.cells(leading, columns, j -> j < row.size() ? brief(row.get(j)) : ""));
    for (int i : columns) {
      Stage stage = tableau.stages().get(i);
      add.accept(
          List.of(
              (i + 1)
                  + (stage instanceof Stage.Derivative d ? ": Df at stage " + (d.at() + 1) : ": f"),
              brief(tableau.node(i))),
          stage.coefficients());
    }
    add.accept(List.of("weights", ""), tableau.weights());
    analysis
        .embedded()
        .forEach(embedding -> add.accept(List.of("embedded", ""), embedding.formula().weights()));
    return table;
  }

  /** Exact where that can be read, and a decimal where it is long or was written as one. */
  private static String brief(Exact value) {
    BigDecimal decimal = value.toBigDecimal(new MathContext(20)).stripTrailingZeros();
    boolean writtenAsDecimal =
        value.denominator().bitLength() > 24 && Exact.of(decimal).equals(value);
    return value.toString().length() <= LONGEST_EXACT && !writtenAsDecimal
        ? value.toString()
        : decimal.toString().toLowerCase(Locale.ROOT);
  }
}
