package org.onork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onork.method.Methods;
import org.onork.ode.Problem;
import org.onork.solver.Solver;
import org.onork.study.ParameterSweep;

class SweepTest {
  private static final String GRID =
      "sweep -e \"y' = k*y^2; k = 1; y(0) = 1; t = 0..1\" --vary k=-1..2:7 --vary y(0)=0.25,1";

  @Test
  void aRunThatFailsIsARowAndTheOthersGoOn() {
    Run run = Run.line(GRID);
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
    String whole = Run.line(GRID + " --threads 1").out();
    assertThat(Run.line(GRID + " --threads 5").out()).isEqualTo(whole);
    assertThat(
            IntStream.rangeClosed(1, 17)
                .mapToObj(part -> Run.line(GRID + " --part " + part + "/17").out())
                .collect(Collectors.joining()))
        .isEqualTo(whole);
  }

  @Test
  void columnsStopsSensitivitiesAndDigitsWork() {
    Run run =
        Run.line(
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
    Run.line(GRID + " --plot " + folder.resolve("map.svg"));
    assertThat(folder.resolve("map.svg")).content().contains("<image", ">y(0)<", "no value");
  }

  @Test
  void theLibraryKeepsTheOrderAndStopsWhenAsked() {
    List<Integer> seen = new ArrayList<>();
    ParameterSweep.of(Solver.of(Methods.RKN6))
        .withThreads(3)
        .run(
            () -> Stream.iterate(1, k -> k + 1).iterator(),
            (Integer k) -> Problem.of((t, y, dy) -> dy[0] = k, 0, new double[] {0}, 1),
            result ->
                seen.add((int) Math.round(result.solution().orElseThrow().finalState()[0]))
                    && seen.size() < 2000);
    assertThat(seen).isEqualTo(IntStream.rangeClosed(1, 2000).boxed().toList());
  }
}
