package org.onork.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Terminal;
import org.onork.model.Model;
import org.onork.support.BadInput;
import org.onork.support.Names;
import picocli.CommandLine.Option;

/** The options that state or change a problem, which several commands share. */
public final class ProblemOptions {
  @Option(
      names = "-e",
      paramLabel = "TEXT",
      description = "Give the equations here, in the syntax of a problem file.")
  List<String> texts = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Change a constant, as in k=2, or an initial value, as in x(0)=2.")
  List<String> constants = new ArrayList<>();

  @Option(names = "--to", paramLabel = "T", description = "Change the end of the interval.")
  @Nullable String end;

  public boolean isUsed() {
    return !texts.isEmpty() || !constants.isEmpty() || end != null;
  }

  public NamedProblem one(@Nullable String argument, Terminal terminal) {
    List<String> arguments = Stream.ofNullable(argument).filter(given -> !given.isEmpty()).toList();
    if (arguments.size() + texts.size() > 1) {
      throw new BadInput(
          "Give one problem only. Within one -e, separate the equations with semicolons.");
    }
    return all(arguments, terminal).get(0);
  }

  public List<NamedProblem> all(List<String> arguments, Terminal terminal) {
    List<NamedProblem> problems = new ArrayList<>();
    arguments.forEach(argument -> problems.add(NamedProblem.of(argument, terminal)));
    texts.forEach(
        text ->
            problems.add(
                new NamedProblem(
                    texts.size() == 1 ? "problem" : "problem " + (problems.size() + 1),
                    Model.parse(text, Path.of("")))));
    if (problems.isEmpty()) {
      throw new BadInput(
          "The problem is missing. Give a built-in name such as ono1, a file, - for standard input,"
              + " or -e TEXT.");
    }
    return problems.stream().map(this::changed).toList();
  }

  /** A report shows the text as it was read, so the name must tell of the changes. */
  private NamedProblem changed(NamedProblem problem) {
    Model model = problem.model();
    for (String constant : constants) {
      String[] sides = constant.split("=", 2);
      if (sides.length < 2) {
        throw new BadInput("--set takes NAME=VALUE, not " + Names.quote(constant) + ".");
      }
      Model before = model;
      model = Inputs.about("--set", () -> before.withConstant(sides[0].strip(), sides[1]));
    }
    String name =
        problem.name() + (constants.isEmpty() ? "" : " with " + String.join(", ", constants));
    Model set = model;
    String to = end;
    return to == null
        ? new NamedProblem(name, set)
        : new NamedProblem(name + " to " + to, Inputs.about("--to", () -> set.withEnd(to)));
  }
}
