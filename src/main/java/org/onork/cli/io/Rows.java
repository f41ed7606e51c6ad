package org.onork.cli.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.report.Csv;
import org.onork.report.WholeFile;

/** Writes rows of CSV as they come, to a stream or to a file that is replaced at the end. */
public final class Rows implements Closeable {
  /**
   * A stream is flushed after a row once it has so many characters, which is well before its buffer
   * is full. An interrupt then leaves only whole rows.
   */
  private static final int BLOCK = 4000;

  private final List<String> header;
  private final @Nullable WholeFile file;
  private final @Nullable Csv csv;
  private final @Nullable Writer stream;
  private int unflushed;
  private boolean begun;
  private boolean hasGaps;

  /** With neither a file nor a stream, no rows are wanted. */
  public Rows(List<String> header, Optional<Path> path, @Nullable Writer stream)
      throws IOException {
    this.header = header;
    this.stream = path.isPresent() ? null : stream;
    file = path.isPresent() ? new WholeFile(path.get()) : null;
    Writer out = file != null ? file.writer() : stream;
    csv = out == null ? null : new Csv(out);
  }

  public boolean areWanted() {
    return csv != null;
  }

  public boolean hasGaps() {
    return hasGaps;
  }

  public boolean add(List<String> cells) {
    begin();
    hasGaps |= cells.contains("");
    if (csv != null) {
      csv.row(cells);
    }
    for (String cell : cells) {
      unflushed += cell.length() + 1;
    }
    if (stream != null && unflushed > BLOCK) {
      flush(stream);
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

  public void finish() throws IOException {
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

  private void flush(Writer out) {
    unflushed = 0;
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
