package org.onork.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * A native program that answers each line with one: the seconds of a solve, and further numbers.
 */
final class NativePeer implements AutoCloseable {
  private final Process process;
  private final Writer requests;
  private final BufferedReader answers;

  NativePeer(String executable) throws IOException {
    process = new ProcessBuilder(executable).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    requests = process.outputWriter(StandardCharsets.UTF_8);
    answers = process.inputReader(StandardCharsets.UTF_8);
  }

  double[] ask(Object... words) {
    try {
      requests.write(
          Arrays.stream(words).map(String::valueOf).collect(Collectors.joining(" ", "", "\n")));
      requests.flush();
      return Arrays.stream(answers.readLine().split(" "))
          .mapToDouble(Double::parseDouble)
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroy();
  }
}
