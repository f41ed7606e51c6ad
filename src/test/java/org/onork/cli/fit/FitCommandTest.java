package org.onork.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onork.Reference;
import org.onork.cli.CommandRun;

class FitCommandTest {
  private static final String DECAY = "k = 1; V = 1; A' = -k*A; C = A/V; A(0) = 8; t = 0..3";

  @TempDir Path folder;

  private Path data(String text) throws IOException {
    return Files.writeString(folder.resolve("d.csv"), text);
  }

  @Test
  void halvingValuesGiveTheLogarithmOfTwo() throws IOException {
    Path plot = folder.resolve("fit.svg");
    CommandRun run =
        CommandRun.of(
            "fit",
            "-e",
            DECAY,
            "--data",
            data("t,C\n2,1\n0,4\n1,2\n3,\n1,2\n"),
            "--fit",
            "k,V",
            "--log",
            "k",
            "--bound",
            "V=0..",
            "--plot",
            plot,
            "--log-y",
            "--json");

    assertThat(run.status()).isZero();
    assertThat(Reference.number(run.json().get("estimates").get("k")))
        .isCloseTo(Math.log(2), within(1e-8));
    assertThat(Reference.number(run.json().get("estimates").get("V"))).isCloseTo(2, within(1e-8));
    assertThat(run.json().get("points").integer()).isEqualTo(4);
    assertThat(plot).content().contains("C, measured", "residual");
  }

  @Test
  void theStatusTellsFailureFromBadInput() throws IOException {
    Path file = data("t,C,w\n0,4,1\n1,2,1\n2,1.1,1\n");
    assertThat(
            CommandRun.of(
                    "fit",
                    "-e",
                    DECAY,
                    "--data",
                    file,
                    "--fit",
                    "k,V",
                    "--sd",
                    "w",
                    "--max-trials",
                    2)
                .status())
        .isEqualTo(1);
    assertThat(
            CommandRun.of("fit", "-e", DECAY, "--data", file, "--fit", "k,V", "--columns", "C")
                .out())
        .contains("standard error", "correlation");
    CommandRun unknown = CommandRun.of("fit", "-e", DECAY, "--data", file, "--fit", "k");
    assertThat(unknown.status()).isEqualTo(2);
    assertThat(unknown.err()).contains("d.csv, line 1", "'w'");
  }

  @Test
  void dataAreDrawnOverARunAndNeverOverwritten() throws IOException {
    Path file = data("t,C\n0,4\n1,2\n");
    Path plot = folder.resolve("run.svg");
    assertThat(CommandRun.of("solve", "-e", DECAY, "--data", file, "--plot", plot).out())
        .startsWith("t,A\n");
    assertThat(plot).content().contains("C, measured");
    assertThat(CommandRun.of("fit", "-e", DECAY, "--data", file, "--fit", "k", "--out", file).err())
        .contains("overwritten");
    assertThat(
            CommandRun.of("solve", "-e", DECAY + "; c = column(\"" + file + "\", 2)", "--out", file)
                .err())
        .contains("overwritten");
  }
}
