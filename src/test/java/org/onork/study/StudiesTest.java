package org.onork.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.Pictures;
import org.onork.Reference;
import org.onork.support.Json;

class StudiesTest {
  private static Map<String, Report> reports;

  /** This class runs near the end, when the other JVM has nothing left to do. */
  @BeforeAll
  static void runTheStudiesOnAllCores() {
    reports =
        names().parallelStream()
            .collect(Collectors.toMap(name -> name, name -> Studies.run(name, done -> {})));
  }

  private static Report report(String name) {
    return reports.get(name);
  }

  static List<String> names() {
    return Studies.names();
  }

  /** The values of one series in the data of a plot. */
  static List<Double> series(Report report, String plot, String label) {
    return report
        .files()
        .get(plot + ".csv")
        .lines()
        .filter(row -> row.replace("\"", "").startsWith(label + ","))
        .map(row -> Double.valueOf(row.substring(row.lastIndexOf(',') + 1)))
        .toList();
  }

  /**
   * Java lets a processor round its sine or its exponential either way, and some figures are
   * chaotic. So the committed figures are held to the last digit wherever these functions are those
   * that made them.
   */
  private static boolean roundsAsForTheCommittedReports() {
    long hash = 0;
    for (double x = 0.01; x < 40; x += 0.0137) {
      hash =
          31 * hash
              + Arrays.hashCode(
                  new double[] {
                    Math.sin(x), Math.cos(x), Math.exp(x), Math.log(x), Math.pow(x, 0.3)
                  });
    }
    return hash == -7327894348649490515L;
  }

  @Test
  void theCountsInTheReadmeAreThoseOfAReport() throws IOException {
    String table =
        Files.readString(Path.of("README.md"))
            .split("\\| Method \\| Evaluations \\|")[1]
            .split("\n\n")[0];
    String opening =
        Files.readAllLines(Path.of("precision-studies", "example2", Report.PAGE)).get(2);
    Function<String, List<String>> counts =
        text ->
            Pattern.compile("\\d+,\\d{3}").matcher(text).results().map(MatchResult::group).toList();
    assertThat(counts.apply(table)).isNotEmpty().isSubsetOf(counts.apply(opening));
  }

  @ParameterizedTest
  @MethodSource("names")
  void theCommittedReportIsCurrentAndEveryPlotHasItsData(String name) throws IOException {
    Map<String, String> files = report(name).files();
    Path committed = Path.of("precision-studies", name);

    assertThat(committed.toFile().list()).containsExactlyInAnyOrderElementsOf(files.keySet());
    assertAlike(Files.readString(committed.resolve(Report.PAGE)), files.get(Report.PAGE));
    for (String file : roundsAsForTheCommittedReports() ? files.keySet() : Set.<String>of()) {
      assertThat(Files.readString(committed.resolve(file)))
          .as("%s; run ./ono study", file)
          .isEqualTo(files.get(file));
    }
    files.forEach(
        (file, text) -> {
          if (file.endsWith(".svg")) {
            assertThat(Pictures.text(text)).isNotBlank();
            assertThat(files.get(file.replace(".svg", ".csv")).lines()).hasSizeGreaterThan(5);
            assertThat(files.get(Report.PAGE)).contains("(" + file + ")");
          }
        });
  }

  /**
   * Another maths library changes the steps, so figures may move. Errors at rounding level move
   * most.
   */
  private static void assertAlike(String committed, String found) {
    Pattern number = Pattern.compile("-?\\b\\d[\\d,]*(\\.\\d+)?(e-?\\d+)?");
    assertThat(number.matcher(found).replaceAll("#"))
        .isEqualTo(number.matcher(committed).replaceAll("#"));
    Function<String, double[]> figures =
        text ->
            number
                .matcher(text)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group().replace(",", "")))
                .toArray();
    double[] expected = figures.apply(committed);
    double[] actual = figures.apply(found);
    for (int k = 0; k < expected.length; k++) {
      double size = Math.max(Math.abs(expected[k]), Math.abs(actual[k]));
      assertThat(actual[k])
          .as("figure %s of the report", k)
          .isCloseTo(expected[k], within((size < 1e-9 ? 0.95 : 0.25) * size));
    }
  }

  @Test
  void exampleOnePlotsTheReferenceErrors() {
    Json reference = Reference.LIMITING.get("example1").get("relativeErrorForHFrom2^-1To2^-12");
    for (String method : reference.keys()) {
      List<Double> plotted =
          method.startsWith("RKN")
              ? series(report("example1"), method.toLowerCase(Locale.ROOT), "quad, with hex14's δ")
              : series(report("example1"), "limiting", method + ", quad");
      for (int i = 0; i < 12; i++) {
        assertThat(plotted.get(i))
            .isCloseTo(
                Math.abs(Reference.number(reference.get(method).list().get(i))),
                withinPercentage(0.1));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          example1    ; Its rounding error grows as 1/h     ; within 0.25 of -1                    ; holds
          example1    ; slightly above E<sub>F                  ; 6.3 and 95 times                     ; holds in part
          example2    ; RKN5 is about as accurate           ; 1.9e-8 against                       ; does not hold
          epsilon     ; goes as the square root             ; slope 0.5                            ; holds
          families    ; is a good choice                    ; 1.9816e-4, largest 6.8000e-4         ; holds
          families    ; at most 1.5 times                   ; 1.64                                 ; does not hold
          families    ; 13 vanish                           ; | 13 |                               ; holds
          pairs       ; 2.216932779e-5                      ; 2.216932778                          ; differs
          equilibrium ; On the linear problem               ; of 287 runs                          ; holds
          equilibrium ; HHEq3 has μ below 1                 ; 1.004                                ; holds
          """)
  void aStatementStandsBesideOurFigureAndItsVerdict(
      String study, String statement, String figure, String verdict) {
    assertThat(
            report(study).files().get(Report.PAGE).lines().filter(line -> line.contains(statement)))
        .singleElement()
        .asString()
        .contains(figure)
        .endsWith("| " + verdict + " |");
  }

  @Test
  void atPiOnlyPairsWithMuAboveOneFailSteps() {
    Map<String, List<Integer>> ranges =
        Map.of(
            "HHEq1",
            List.of(0, 0),
            "HHEq2",
            List.of(0, 0),
            "HHEq3",
            List.of(0, 0),
            "Fehlberg45",
            List.of(0, 0),
            "DP54",
            List.of(5, 40),
            "DP54S",
            List.of(150, 240),
            "DP54C",
            List.of(200, 310));
    ranges.forEach(
        (pair, range) ->
            assertThat(series(report("equilibrium"), "linear", pair).get(40).intValue())
                .as(pair)
                .isBetween(range.get(0), range.get(1)));
  }

  @Test
  void aRerunChangesNoByte() {
    // Where the committed figures are compared, each report is a rerun already.
    String name = roundsAsForTheCommittedReports() ? "example1" : "equilibrium";
    assertThat(Studies.run(name, done -> {}).files()).isEqualTo(report(name).files());
  }

  @Test
  void theIndexShowsWhatIsThereAndSparesAReadmeOfAnotherHand(@TempDir Path folder)
      throws IOException {
    report("families").writeTo(folder.resolve("families"));
    Studies.writeIndex(folder);
    assertThat(folder.resolve("README.md"))
        .content()
        .contains(report("families").summary(), "(families/balanced.svg)")
        .doesNotContain("example1");

    Files.writeString(folder.resolve("README.md"), "mine");
    Studies.writeIndex(folder);
    assertThat(folder.resolve("README.md")).hasContent("mine");
  }
}
