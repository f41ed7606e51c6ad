package org.onork.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.onork.Reference;
import org.onork.support.Json;

/** One run of the command, within this JVM. */
public record Run(int status, String out, String err) {
  public static Run of(Object... arguments) {
    return in(StandardCharsets.UTF_8, "", arguments);
  }

  static Run in(Charset charset, String input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            out,
            err,
            charset,
            false);
    int status =
        Main.run(terminal, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Splits a command as a shell would, where double quotes are all the quoting there is. */
  public static List<String> words(String line) {
    return Pattern.compile("\"[^\"]*\"|\\S+")
        .matcher(line)
        .results()
        .map(word -> word.group().replace("\"", ""))
        .toList();
  }

  public static Run line(String line) {
    return of(words(line).toArray());
  }

  public Json json() {
    return Json.parse(out);
  }

  public double state(String name) {
    return Reference.number(json().get("state").get(name));
  }

  List<String> times() {
    return out.lines().skip(1).map(row -> row.split(",")[0]).toList();
  }
}
