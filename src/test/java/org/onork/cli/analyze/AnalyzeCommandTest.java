package org.onork.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onork.Pictures;
import org.onork.Reference;
import org.onork.cli.CommandRun;
import org.onork.support.Json;

class AnalyzeCommandTest {
  @TempDir Path folder;

  @Test
  void analysisAsJsonHasTheReferenceFiguresUnderTheirKeys() {
    Json found = CommandRun.line("analyze bs54 --json").json();
    Json expected = Reference.PAIRS.get("BS54").get("figures");

    for (String key :
        List.of(
            "errorNorm",
            "errorTerms",
            "errorTermsZero",
            "realInterval",
            "linkingMax",
            "linkingNorm")) {
      assertSameNumber(found.get(key), expected.get(key));
    }
    for (String key : List.of("errorNorm", "B", "C", "muPi")) {
      assertSameNumber(
          found.get("embedded").list().get(1).get(key),
          expected.get("embedded").list().get(1).get(key));
    }
    assertSameNumber(
        found.get("imagIntervals").list().get(0).list().get(1),
        expected.get("imagIntervals").list().get(0).list().get(1));
    assertThat(found.get("order").integer()).isEqualTo(5);
    assertThat(found.keys())
        .contains(
            "name",
            "statedOrder",
            "failedConditions",
            "stages",
            "leastStages",
            "stabilityPolynomial",
            "notes");
  }

  private static void assertSameNumber(Json found, Json expected) {
    assertThat(Reference.number(found))
        .isCloseTo(Reference.number(expected), withinPercentage(1e-6));
  }

  @Test
  void aSheetComesWithThreePlots() throws IOException {
    CommandRun run = CommandRun.of("analyze", "RKN6", "--out", folder);

    assertThat(run.out()).contains("analysed as its limit, RKD61", "[-3.553441258, 0]");
    for (String plot : List.of("regions.svg", "imaginary-axis.svg", "mu.svg")) {
      assertThat(Pictures.text(Files.readString(folder.resolve(plot))))
          .contains("RKN6", "embedded, order 5");
    }
  }

  @Test
  void aMistypedMethodIsAnalysedAndRunsWithAWarning() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("heun.json"),
            """
            {"order": 2, "c": [0, 1], "a": [[], ["1/2"]], "b": ["1/2", "1/2"]}\
            """);

    assertThat(CommandRun.of("analyze", file).out())
        .contains("heun has order 1, not the stated 2", "sum b_i c_i = 1/2");
    assertThat(CommandRun.of("solve", "ono1", "--steps", 4, "--method", file).err())
        .contains("warning: heun has order 1");
  }

  @Test
  void treesAreListedWithTheirConditions() {
    assertThat(CommandRun.line("analyze --trees 4").out().lines())
        .hasSize(5)
        .anyMatch(line -> line.matches("\\[ttt] +4 +6 +1 .*sum b_i c_i\\^3 = 1/4"));
  }
}
