package org.onork.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.model.Columns;
import org.onork.number.Arithmetic;
import org.onork.ode.State;
import org.onork.report.Csv;
import org.onork.report.WholeFile;

/** Writes rows of CSV as they come, to a stream or to a file that is replaced at the end. */
final class Rows implements Closeable {
  private final List<String> header;
  private final @Nullable WholeFile file;
  private final @Nullable Csv csv;
  private boolean begun;
  private boolean hasGaps;

  /** With neither a file nor a stream, no rows are wanted. */
  Rows(List<String> header, Optional<Path> path, @Nullable Writer stream) throws IOException {
    this.header = header;
    file = path.isPresent() ? new WholeFile(path.get()) : null;
    Writer out = file != null ? file.writer() : stream;
    csv = out == null ? null : new Csv(out);
  }

  static <T extends Number> String time(State state, Arithmetic<T> arithmetic) {
    return arithmetic.format(state.time(arithmetic));
  }

  /**
   * The time and then the columns, or else the components, each with enough digits to be read back.
   * An undefined value is left empty.
   */
  static <T extends Number> List<String> cells(
      State state, @Nullable Columns columns, Arithmetic<T> arithmetic) {
    List<String> cells = new ArrayList<>(List.of(time(state, arithmetic)));
    for (T value :
        columns == null ? Arrays.asList(state.values(arithmetic)) : columns.at(state, arithmetic)) {
      cells.add(value == null ? "" : arithmetic.format(value));
    }
    return cells;
  }

  boolean areWanted() {
    return csv != null;
  }

  boolean hasGaps() {
    return hasGaps;
  }

  boolean add(List<String> cells) {
    begin();
    hasGaps |= cells.contains("");
    if (csv != null) {
      csv.row(cells);
    }
    return true;
  }

  /** The header waits for the first row, so that bad input prints nothing. */
  private void begin() {
    if (!begun && csv != null && !header.isEmpty()) {
      csv.row(header.stream().map(Csv::text).toList());
    }
    begun = true;
  }

  void finish() throws IOException {
    begin();
    if (file != null) {
      file.commit();
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
