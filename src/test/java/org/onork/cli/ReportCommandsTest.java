package org.onork.cli;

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
import org.onork.support.Json;

class ReportCommandsTest {
  @TempDir Path folder;

  @Test
  void analysisAsJsonHasTheReferenceFiguresUnderTheirKeys() {
    Json found = Run.line("analyze bs54 --json").json();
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
    Run run = Run.of("analyze", "RKN6", "--out", folder);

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

    assertThat(Run.of("analyze", file).out())
        .contains("heun has order 1, not the stated 2", "sum b_i c_i = 1/2");
    assertThat(Run.of("solve", "ono1", "--steps", 4, "--method", file).err())
        .contains("warning: heun has order 1");
  }

  @Test
  void treesAreListedWithTheirConditions() {
    assertThat(Run.line("analyze --trees 4").out().lines())
        .hasSize(5)
        .anyMatch(line -> line.matches("\\[ttt] +4 +6 +1 .*sum b_i c_i\\^3 = 1/4"));
  }

  @Test
  void aStudyOfTypedEquationsEndsInAdvice() {
    Run run =
        Run.of(
            "study",
            "--problem",
            "-e",
            "y' = -y^2; y(0) = 1; t = 0..3",
            "--methods",
            "RKD6",
            "--precisions",
            "double,dd",
            "--accuracy",
            "1e-18",
            "--out",
            folder);

    assertThat(run.out()).startsWith("For an error of 1e-18, take RKD6 in dd");
    assertThat(folder.resolve("report.md")).content().contains("## Advice");
  }

  @Test
  void aComparisonTakesMethodsAndPeersInOneList() {
    Run run = Run.of("compare", "ono1", "--methods", "rk4,adams-moulton", "--out", folder);

    assertThat(run.out()).contains("RK4", "AdamsMoulton").doesNotContain("RKD6", "BulirschStoer");
    assertThat(folder.toFile().list()).contains("report.md", "ono1-work.svg", "ono1-time.csv");
  }
}
