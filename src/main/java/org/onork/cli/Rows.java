package org.onork.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.ode.State;
import org.onork.report.Csv;
import org.onork.report.Trace;
import org.onork.report.WholeFile;

/** Takes the rows of a run as they come, for the CSV and for the plot. */
final class Rows implements Closeable {
  private final Model model;

  private @Nullable Csv csv;
  private @Nullable WholeFile table;
  private @Nullable WholeFile picture;
  private @Nullable Trace trace;
  private boolean begun;

  Rows(Model model) {
    this.model = model;
  }

  /** The time and then the values, each with enough digits to be read back. */
  static <T extends Number> List<String> cells(State state, Arithmetic<T> arithmetic) {
    return Stream.concat(Stream.of(state.time(arithmetic)), Arrays.stream(state.values(arithmetic)))
        .map(arithmetic::format)
        .toList();
  }

  void printTo(Writer out) {
    csv = new Csv(out);
  }

  void saveTo(Path file) throws IOException {
    table = new WholeFile(file);
    printTo(table.writer());
  }

  void drawTo(Path file) throws IOException {
    picture = new WholeFile(file);
    trace = new Trace(model.timeName(), model.names());
  }

  boolean areWanted() {
    return csv != null || trace != null;
  }

  boolean add(State state, Supplier<List<String>> cells) {
    begin();
    if (csv != null) {
      csv.row(cells.get());
    }
    if (trace != null) {
      trace.add(state);
    }
    return true;
  }

  /** The header waits for the first row, so that bad input prints nothing. */
  private void begin() {
    if (!begun && csv != null) {
      csv.row(
          Stream.concat(Stream.of(model.timeName()), model.names().stream())
              .map(Csv::text)
              .toList());
    }
    begun = true;
  }

  void finish(String title) throws IOException {
    begin();
    if (picture != null && trace != null) {
      picture.writer().write(trace.plot(title).toSvg());
      picture.commit();
    }
    if (table != null) {
      table.commit();
    }
  }

  @Override
  public void close() throws IOException {
    for (WholeFile file : Stream.of(table, picture).filter(Objects::nonNull).toList()) {
      file.close();
    }
  }

static <T extends Number> String time(State state, Arithmetic<T> arithmetic) { return arithmetic.format(state.time(arithmetic)); }
}
