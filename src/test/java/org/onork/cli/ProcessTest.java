package org.onork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows. */
class ProcessTest {
  @TempDir Path folder;

  private Process start(String line) throws IOException {
    return builder(line).start();
  }

  private ProcessBuilder builder(String line) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.language=de",
                "-Duser.country=DE",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(CommandRun.words(line));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // The JVM would announce these on standard error.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS"));
    return builder;
  }

  @Test
  void aClosedPipeEndsTheRunQuietly() throws Exception {
    Process process = start("solve ono2 --steps 1e9");

    assertThat(process.inputReader().readLine()).isEqualTo("t,y1,y2,y3");
    process.getInputStream().close();

    assertThat(process.waitFor()).isZero();
    assertThat(process.getErrorStream()).isEmpty();
  }

  @Test
  void aGermanLocaleChangesNothing() throws Exception {
    for (String command : List.of("solve ono2 --steps 1200", "analyze BS54")) {
      assertThat(start(command).getInputStream()).hasContent(CommandRun.line(command).out());
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aSignalLeavesNoHalfWrittenFile() throws Exception {
    Path rows = Files.writeString(folder.resolve("rows.csv"), "earlier");
    Process process = start("solve ono2 --steps 1e9 --out rows.csv");
    while (process.isAlive()
        && Arrays.stream(folder.toFile().listFiles()).noneMatch(file -> file.length() > 1000)) {
      Thread.sleep(20);
    }
    assertThat(process.isAlive()).isTrue();

    process.destroy();
    process.waitFor();

    assertThat(rows).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("rows.csv");
  }

  @Test
  void theFileOnStandardInputIsNotOverwritten() throws Exception {
    String text = "y' = -y; y(0) = 1; t = 0..1";
    Path input = Files.writeString(folder.resolve("in.ode"), text);
    Process process = builder("solve - --out in.ode").redirectInput(input.toFile()).start();
    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(input).hasContent(text);
  }
}
