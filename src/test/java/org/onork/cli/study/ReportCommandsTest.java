package org.onork.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onork.cli.CommandRun;

class ReportCommandsTest {
  @TempDir Path folder;

  @Test
  void aStudyOfSymbolicEquationsEndsInAdvice() {
    CommandRun run =
        CommandRun.of(
            "study",
            "--budget",
            1,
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
    CommandRun run =
        CommandRun.of("compare", "ono1", "--methods", "rk4,adams-moulton", "--out", folder);

    assertThat(run.out()).contains("RK4", "AdamsMoulton").doesNotContain("RKD6", "BulirschStoer");
    assertThat(folder.toFile().list()).contains("report.md", "ono1-work.svg", "ono1-time.csv");
  }
}
