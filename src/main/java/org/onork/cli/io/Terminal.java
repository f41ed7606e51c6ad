package org.onork.cli.io;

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
import org.jspecify.annotations.Nullable;

/**
 * The three streams. Data is always UTF-8; text for people is fitted to what their locale shows.
 */
public final class Terminal {
  private final InputStream in;
  private final Writer out;
  private final OutputStream rawOut;
  private final PrintStream err;
  private final Charset charset;
  private final boolean showsProgress;
  private boolean outputRefused;

  public Terminal(
      InputStream in, OutputStream out, OutputStream err, Charset charset, boolean showsProgress) {
    this.in = in;
    this.rawOut = new Watched(out);
    this.out = new BufferedWriter(new OutputStreamWriter(rawOut, StandardCharsets.UTF_8));
    this.err = new PrintStream(err, true, charset);
    this.charset = charset;
    this.showsProgress = showsProgress;
  }

  /** Writes to the file descriptor, because System.out would hide the error from a closed pipe. */
  public static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        System.err,
        Platform.charset(),
        Platform.isErrorATerminal());
  }

  public InputStream in() {
    return in;
  }

  /** For CSV and JSON. */
  public Writer out() {
    return out;
  }

  public void print(String text) throws IOException {
    out.flush();
    rawOut.write((Spelling.fitted(text, charset) + "\n").getBytes(charset));
  }

  public void note(String text) {
    err.print(Spelling.fitted(text, charset) + "\n");
  }

  public void warn(String text) {
    note("warning: " + text);
  }

  public int complain(int status, String message) {
    note("ono: " + message);
    return status;
  }

  /** Starts a progress bar, or returns null if standard error is no terminal. */
  public @Nullable ProgressLine progressLine(String title) {
    return showsProgress ? new ProgressLine(title, err) : null;
  }

  public boolean hasLostItsReader() {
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
