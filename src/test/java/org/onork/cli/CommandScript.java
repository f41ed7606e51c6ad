package org.onork.cli;

/** Runs each argument as a command in this JVM, for tests that need another working directory. */
public final class CommandScript {
  public static final String END_OF_OUTPUT = "<end of output>";

  private CommandScript() {}

  public static void main(String[] lines) {
    for (String line : lines) {
      CommandRun run = CommandRun.line(line);
      System.out.println(run.out() + run.err() + END_OF_OUTPUT);
      if (run.status() != 0) {
        System.exit(run.status());
      }
    }
    System.exit(0);
  }
}
