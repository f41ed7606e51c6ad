package org.onork.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.onork.Reference;
import org.onork.cli.io.Terminal;
import org.onork.support.Json;

/** One run of the command, within this JVM. */
public record CommandRun(int status, String out, String err) {
  public static CommandRun of(Object... arguments) {
    return in(StandardCharsets.UTF_8, "", arguments);
  }

  public static CommandRun in(Charset charset, String input, Object... arguments) {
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
    return new CommandRun(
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

  public static CommandRun line(String line) {
    return of(words(line).toArray());
  }

  public Json json() {
    return Json.parse(out);
  }

  public double state(String name) {
    return Reference.number(json().get("state").get(name));
  }

  public List<String> times() {
    return out.lines().skip(1).map(row -> row.split(",")[0]).toList();
  }
}
