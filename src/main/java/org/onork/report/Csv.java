package org.onork.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.onork.support.Names;

/** Writes CSV in which a spreadsheet finds no formula. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[-=+@].*");

  private final CsvWriter writer;

  public Csv(Writer out) {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
  }

  /** Marks a text that would be taken for a formula, as spreadsheets themselves do. */
  public static String text(String text) {
    String printable = Names.printable(text);
    return FORMULA.matcher(printable).matches() ? "'" + printable : printable;
  }

  /** Cells that are not numbers must have been through {@link #text}. */
  public void row(List<String> cells) {
    writer.writeRecord(cells);
  }
}
