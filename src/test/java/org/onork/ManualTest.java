package org.onork;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.cli.CommandScript;

/**
 * Runs the manual. The Java blocks of a page form one program, and each ./ono line is a command. A
 * comment that starts with "prints" is an assertion.
 */
class ManualTest {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** These runs are too short for the optimizing compiler to pay. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private static final String SMALL_COLLECTOR = "-XX:+UseSerialGC";

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    return Stream.concat(
        Stream.of(Path.of("README.md")),
        Files.list(Path.of("docs")).filter(page -> page.toString().endsWith(".md")).sorted());
  }

  static Stream<Path> pagesWithJava() throws IOException {
    return pages().filter(page -> !lines(page, "java").isEmpty());
  }

  static Stream<Path> pagesWithCommands() throws IOException {
    return pages().filter(page -> !commands(page).isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithJava")
  void theJavaExamplesRun(Path page) throws Exception {
    Map<Boolean, String> parts =
        lines(page, "java").stream()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Files.writeString(
        folder.resolve("Example.java"),
        "%s\nclass Example { public static void main(String[] args) throws Exception {\n%s\n} }"
            .formatted(parts.get(true), parts.get(false)));

    assertThat(run(JAVA, QUICK_START, SMALL_COLLECTOR, "-cp", CLASS_PATH, "Example.java"))
        .containsSubsequence(promised(parts.get(false)));
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void theCommandsRun(Path page) throws Exception {
    for (MatchResult file : find(page, "(?s)Save this as `(.*?)`:\\s*```\\w+\n(.*?)```")) {
      Files.writeString(folder.resolve(file.group(1)), file.group(2));
    }
    List<String> lines = commands(page);
    String[] outputs =
        run(Stream.concat(
                    Stream.of(
                        JAVA,
                        QUICK_START,
                        SMALL_COLLECTOR,
                        "-cp",
                        CLASS_PATH,
                        CommandScript.class.getName()),
                    lines.stream()
                        .map(line -> line.substring("./ono ".length()).replaceFirst(" # .*", "")))
                .toArray(String[]::new))
            .split(CommandScript.END_OF_OUTPUT);
    for (int k = 0; k < lines.size(); k++) {
      String line = lines.get(k);
      String output = outputs[k];

      assertThat(output).as(line).isNotBlank();
      promised(line).forEach(text -> assertThat(output).as(line).contains(text));
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theLinksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link : find(page, "]\\((?!0\\))([\\w./-]*)(?:#([\\w-]+))?\\)")) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readString(target).toLowerCase(Locale.ROOT).replace(' ', '-'))
            .contains("#-" + link.group(2) + "\n");
      }
    }
  }

  /** The published studies are not quick, and have a test of their own. */
  private static List<String> commands(Path page) {
    return lines(page, "sh").stream()
        .filter(line -> line.startsWith("./ono ") && !line.matches("./ono study( +#.*)?"))
        .toList();
  }

  private static List<String> lines(Path page, String language) {
    return find(page, "(?s)```" + language + "\n(.*?)```").stream()
        .flatMap(block -> block.group(1).lines())
        .toList();
  }

  private static List<MatchResult> find(Path page, String pattern) {
    try {
      return Pattern.compile(pattern).matcher(Files.readString(page)).results().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> promised(String code) {
    return Pattern.compile("(?://|#) prints (.*)")
        .matcher(code)
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  private String run(String... command) throws Exception {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
