package org.onork.cli;

import java.io.IOException;
import org.onork.cli.io.Action;
import org.onork.cli.io.ExitStatus;
import org.onork.cli.io.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    header = "Print a completion script for bash and zsh.",
    footerHeading = "%nExample:%n",
    footer = "  source <(ono completion)")
final class CompletionCommand implements Action {
  @Override
  public int run(Terminal terminal) throws IOException {
    terminal.print(AutoComplete.bash("ono", Ono.parser("")));
    return ExitStatus.SUCCESS;
  }
}
