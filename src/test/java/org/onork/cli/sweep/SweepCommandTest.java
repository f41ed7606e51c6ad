package org.onork.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onork.cli.CommandRun;

class SweepCommandTest {
  private static final String GRID =
      "sweep -e \"y' = k*y^2; k = 1; y(0) = 1; t = 0..1\" --vary k=-1..2:7 --vary y(0)=0.25,1";

  @Test
  void aRunThatFailsIsARowAndTheOthersGoOn() {
    CommandRun run = CommandRun.line(GRID);
    List<String> rows = run.out().lines().toList();
    assertThat(rows).hasSize(15).startsWith("k,y(0),status,t,y");
    assertThat(rows.get(5)).isEqualTo("0,0.25,done,1,0.25");
    assertThat(Double.parseDouble(rows.get(13).replaceFirst(".*,", "")))
        .isCloseTo(0.5, within(1e-9));
    assertThat(rows.get(14)).startsWith("2,1,").contains("failed: ").endsWith(",");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void threadsAndPartsChangeNoByte() {
    String whole = CommandRun.line(GRID + " --threads 1").out();
    assertThat(CommandRun.line(GRID + " --threads 5").out()).isEqualTo(whole);
    assertThat(
            IntStream.rangeClosed(1, 17)
                .mapToObj(part -> CommandRun.line(GRID + " --part " + part + "/17").out())
                .collect(Collectors.joining()))
        .isEqualTo(whole);
  }

  @Test
  void aRowIsRepeatedBySolvingWithItsValue() {
    List<String> rows =
        CommandRun.line("sweep kepler --to 1 --vary ecc=0.1..0.7:8").out().lines().skip(1).toList();
    assertThat(rows).hasSize(8);
    for (String row : rows) {
      String[] valueAndEnd = row.split(",done,");
      assertThat(CommandRun.line("solve kepler --to 1 --set ecc=" + valueAndEnd[0]).out().lines())
          .last()
          .isEqualTo(valueAndEnd[1]);
    }
  }

  @Test
  void eachRunCanHaveRowsAlongIt() {
    String decay = "sweep -e \"y' = -k*y; k = 1; y(0) = 1; t = 0..1\" --vary k=1,2 ";
    assertThat(CommandRun.line(decay + "--at 0.5,1 --digits 5").out().lines())
        .containsExactly(
            "k,status,t,y",
            "1,done,0.5,0.60653",
            "1,done,1,0.36788",
            "2,done,0.5,0.36788",
            "2,done,1,0.13534");
    List<String> rows =
        CommandRun.line(GRID + " --every 0.3")
            .out()
            .lines()
            .filter(row -> row.startsWith("2,1,"))
            .toList();
    assertThat(rows).hasSize(3).startsWith("2,1,failed,0,1");
    assertThat(Double.parseDouble(rows.get(1).replaceFirst(".*,", "")))
        .isCloseTo(2.5, within(1e-8));
    assertThat(rows.get(2)).contains("failed: ");
  }

  @Test
  void theRunsThatGaveAWarningAreNamed() {
    CommandRun run =
        CommandRun.line(
            "sweep -e \"y' = interp(k*t, [0, 1], [1, 2]); k = 1; y(0) = 1; t = 0..1\" --vary"
                + " k=0.5,3");
    assertThat(run.err())
        .contains("1 of the runs gave a warning", "at k = 3: ")
        .doesNotContain("k = 0.5");
  }

  @Test
  void columnsStopsSensitivitiesAndDigitsWork() {
    CommandRun run =
        CommandRun.line(
            "sweep -e \"y' = -k*y; k = 1; y(0) = 1; t = 0..1\" --vary k=0.5,2 --stop-when y-1/2"
                + " --sensitivity k --columns dy/dk,k*t --digits 6");
    assertThat(run.out().lines())
        .containsExactly(
            "k,status,t,dy/dk,k*t",
            "0.5,done,1,-0.606531,0.500000",
            "2,event,0.346574,-0.173287,0.693147");
  }

  @Test
  void twoNamesGiveAMap(@TempDir Path folder) {
    CommandRun.line(GRID + " --plot " + folder.resolve("map.svg"));
    assertThat(folder.resolve("map.svg")).content().contains("<image", ">y(0)<", "no value");
  }
}
