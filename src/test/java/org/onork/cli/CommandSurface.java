package org.onork.cli;

import java.util.stream.Stream;
import picocli.CommandLine;

/** The commands and their options, one to a line. */
public final class CommandSurface {
  private CommandSurface() {}

  public static Stream<String> lines() {
    CommandLine top = Ono.parser("");
    return Stream.concat(Stream.of(top), top.getSubcommands().values().stream())
        .map(CommandLine::getCommandSpec)
        .flatMap(
            command ->
                command.optionsMap().keySet().stream()
                    .sorted()
                    .map(option -> command.qualifiedName() + " " + option));
  }
}
