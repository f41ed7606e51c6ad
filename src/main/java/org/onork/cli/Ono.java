package org.onork.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.onork.cli.analyze.AnalyzeCommand;
import org.onork.cli.fit.FitCommand;
import org.onork.cli.io.Action;
import org.onork.cli.io.ExitStatus;
import org.onork.cli.io.Terminal;
import org.onork.cli.solve.SolveCommand;
import org.onork.cli.study.CompareCommand;
import org.onork.cli.study.StudyCommand;
import org.onork.cli.sweep.SweepCommand;
import org.onork.support.Texts;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The top of the command line, which finds the command to run. */
@Command(
    name = "ono",
    synopsisSubcommandLabel = "COMMAND",
    description = "Solves ordinary differential equations, at any precision.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ono solve ono2 --method RKN6 --steps 1920 --json",
      "  ono solve -e \"x'' = -sin(x); x(0) = 3; x'(0) = 0; t = 0..20\" --plot x.svg",
      "  ono study example1",
      "  ono compare kepler",
      "  ono analyze RKD6",
      "",
      "Run 'ono COMMAND --help' to see the options of a command. The exit status is 0 for success,"
          + " 1 for a failed integration or fit, and 2 for bad input."
    })
final class Ono {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** Reading the options of a command takes time, so the others are left out where one is named. */
  static CommandLine parser(String wanted) {
    Map<String, Action> commands = new LinkedHashMap<>();
    commands.put("solve", new SolveCommand());
    commands.put("sweep", new SweepCommand());
    commands.put("fit", new FitCommand());
    commands.put("study", new StudyCommand());
    commands.put("compare", new CompareCommand());
    commands.put("analyze", new AnalyzeCommand());
    commands.put("list", new ListCommand());
    commands.put("completion", new CompletionCommand());
    if (commands.containsKey(wanted)) {
      commands.keySet().retainAll(Set.of(wanted));
    }
    CommandLine parser = new CommandLine(new Ono());
    commands.forEach(parser::addSubcommand);
    return parser
        .setExpandAtFiles(false)
        .setAllowOptionsAsOptionParameters(true)
        .setOverwrittenOptionsAllowed(true)
        .setPosixClusteredShortOptionsAllowed(false);
  }

  static int execute(Terminal terminal, String... arguments) throws IOException {
    ParseResult top =
        parser(arguments.length == 0 ? "" : arguments[0]).parseArgs(withEmptyValues(arguments));
    ParseResult chosen = top.hasSubcommand() ? top.subcommand() : top;
    UsageErrors.refuseOptionsAsValues(chosen);
    CommandLine command = chosen.commandSpec().commandLine();
    if (top.isVersionHelpRequested()) {
      terminal.print("OnoRK " + Texts.resource(Ono.class, "version.txt").strip());
    } else if (top.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      terminal.print(command.getUsageMessage(Ansi.OFF).stripTrailing());
    } else if (command.getCommand() instanceof Action action) {
      return action.run(terminal);
    } else {
      terminal.note(command.getUsageMessage(Ansi.OFF).stripTrailing());
      return ExitStatus.BAD_INPUT;
    }
    return ExitStatus.SUCCESS;
  }

  /** The value of --problem is optional, so an option after it is no value. */
  private static String[] withEmptyValues(String... arguments) {
    return IntStream.range(0, arguments.length)
        .mapToObj(
            i ->
                arguments[i].equals("--problem")
                        && i + 1 < arguments.length
                        && arguments[i + 1].matches("-.+")
                    ? "--problem="
                    : arguments[i])
        .toArray(String[]::new);
  }
}
