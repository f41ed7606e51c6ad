package org.onork.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.Objects;
import org.onork.cli.io.ExitStatus;
import org.onork.cli.io.Platform;
import org.onork.cli.io.Terminal;
import org.onork.cli.options.Inputs;
import org.onork.model.ModelException;
import org.onork.ode.IntegrationException;
import org.onork.support.BadInput;
import org.onork.support.Names;
import picocli.CommandLine.ParameterException;

/** The entry point, where every failure becomes one message and an exit status. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(Terminal.ofProcess(), Platform.undamaged(arguments)));
  }

  static int run(Terminal terminal, String... arguments) {
    try {
      try {
        return Ono.execute(terminal, arguments);
      } finally {
        terminal.out().flush();
      }
    } catch (ParameterException e) {
      return terminal.complain(ExitStatus.BAD_INPUT, UsageErrors.explain(e));
    } catch (BadInput | ModelException e) {
      return terminal.complain(ExitStatus.BAD_INPUT, String.valueOf(e.getMessage()));
    } catch (IntegrationException e) {
      return terminal.complain(ExitStatus.FAILED, String.valueOf(e.getMessage()));
    } catch (InvalidPathException e) {
      return terminal.complain(
          ExitStatus.BAD_INPUT, Names.quote(e.getInput()) + " cannot be the name of a file.");
    } catch (UncheckedIOException e) {
      return notWritten(terminal, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      return notWritten(terminal, e);
    } catch (OutOfMemoryError e) {
      return terminal.complain(
          ExitStatus.FAILED,
          "Java ran out of memory. Give it more, as with ONO_JAVA_OPTIONS=-Xmx8g.");
    } catch (RuntimeException | StackOverflowError e) {
      return terminal.complain(
          ExitStatus.FAILED, "This is a fault in OnoRK, not in your input: " + e);
    }
  }

  /** A reader that has seen enough, such as head, is no failure. */
  private static int notWritten(Terminal terminal, IOException failure) {
    if (terminal.hasLostItsReader()) {
      return ExitStatus.SUCCESS;
    }
    String what =
        failure instanceof FileSystemException named
            ? Names.printable(String.valueOf(named.getFile()))
            : "the output";
    return terminal.complain(
        ExitStatus.BAD_INPUT, "Cannot write " + what + ": " + Inputs.reason(failure) + ".");
  }
}
