package org.onork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onork.Reference;

/** The command names the true cause, in the user's own words, and takes what the manual allows. */
class MessagesTest {
  private static final String DECAY = "solve -e \"h' = -h; h(0) = 2; t = 0..5\" --json ";

  @Test
  void aValueMayLookLikeAShortOption() {
    assertThat(
            Reference.number(CommandRun.line(DECAY + "--stop-when -exp(-t)+0.5").json().get("t")))
        .isCloseTo(Math.log(2), within(1e-12));
    assertThat(
            CommandRun.line(DECAY + "--event -h+1")
                .json()
                .get("events")
                .list()
                .get(0)
                .get("event")
                .text())
        .isEqualTo("-h+1");
    assertThat(Reference.number(CommandRun.line(DECAY + "--to -e").json().get("t")))
        .isCloseTo(-Math.E, within(1e-15));
    assertThat(CommandRun.line(DECAY + "--to --compensated").err())
        .contains("Expected parameter for option '--to'");
  }

  @Test
  void aSingularStartNamesTheVariableAndTheDivision() {
    for (String precision : List.of("double", "quad")) {
      assertThat(
              CommandRun.of(
                      "solve",
                      "-e",
                      "u'' = -2*u'/x - u; u(0)=1; u'(0)=0; x=0..3",
                      "--precision",
                      precision)
                  .err())
          .contains("at x = 0", "divides by x", "column 12")
          .doesNotContain("t = 0");
    }
  }

  @Test
  void onlyWhatIsNearAndMeansTheSameIsSuggested() {
    for (String function : List.of("sinc", "cot", "log7")) {
      assertThat(CommandRun.of("solve", "-e", "y' = " + function + "(2*y); y(0)=1; t=0..1").err())
          .contains("Unknown function")
          .doesNotContain("Did you mean");
    }
    assertThat(CommandRun.of("solve", "-e", "y' = arctan(2*y); y(0)=1; t=0..1").err())
        .contains("Did you mean 'atan'");
    assertThat(CommandRun.line("solve ono1 --method zzzzzzzz").err())
        .contains("The choices are")
        .doesNotContain("Did you mean");
  }

  @Test
  void theBudgetsOptionIsAdvisedOnlyWhereItExists(@TempDir Path folder) {
    assertThat(CommandRun.line("solve ono2 --max-steps 5 --json").err()).contains("--max-steps");
    CommandRun compare =
        CommandRun.of(
            "compare",
            "-e",
            "y' = -1e9*(y - cos(t)); y(0)=1; t=0..1; exact y = cos(t)",
            "--methods",
            "DP54",
            "--out",
            folder);
    assertThat(compare.out() + compare.err()).contains("stiff").doesNotContain("--max-steps");
  }

  @Test
  void aDerivativeMayHaveTheOrderOneHundred() {
    String initials =
        IntStream.range(0, 100)
            .mapToObj(k -> "y" + "'".repeat(k) + "(0) = 1")
            .collect(Collectors.joining("; "));
    assertThat(
            CommandRun.of("solve", "-e", "d^100y/dt^100 = y; t = 0..1; " + initials, "--json")
                .state("y"))
        .isCloseTo(Math.E, within(1e-9));
  }

  @Test
  void aSingleToleranceFollowsTheScaleAndAStatedOneIsWarnedOf() {
    String small = "solve -e \"q' = -1000*q; q(0)=1e-12; t=0..0.01\" --json ";
    for (String option : List.of("", "--tol 1e-10", "--rtol 1e-10")) {
      assertThat(CommandRun.line(small + option).state("q"))
          .isCloseTo(4.539992976e-17, withinPercentage(1e-5));
    }
    assertThat(CommandRun.line(small + "--atol 1e-10").json().get("warnings").list().get(0).text())
        .contains("does not control q", "--atol");
  }
}
