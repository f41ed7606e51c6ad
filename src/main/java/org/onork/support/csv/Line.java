package org.onork.support.csv;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A row of a file that is not blank. Its cells have no space around them, and the empty ones at its
 * end are dropped.
 *
 * @param number that of the line on which the row starts, from 1
 */
record Line(int number, List<String> cells) {
  /** A cell such as #DIV/0! starts no comment. Its row must not be lost unnoticed. */
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[\\p{Lu}/0]+[!?]");

  private static final Pattern MARGINS =
      Pattern.compile("^[\\h\\v\u200B]++|(?<![\\h\\v\u200B])[\\h\\v\u200B]++$");

  /** Splits a text lazily, so that the cells of a large file are never all in memory. */
  static Stream<Line> split(String text, char separator) {
    // The parser sees a quote only at the very start of a cell.
    String tight =
        text.contains(" \"") ? text.replaceAll("(?m)(^|[" + separator + "]) ++\"", "$1\"") : text;
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .ofCsvRecord(tight)
        .stream()
        .map(Line::of)
        .filter(line -> !line.cells.isEmpty());
  }

  private static Line of(CsvRecord row) {
    List<String> cells = new ArrayList<>();
    row.getFields().forEach(field -> cells.add(MARGINS.matcher(field).replaceAll("")));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return new Line((int) row.getStartingLineNumber(), cells);
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean isComment() {
    return cell(0).startsWith("#")
        && !DecimalMark.isMissing(cell(0))
        && !SPREADSHEET_ERROR.matcher(cell(0)).matches();
  }

  /** Whether each cell is a unit in brackets, as in a row under the header. */
  boolean holdsUnits() {
    return cells.stream().allMatch(cell -> cell.matches("|\\[.*]|\\(.*\\)"));
  }
}
