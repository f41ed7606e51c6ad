package org.onork.cli;

import org.onork.support.Names;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the mistakes in a command line that picocli lets pass, and explains all of them. */
final class UsageErrors {
  private UsageErrors() {}

  /**
   * Refuses an option that stands where another option's value was left out. Where an expression is
   * expected, a short option such as -e is a valid value.
   */
  static void refuseOptionsAsValues(ParseResult parsed) {
    for (OptionSpec option : parsed.matchedOptions()) {
      for (String value : option.originalStringValues()) {
        boolean expression =
            !value.startsWith("--") && option.paramLabel().matches("EXPR|E1,E2|T|T1,T2|X|H|DT");
        if (!expression && parsed.commandSpec().optionsMap().containsKey(value)) {
          throw new ParameterException(
              parsed.commandSpec().commandLine(),
              "Expected parameter for option '"
                  + option.longestName()
                  + "' but found "
                  + Names.quote(value));
        }
      }
    }
  }

  static String explain(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    String sentence = Names.printable(String.valueOf(mistake.getMessage())) + ".";
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (word.startsWith("-")) {
        sentence =
            Names.unknown(
                "option",
                word.replaceFirst("=.*", ""),
                command.getCommandSpec().optionsMap().keySet());
      } else if (command.getParent() == null) {
        sentence = Names.unknown("command", word, command.getSubcommands().keySet());
      } else {
        sentence =
            Names.quote(word) + " is one argument too many. A text with spaces needs quotes.";
      }
    }
    return sentence + " See '" + command.getCommandSpec().qualifiedName() + " --help'.";
  }
}
