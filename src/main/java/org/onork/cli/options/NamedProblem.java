package org.onork.cli.options;

import java.nio.file.Path;
import java.util.Locale;
import org.onork.cli.io.Terminal;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.support.BadInput;
import org.onork.support.Names;
import org.onork.support.Texts;

/** A problem, with the name that reports and plots give it. */
public record NamedProblem(String name, Model model) {
  private static final String RESERVED_NAMES =
      "ono1|ono2|kepler|arenstorf|lorenz|vanderpol|lotka-volterra|brusselator|pleiades";

  /** Finds the problem that an argument names: a built-in one, a file, or standard input. */
  static NamedProblem of(String argument, Terminal terminal) {
    if (argument.equals("-")) {
      return new NamedProblem(
          "problem",
          Inputs.read(
              "standard input", unused -> Model.parse(Texts.read(terminal.in()), Path.of(""))));
    }
    if (argument.contains("=") && !Inputs.exists(argument)) {
      throw new BadInput(
          "There is no file "
              + Names.quote(argument)
              + ". Equations on the command line follow -e.");
    }
    if (Inputs.isFile(argument, RESERVED_NAMES)) {
      Model model = Inputs.read(argument, Model::read);
      return new NamedProblem(
          String.valueOf(Path.of(argument).getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""),
          model);
    }
    return new NamedProblem(argument.strip().toLowerCase(Locale.ROOT), Models.named(argument));
  }
}
