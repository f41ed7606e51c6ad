package org.onork.cli.options;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import org.onork.model.ModelException;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** Reads the files that arguments name, and says which argument a complaint is about. */
public final class Inputs {
  /** Reads a file. */
  public interface Reader<R> {
    R read(Path file) throws IOException;
  }

  private Inputs() {}

  /**
   * Whether an argument names a file, and not something built in. The reserved names, those of the
   * first release, always mean what is built in. A file wins over every later name, so that no new
   * name hides a user's file.
   */
  static boolean isFile(String argument, String reservedNames) {
    return argument.matches("(?s).*[./\\\\].*")
        || (!argument.matches("(?i)" + reservedNames) && exists(argument));
  }

  static boolean exists(String argument) {
    return new File(argument).isFile();
  }

  static <R> R read(String source, Reader<R> reader) {
    String shown = Names.printable(source);
    return about(
        shown,
        () -> {
          try {
            return reader.read(Path.of(source));
          } catch (IOException e) {
            throw new BadInput("It cannot be read: " + reason(e) + ".", e);
          }
        });
  }

  /** Reads a data file, whose own complaints name it already. */
  public static <R> R readData(String source, Reader<R> reader) {
    try {
      return reader.read(Path.of(source));
    } catch (IOException e) {
      throw new BadInput(Names.printable(source) + ": It cannot be read: " + reason(e) + ".", e);
    }
  }

  /** Runs a step, and puts the file or the option that it is about before any complaint. */
  public static <R> R about(String source, Supplier<R> step) {
    try {
      return step.get();
    } catch (BadInput | ModelException | InvalidPathException e) {
      throw new BadInput(source + ": " + e.getMessage(), e);
    }
  }

  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return Objects.requireNonNullElse(reason, "permission denied");
  }
}
