package org.onork.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.Pictures;
import org.onork.Reference;
import org.onork.cli.CommandRun;
import org.onork.support.Json;

class SolveCommandTest {
  private static final String DECAY = "solve -e \"y' = -y; y(0) = 1; t = 0..5\" ";

  @TempDir Path folder;

  @Test
  void sixtyDigitsMeetTheReferenceThroughJson() {
    Json summary =
        CommandRun.line(
                "solve ONO1 --method rkn6 --precision 60 --steps 2^3 --epsilon 2^-25 --json")
            .json();

    BigDecimal expected =
        new BigDecimal(Reference.LIMITING.get("example1").get("after8Steps").get("RKN6").text());
    assertThat(new BigDecimal(summary.get("state").get("y").text()))
        .isCloseTo(expected, within(new BigDecimal("1e-45")));
    assertThat(summary.keys())
        .containsExactly(
            "status",
            "t",
            "state",
            "steps",
            "rejected",
            "evaluations",
            "derivatives",
            "jacobians",
            "factorings",
            "method",
            "stretches",
            "precision",
            "rtol",
            "atol",
            "events",
            "warnings",
            "message");
    assertThat(summary.get("status").text()).isEqualTo("done");
    assertThat(summary.get("evaluations").integer()).isEqualTo(48);
  }

  @Test
  void rowsGoToStandardOutputAndTheSummaryToStandardError() {
    CommandRun run = CommandRun.line(DECAY + "--to 0.7 --every 0.1");

    assertThat(run.out()).startsWith("t,y\n0,1\n");
    assertThat(run.times()).containsExactly("0", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7");
    assertThat(run.err()).startsWith("Done at t = 0.7, with RKD10 in double");
  }

  @Test
  void timesMayBeNegativeOrExpressions() {
    assertThat(CommandRun.line(DECAY + "--to -3 --at -1,min(-2,0),-3").times())
        .containsExactly("-1", "-2", "-3");
  }

  @Test
  void eventsAreListedAndAStopEndsTheRun() {
    Json summary = CommandRun.line(DECAY + "--stop-when y-1/2 --event t-0.25 --json").json();

    assertThat(summary.get("status").text()).isEqualTo("event");
    assertThat(summary.get("events").list())
        .extracting(event -> event.get("event").text())
        .containsExactly("t-0.25", "y-1/2");
    assertThat(Reference.number(summary.get("t"))).isCloseTo(Math.log(2), within(1e-9));
  }

  @Test
  void aProblemComesFromStandardInputWithItsConstantsChanged() {
    CommandRun run =
        CommandRun.in(
            StandardCharsets.UTF_8,
            "k = 1\ny' = k*y\ny(0) = 1\nt = 0..1",
            "solve",
            "-",
            "--set",
            "k=ln(3)",
            "--json");

    assertThat(run.state("y")).isCloseTo(3, within(1e-9));
  }

  @Test
  void oneToleranceAloneIsNotUndoneByTheOthersDefault() {
    assertThat(CommandRun.line(DECAY + "--rtol 1e-14 --json").state("y"))
        .isCloseTo(Math.exp(-5), within(1e-13));
  }

  @Test
  void aPurelyAbsoluteToleranceIsNotTakenForAWishForEndlessDigits() {
    CommandRun run = CommandRun.line("solve ono2 --rtol 0 --atol 1e-8 --json");
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aFailedRunReportsItsLastGoodState() {
    CommandRun run =
        CommandRun.line("solve -e \"y' = sqrt(1 - t); y(0) = 0; t = 0..2\" --method DP54 --json");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().get("status").text()).isEqualTo("failed");
    assertThat(run.state("y")).isCloseTo(2.0 / 3, within(1e-7));
    assertThat(run.err()).contains(run.json().get("message").text());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve ono1 --step 0",
        "solve ono1 --at 7",
        "solve ono1 --method RK4",
        "solve -e y'=2y",
        "solve -e y'=sqrt(y);y(0)=-1;t=0..1"
      })
  void aRunThatCannotStartLeavesTheFilesAsTheyWere(String command) throws IOException {
    Path rows = Files.writeString(folder.resolve("rows.csv"), "earlier");
    Path plot = Files.writeString(folder.resolve("plot.svg"), "earlier");

    CommandRun run =
        CommandRun.of(
            Stream.concat(
                    CommandRun.words(command).stream(), Stream.of("--out", rows, "--plot", plot))
                .toArray());

    assertThat(run.status()).isNotZero();
    assertThat(rows).hasContent("earlier");
    assertThat(plot).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void theProblemFileIsNeverOverwritten() throws IOException {
    Path file = Files.writeString(folder.resolve("a.ode"), "y' = 1; y(0) = 0; t = 0..1");

    assertThat(CommandRun.of("solve", file, "--out", file).err()).contains("would be overwritten");
    assertThat(file).content().startsWith("y' = 1");
  }

  @Test
  void aFileNameStaysTextInThePlot() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a&b;.ode"), "θ'' = -θ; θ(0) = 0; θ'(0) = 1; t = 0..1");

    CommandRun run =
        CommandRun.of(
            "solve",
            file,
            "--steps",
            4,
            "--plot",
            folder.resolve("p.svg"),
            "--out",
            folder.resolve("r.csv"));

    assertThat(run.out()).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("r.csv"))).hasSize(6).startsWith("t,θ,θ'");
    assertThat(Pictures.text(Files.readString(folder.resolve("p.svg"))))
        .contains("a&b;: RKD6 in double", "θ'");
  }

  @Test
  void theSummaryShowsTheColumnsAndTheError() {
    String text = "y' = -y; y(0) = 2; t = 0..1; exact y = 2*exp(-t)";
    CommandRun run =
        CommandRun.of(
            "solve", "-e", text, "--method", "RK4", "--steps", 1, "--columns", "lost=y(0) - y");
    Json json =
        CommandRun.of(
                "solve",
                "-e",
                text,
                "--method",
                "RK4",
                "--steps",
                1,
                "--columns",
                "lost=y(0) - y",
                "--json")
            .json();

    assertThat(run.err()).contains("lost = 1.2", "error = 0.014");
    assertThat(json.get("state").keys()).containsExactly("y");
    assertThat(Double.parseDouble(json.get("columns").get("lost").text()))
        .isCloseTo(1.25, within(1e-15));
  }

  @Test
  void timesInDoubleDoubleAreShownAsTheDecimalsThatTheyStandFor() {
    CommandRun run =
        CommandRun.of(
            "solve", "-e", "y' = 0; y(0) = 0; t = 0..1", "--steps", 20, "--precision", "dd");

    assertThat(run.out().lines()).allMatch(line -> line.length() < 8);
  }

  @Test
  void anAlgebraicEquationIsRefusedAsSuch() {
    assertThat(CommandRun.of("solve", "-e", "y' = z; 0 = y + z - 1; y(0) = 0; t = 0..1").err())
        .contains("Algebraic equations are not supported");
  }
}
