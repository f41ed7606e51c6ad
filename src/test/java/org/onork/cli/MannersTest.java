package org.onork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MannersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          slove                                   | Did you mean 'solve'?
          solve                                   | The problem is missing
          solve ono1 ono2                         | one argument too many
          solve keplr                             | Did you mean 'kepler'?
          solve nowhere.ode                       | no such file
          solve y'=y                              | follow -e
          solve ono1 --methd RK4                  | Did you mean '--method'?
          solve ono1 --method                     | Missing required parameter
          solve ono1 --method RKN7                | Did you mean 'RKN5'?
          solve ono1 --precision qaud             | Did you mean 'quad'?
          solve ono1 --steps 1.5                  | whole number
          solve ono1 --steps 4 --step 0.1         | not both
          solve ono1 --steps 4 --tol 1e-3         | fixes the steps
          solve ono1 --every 0.1 --at 1           | not both
          solve ono1 --tol 0,5                    | --tol: Line 1, column 2: A comma
          solve ono1 --epsilon scalde             | Did you mean 'scaled'?
          solve ono2 --set k2                     | NAME=VALUE
          solve ono2 --event y4                   | --event: Line 1, column 1: Unknown name
          solve ono1 --set y=3                    | Its initial value is named y(0)
          solve ono1 --method BulirschStoer       | 'ono compare' alone
          solve -e y'=2^2π;y(0)=1;t=0..1          | column 7
          solve -e y'=1;y(1e16)=1;t=1e16..1e16+1  | its length becomes 0.
          solve -e y'=1;y(1e15)=1;t=1e15..1e15+.3 | its length becomes 0.25
          solve ono1 --plot a.png                 | should end in .svg
          solve ono1 --out pom.xml/rows.csv       | Cannot write pom.xml
          study exampel1                          | Did you mean 'example1'?
          study example1 --out pom.xml/studies    | is not a folder
          study kepler --methods RK4              | write --problem 'kepler'
          study --problem ono1 --accuracy 2       | between 0 and 1
          compare ono1 --methods bulirsch         | Did you mean 'BulirschStoer'?
          analyze                                 | Give a method
          analyze pom.xml                         | pom.xml: The JSON is broken at line 1
          list keplr                              | Did you mean 'kepler'?
          """)
  void badInputGetsItsCauseAndStatusTwo(String command, String cause) {
    CommandRun run = CommandRun.line(command);

    assertThat(run.err()).startsWith("ono: ").contains(cause).doesNotContain("Exception", "\tat ");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "solve", "study", "compare", "analyze", "list", "completion"})
  void everyHelpHasAnExample(String command) {
    CommandRun run = CommandRun.line(command + " --help");

    assertThat(run.status()).isZero();
    assertThat(run.out()).containsPattern("Examples?:\\R.*ono " + command).doesNotContain("\u001b");
  }

  @Test
  void theVersionIsTheBuilds() {
    assertThat(CommandRun.of("--version").out()).matches("OnoRK \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  void completionKnowsOptionsAndNames() {
    assertThat(CommandRun.of("completion").out())
        .contains("--stop-when", "--precisions", "Verner87", "hex14", "pleiades");
  }

  @Test
  void anAsciiLocaleGetsGreekSpelledOutWithTheCaretInPlace() {
    CommandRun run =
        CommandRun.in(StandardCharsets.US_ASCII, "θ' = −θ·ω\nθ(0) = 1; t = 0..1", "solve", "-");

    assertThat(run.err()).endsWith("  theta' = -theta*omega\n                  ^\n");
  }

  @Test
  void aListedProblemIsAProblemFile() {
    CommandRun piped =
        CommandRun.in(
            StandardCharsets.UTF_8, CommandRun.line("list kepler").out(), "solve", "-", "--json");

    assertThat(piped.state("x")).isCloseTo(0.5, within(1e-7));
    assertThat(CommandRun.of("list").out()).contains("RKN6", "arenstorf", "hex28", "equilibrium");
  }
}
