package org.onork.report;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.support.Names;

/** Rows of plain text under a header. */
public final class Table {
  private static final Pattern NUMERIC = Pattern.compile("-|-?[0-9][-0-9.,e/]*");

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(,\\d{3})*(\\.\\d+)?(e-?\\d+)?");

  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... header) {
    this(List.of(header));
  }

  public Table(List<String> header) {
    row(header);
  }

  /** A header or a row of some leading cells, and then one for each item. */
  public static <A> List<String> cells(
      List<String> leading, Collection<A> items, Function<A, String> cell) {
    return Stream.concat(leading.stream(), items.stream().map(cell)).toList();
  }

  public Table row(Object... cells) {
    return row(Arrays.stream(cells).map(String::valueOf).toList());
  }

  public Table row(List<String> cells) {
    if (!rows.isEmpty() && cells.size() != rows.get(0).size()) {
      throw new IllegalStateException(
          "The row " + cells + " does not fit the header " + rows.get(0));
    }
    rows.add(cells.stream().map(Names::printable).toList());
    return this;
  }

  String toMarkdown() {
    List<String> lines = new ArrayList<>();
    rows.forEach(
        row ->
            lines.add(
                row.stream().map(Page::escape).collect(Collectors.joining(" | ", "| ", " |"))));
    lines.add(
        1,
        columns()
            .mapToObj(column -> isNumeric(column) ? "--:" : "---")
            .collect(Collectors.joining("|", "|", "|")));
    return String.join("\n", lines);
  }

  /** For a program: a count has no commas, and a dash is an empty cell. */
  public String toCsv() {
    StringWriter text = new StringWriter();
    Csv csv = new Csv(text);
    rows.forEach(row -> csv.row(row.stream().map(Table::asData).toList()));
    return text.toString();
  }

  private static String asData(String cell) {
    if (cell.equals("-")) {
      return "";
    }
    return NUMBER.matcher(cell).matches() ? cell.replace(",", "") : Csv.text(cell);
  }

  /** In aligned columns, for a terminal. A header of empty cells is left out. */
  public String toText() {
    List<String> formats =
        columns()
            .mapToObj(
                column -> "%" + (isNumeric(column) ? "" : "-") + Math.max(1, width(column)) + "s")
            .toList();
    return rows.stream()
        .map(
            row ->
                String.format(Locale.ROOT, String.join("  ", formats), row.toArray())
                    .stripTrailing())
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private IntStream columns() {
    return IntStream.range(0, rows.get(0).size());
  }

  private int width(int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
  }

  private boolean isNumeric(int column) {
    return column > 0
        && rows.stream()
            .skip(1)
            .allMatch(
                row -> row.get(column).isEmpty() || NUMERIC.matcher(row.get(column)).matches());
  }
}
