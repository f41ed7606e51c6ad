package org.onork.cli.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** What Java does not tell about its own process. Linux does, under /proc. */
public final class Platform {
  /** A name for whatever file the shell has connected to standard input. */
  public static final String STANDARD_INPUT = "/dev/stdin";

  private static final int FIFO = 1;
  private static final int SOCKET = 12;

  private Platform() {}

  static Charset charset() {
    String name =
        System.getProperty("ono.encoding", System.getProperty("native.encoding", "UTF-8"));
    return Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.US_ASCII;
  }

  static boolean isErrorATerminal() {
    return isTerminal(2);
  }

  public static boolean isOutputATerminal() {
    return isTerminal(1);
  }

  @SuppressWarnings("SystemConsoleNull") // The only test that Java 17 has, and only a fallback.
  private static boolean isTerminal(int descriptor) {
    boolean terminal =
        target(descriptor)
            .map(name -> name.startsWith("/dev/pts/") || name.startsWith("/dev/tty"))
            .orElseGet(() -> System.console() != null);
    return terminal && !"dumb".equals(System.getenv("TERM"));
  }

  /** Where that cannot be told, a pipe is by far the likeliest thing to refuse a write. */
  static boolean isOutputAPipe() {
    try {
      int kind = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") >> 12;
      return kind == FIFO || kind == SOCKET;
    } catch (IOException | UnsupportedOperationException unknown) {
      return true;
    }
  }

  private static Optional<String> target(int descriptor) {
    try {
      return Optional.of(Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString());
    } catch (IOException | UnsupportedOperationException unknown) {
      return Optional.empty();
    }
  }

  /**
   * In an ASCII locale Java destroys a Greek letter in an argument, so its bytes are read again.
   */
  public static String[] undamaged(String[] arguments) {
    if (String.join("", arguments).indexOf('\uFFFD') < 0) {
      return arguments;
    }
    try {
      String[] all =
          new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), StandardCharsets.UTF_8)
              .split("\0", -1);
      int first = all.length - 1 - arguments.length;
      return first > 0 && all[first].equals(arguments[0])
          ? Arrays.copyOfRange(all, first, all.length - 1)
          : arguments;
    } catch (IOException unknown) {
      return arguments;
    }
  }
}
