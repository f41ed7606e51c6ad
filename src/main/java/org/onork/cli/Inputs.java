package org.onork.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.onork.analysis.Analysis;
import org.onork.analysis.MethodFile;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.ModelException;
import org.onork.model.Models;
import org.onork.study.Peer;
import org.onork.support.BadInput;
import org.onork.support.Names;
import org.onork.support.Texts;

/** Finds the problems and the methods that arguments name. */
final class Inputs {
  /**
   * These built-in names go before a file. A file goes before every other, so that no new name
   * hides one.
   */
  private static final String FIRST_PROBLEMS =
      "ono1|ono2|kepler|arenstorf|lorenz|vanderpol|lotka-volterra|brusselator|pleiades";

  private static final String FIRST_METHODS =
      "RKD(53|51|6|61)|RKN[56]|RK4|DP54[SC]?|Fehlberg45|HHEq[123]|PP54|BS54|Verner(65|87)";

  /** A problem with what reports call it. */
  record Named(String name, Model model) {}

  private interface Reader<R> {
    R read(Path file) throws IOException;
  }

  private Inputs() {}

  static Named problem(String argument, Terminal terminal) {
    if (argument.equals("-")) {
      return new Named(
          "problem", read("standard input", unused -> Model.parse(Texts.read(terminal.in()))));
    }
    if (argument.contains("=") && !exists(argument)) {
      throw new BadInput(
          "There is no file "
              + Names.quote(argument)
              + ". Equations on the command line follow -e.");
    }
    if (isFile(argument, FIRST_PROBLEMS)) {
      Model model = read(argument, Model::read);
      return new Named(
          String.valueOf(Path.of(argument).getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""),
          model);
    }
    return new Named(argument.strip().toLowerCase(Locale.ROOT), Models.named(argument));
  }

  static Analysis analysis(String argument) {
    return methodFile(argument)
        .map(MethodFile::analysis)
        .orElseGet(() -> Analysis.of(Methods.named(argument)));
  }

  static Method method(String argument, Consumer<String> warnings) {
    Optional<Analysis> own = methodFile(argument).map(MethodFile::analysis);
    if (own.isEmpty() && peer(argument).isPresent()) {
      throw new BadInput(
          Names.quote(argument)
              + " is an integrator of Commons Math, and runs in 'ono compare' alone.");
    }
    own.flatMap(Inputs::flaw).ifPresent(warnings);
    return own.map(Analysis::method).orElseGet(() -> Methods.named(argument));
  }

  private static Optional<String> flaw(Analysis found) {
    int order = found.formula().order();
    if (order == 0) {
      return Optional.of(
          found.method() + " has order 0: its weights do not sum to 1, so it does not converge.");
    }
    if (order < found.statedOrder()) {
      return Optional.of(
          found.method()
              + " has order "
              + order
              + ", not the stated "
              + found.statedOrder()
              + ". 'ono analyze' shows the conditions that fail.");
    }
    return found.embedded().stream().anyMatch(other -> other.formula().order() == 0)
        ? Optional.of(
            found.method() + " cannot meet a tolerance: its embedded weights do not sum to 1.")
        : Optional.empty();
  }

  static Optional<Peer> peer(String name) {
    return Arrays.stream(Peer.values())
        .filter(peer -> peer.label().equalsIgnoreCase(name.replaceAll("[-_ ]", "")))
        .findFirst();
  }

  private static Optional<MethodFile> methodFile(String argument) {
    return isMethodFile(argument)
        ? Optional.of(read(argument, MethodFile::read))
        : Optional.empty();
  }

  static boolean isMethodFile(String argument) {
    return isFile(argument, FIRST_METHODS);
  }

  private static boolean isFile(String argument, String firstNames) {
    return argument.matches("(?s).*[./\\\\].*")
        || (!argument.matches("(?i)" + firstNames) && exists(argument));
  }

  private static boolean exists(String argument) {
    return new File(argument).isFile();
  }

  private static <R> R read(String source, Reader<R> reader) {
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

  /** Runs a step, and puts the file or the option that it is about before any complaint. */
  static <R> R about(String source, Supplier<R> step) {
    try {
      return step.get();
    } catch (BadInput | ModelException | InvalidPathException e) {
      throw new BadInput(source + ": " + e.getMessage(), e);
    }
  }

  static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return Objects.requireNonNullElse(reason, "permission denied");
  }
}
