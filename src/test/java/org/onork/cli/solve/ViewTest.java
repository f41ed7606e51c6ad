package org.onork.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onork.Pictures;
import org.onork.cli.CommandRun;

class ViewTest {
  @TempDir Path folder;

  private String plot(String arguments) throws IOException {
    Path file = folder.resolve("plot.svg");
    CommandRun run = CommandRun.line("solve " + arguments + " --json --plot " + file);
    assertThat(run.status()).as(run.err()).isZero();
    return Files.readString(file);
  }

  @Test
  void columnsAreArraysNamesAndNewExpressions() {
    CommandRun run =
        CommandRun.line(
            "solve heat --set n=2 --set u[1](0)=3 --set u[2](0)=4 --at 0 --columns \"u,"
                + " dx*3,hypot(u[1], u[2])\"");
    assertThat(run.out().lines())
        .containsExactly("t,u[1],u[2],dx*3,\"hypot(u[1], u[2])\"", "0,3,4,1,5");
  }

  @Test
  void aColumnThatCancelsIsConfirmedToo() {
    CommandRun run =
        CommandRun.line(
            "solve -e \"y' = y; y(0) = 1; t = 0..1e-30\" --digits 5 --at 0,1e-30 --columns"
                + " y-1-t,1/t");
    assertThat(run.out().lines().skip(1)).containsExactly("0,0,", "1e-30,5.0000e-61,1.0000e30");
    assertThat(run.err()).contains("left empty");
  }

  @Test
  void aResetGivesTwoRowsAndIsListed() {
    CommandRun run =
        CommandRun.line(
            "solve -e \"x' = 0; x(0) = 0; t = 0..2; at t = 0, 2: x := x + 1\" --steps 2");
    assertThat(run.out().lines().skip(1)).containsExactly("0,0", "0,1", "1,1", "2,1", "2,2");
    assertThat(run.err()).contains("event 'at t = 0, 2: x := x + 1' at t = 2");
  }

  @Test
  void aCurveIsSmoothThoughTheStepsAreFew() throws IOException {
    assertThat(
            plot("-e \"x'' = -x; x(0) = 0; x'(0) = 1; t = 0..6\" --steps 4 --plot-x x").split("L"))
        .hasSizeGreaterThan(500);
  }

  @Test
  void aLargeArrayIsAMapAndEventsAreMarked() throws IOException {
    assertThat(plot("heat --set n=30")).contains("<image", ">index<");
    assertThat(Pictures.text(plot("ball"))).contains("event");
  }

  @Test
  void sizesThatDifferGetPanelsUnlessTheAxisIsLogarithmic() throws IOException {
    String problem = "-e \"a' = -a; b' = b; a(0) = 1e-9; b(0) = 1; t = 0..1\"";
    assertThat(plot(problem)).containsPattern("(?s)<clipPath.*<clipPath");
    assertThat(plot(problem + " --log-y --log-x")).containsOnlyOnce("<clipPath");
  }

  @Test
  void aColumnMayBeTheSensitivityOfAnExpression() {
    String line =
        "solve -e \"a' = 0; a(0) = 6; v = 2; c = a/v; t = 0..1\" --sensitivity v,a(0) --at 1"
            + " --columns ";
    assertThat(CommandRun.line(line + "dc/dv,d(a*c)/da(0),da/da(0)").out().lines())
        .containsExactly("t,dc/dv,d(a*c)/da(0),da/da(0)", "1,-1.5,6,1");
    assertThat(CommandRun.line(line + "da/v/dv").err()).contains("ambiguous");
  }

  @Test
  void anArrayWithTwoIndicesIsShownAtTheEndToo() throws IOException {
    assertThat(
            plot(
                "-e \"u[i,j]' = i*k for i = 1..4, j = 1..5; u[i,j](0) = j for i = 1..4, j = 1..5; k"
                    + " = 1; t = 0..2\" --sensitivity k"))
        .contains("first index, at t = 2", ">du/dk<");
  }
}
