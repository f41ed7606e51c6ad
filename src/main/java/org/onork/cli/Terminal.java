package org.onork.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.onork.study.Report;

/**
 * The three streams. Data is always UTF-8; text for people is fitted to what their locale shows.
 */
final class Terminal {
  private final InputStream in;
  private final Writer out;
  private final OutputStream rawOut;
  private final PrintStream err;
  private final Charset charset;
  private final boolean showsProgress;
  private boolean outputRefused;

  Terminal(
      InputStream in, OutputStream out, OutputStream err, Charset charset, boolean showsProgress) {
    this.in = in;
    this.rawOut = new Watched(out);
    this.out = new BufferedWriter(new OutputStreamWriter(rawOut, StandardCharsets.UTF_8));
    this.err = new PrintStream(err, true, charset);
    this.charset = charset;
    this.showsProgress = showsProgress;
  }

  /** System.out would swallow the news that a pipe has closed. */
  static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        System.err,
        Platform.charset(),
        Platform.isErrorATerminal());
  }

  InputStream in() {
    return in;
  }

  /** For CSV and JSON. */
  Writer out() {
    return out;
  }

  void print(String text) throws IOException {
    out.flush();
    rawOut.write((Spelling.fitted(text, charset) + "\n").getBytes(charset));
  }

  void note(String text) {
    err.print(Spelling.fitted(text, charset) + "\n");
  }

  void warn(String text) {
    note("warning: " + text);
  }

  int complain(int status, String message) {
    note("ono: " + message);
    return status;
  }

  /** Runs a task under a bar, if someone is there to watch it. */
  Report withProgress(String title, Function<DoubleConsumer, Report> task) {
    if (!showsProgress) {
      return task.apply(done -> {});
    }
    try (ProgressLine progress = new ProgressLine(title, err)) {
      return task.apply(progress);
    }
  }

  Optional<ProgressLine> progressLine(String title) {
    return showsProgress ? Optional.of(new ProgressLine(title, err)) : Optional.empty();
  }

  boolean hasLostItsReader() {
    return outputRefused && Platform.isOutputAPipe();
  }

  private final class Watched extends FilterOutputStream {
    Watched(OutputStream target) {
      super(target);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        outputRefused = true;
        throw e;
      }
    }
  }
}
