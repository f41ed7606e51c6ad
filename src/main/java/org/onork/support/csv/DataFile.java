package org.onork.support.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.support.BadInput;
import org.onork.support.Names;
import org.onork.support.Texts;

/**
 * A table of numbers in a CSV file. The file may have commas, semicolons, tabs, bars or spaces
 * between its cells, decimal commas, quotes, any encoding that {@link Texts} knows, blank rows,
 * comments, a title above the header, and NA for a missing value.
 *
 * <p>Every mistake is a {@link BadInput} that names the file and, where there is one, the line.
 */
public final class DataFile {
  /** The size of the largest file that is read. */
  public static final int MAX_BYTES = 50_000_000;

  private static final int MOST_LISTED = 12;

  private final String source;
  private final Layout layout;
  private final Line header;

  private DataFile(String source, Layout layout, Line header) {
    this.source = source;
    this.layout = layout;
    this.header = header;
  }

  /** Reads a file, which messages name as the path does. */
  public static DataFile read(Path file) throws IOException {
    String source = Names.printable(file.toString());
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    }
    if (bytes.length > MAX_BYTES) {
      throw new BadInput(source + " is larger than the limit of " + MAX_BYTES / 1_000_000 + " MB.");
    }
    String text;
    try {
      text = Texts.decode(bytes);
    } catch (BadInput e) {
      throw new BadInput(source + ": " + e.getMessage(), e);
    }
    return parse(source, text);
  }

  /** Reads a text, which messages call by the given name. */
  public static DataFile parse(String source, String text) {
    // Some programs pad a file with zeros, or end it with Ctrl-Z.
    String plain = Texts.withLineFeeds(text).replaceFirst("(?<![\\x00\\x1A])[\\x00\\x1A]++\\z", "");
    if (plain.indexOf(0) >= 0) {
      throw new BadInput(source + " is not a text file. Save a spreadsheet as CSV.");
    }
    Layout layout;
    try {
      layout = Layout.of(plain);
    } catch (CsvParseException e) {
      throw notCsv(source, e);
    }
    Line header = layout.header();
    if (header == null) {
      throw new BadInput(
          source
              + (plain.isBlank()
                  ? " is empty."
                  : " has no header. Put the names of the columns above the numbers."));
    }
    return new DataFile(source, layout, header);
  }

  private static BadInput notCsv(String source, CsvParseException cause) {
    return new BadInput(source + " cannot be read as CSV: a row or a cell is too long.", cause);
  }

  static String place(String source, int line) {
    return source + ", line " + line;
  }

  /** The name by which messages call the file. */
  public String source() {
    return source;
  }

  /** Returns the file and the line of the header, with which a message can start. */
  public String place() {
    return place(source, header.number());
  }

  /** The names of the columns. One without a name has an empty text. */
  public List<String> headers() {
    return names(header);
  }

  /** NumPy writes its header as a comment. */
  private static List<String> names(Line header) {
    return header.cells().stream().map(cell -> cell.replaceFirst("^#\\s*", "")).toList();
  }

  /** Whether any of the first rows has a number in a column. One of notes or labels has none. */
  public boolean holdsNumbers(int column) {
    return layout.sample().stream().anyMatch(line -> DecimalMark.isNumber(line.cell(column)));
  }

  /** The column at a place in {@link #headers}. */
  public DataColumn column(int index) {
    return read(header, index);
  }

  /** The column with this header, or else the only one that has it in another letter case. */
  public DataColumn column(String name) {
    // If a row of text stands under the real header, this finds the header and reports that row.
    for (int row = layout.preamble().size() - 1; row >= 0; row--) {
      Line candidate = layout.preamble().get(row);
      int index = candidate.cells().size() == header.cells().size() ? indexIn(candidate, name) : -1;
      if (index >= 0) {
        return read(candidate, index);
      }
    }
    throw new BadInput(
        place(source, header.number())
            + ": "
            + Names.unknown("column", name, headers())
            + " The header has "
            + headers().stream()
                .limit(MOST_LISTED)
                .map(Names::quote)
                .collect(Collectors.joining(", "))
            + (headers().size() > MOST_LISTED ? " and more." : "."));
  }

  private int indexIn(Line candidate, String name) {
    List<String> names = names(candidate);
    String wanted = name.strip();
    int[] found =
        IntStream.range(0, names.size())
            .filter(
                k ->
                    names.contains(wanted)
                        ? names.get(k).equals(wanted)
                        : names.get(k).equalsIgnoreCase(wanted))
            .toArray();
    if (found.length > 1) {
      throw new BadInput(
          place(source, candidate.number()) + ": Two columns are named " + Names.quote(name) + ".");
    }
    return found.length == 0 ? -1 : found[0];
  }

  private DataColumn read(Line top, int index) {
    List<String> cells = new ArrayList<>();
    IntStream.Builder numbers = IntStream.builder();
    try {
      layout
          .rowsBelow(top)
          .forEach(
              line -> {
                requireShape(line, top);
                cells.add(line.cell(index));
                numbers.add(line.number());
              });
    } catch (CsvParseException e) {
      throw notCsv(source, e);
    }
    if (cells.isEmpty()) {
      throw new BadInput(source + " has no rows under its header on line " + top.number() + ".");
    }
    int[] lines = numbers.build().toArray();
    String name = names(top).get(index);
    DecimalMark mark = decimalMark(cells);
    List<@Nullable BigDecimal> values = new ArrayList<>();
    for (int row = 0; row < lines.length; row++) {
      values.add(value(cells.get(row), mark, name, lines[row]));
    }
    return new DataColumn(source, name, lines, values);
  }

  private void requireShape(Line line, Line top) {
    if (line.cells().size() > top.cells().size()) {
      throw new BadInput(
          place(source, line.number())
              + ": The row has "
              + line.cells().size()
              + " cells, but the header has "
              + top.cells().size()
              + "."
              + (layout.separator() == ','
                  ? " With decimal commas, the cells need quotes or semicolons between them."
                  : ""));
    }
    // An open quote makes one cell of the rest of the file, and its rows would be lost unnoticed.
    String last = line.cell(line.cells().size() - 1);
    if (last.contains("\n")
        && !last.contains("\"")
        && layout.text().stripTrailing().endsWith(last)) {
      throw new BadInput(place(source, line.number()) + ": A quote is never closed.");
    }
  }

  /**
   * The mark by which to read a cell such as 1,234, or null if that cannot be told. The column's
   * other cells decide, or else those of the other columns, or else the custom that goes with the
   * separator.
   */
  private @Nullable DecimalMark decimalMark(List<String> cells) {
    List<DecimalMark> proven = provenBy(cells.stream());
    if (proven.isEmpty()) {
      proven = provenBy(layout.sample().stream().flatMap(line -> line.cells().stream()));
    }
    if (!proven.isEmpty()) {
      return proven.size() == 1 ? proven.get(0) : null;
    }
    boolean semicolons = layout.separator() == ';' && header.cells().size() > 1;
    String unusual = semicolons ? "." : ",";
    if (cells.stream().anyMatch(cell -> cell.contains(unusual) && DecimalMark.isNumber(cell))) {
      return null;
    }
    return semicolons ? DecimalMark.COMMA : DecimalMark.POINT;
  }

  private static List<DecimalMark> provenBy(Stream<String> cells) {
    return cells.flatMap(cell -> DecimalMark.provenBy(cell).stream()).distinct().toList();
  }

  private @Nullable BigDecimal value(
      String cell, @Nullable DecimalMark mark, String name, int line) {
    BigDecimal withPoint = DecimalMark.POINT.read(cell);
    BigDecimal withComma = DecimalMark.COMMA.read(cell);
    if (withPoint == null && withComma == null && !DecimalMark.isMissing(cell)) {
      throw new BadInput(about(cell, name, line) + " is not a number.");
    }
    if (withPoint == null || withComma == null || withPoint.compareTo(withComma) == 0) {
      return withPoint == null ? withComma : withPoint;
    }
    if (mark == null) {
      throw new BadInput(
          about(cell, name, line)
              + " may mean "
              + withPoint.min(withComma).toPlainString()
              + " or "
              + withPoint.max(withComma).toPlainString()
              + ". Save the file with commas between the cells, decimal points and no mark for"
              + " thousands.");
    }
    return mark == DecimalMark.POINT ? withPoint : withComma;
  }

  private String about(String cell, String name, int line) {
    return place(source, line) + ": " + Names.quote(cell) + " in the column " + Names.quote(name);
  }
}
