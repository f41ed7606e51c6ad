package org.onork.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.Pictures;
import org.onork.Reference;
import org.onork.analysis.Analysis;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.support.Json;

class StudiesTest {
  private static final Map<String, Report> REPORTS = new HashMap<>();

  private static Report report(String name) {
    return REPORTS.computeIfAbsent(name, key -> Studies.run(key, done -> {}));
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

  /** Last digits may differ between processors, so the committed page is held to its words. */
  @ParameterizedTest
  @MethodSource("names")
  void theCommittedReportIsCurrentAndEveryPlotHasItsData(String name) throws IOException {
    Map<String, String> files = report(name).files();
    Path committed = Path.of("precision-studies", name);

    assertThat(committed.toFile().list()).containsExactlyInAnyOrderElementsOf(files.keySet());
    assertThat(words(files.get(Report.PAGE)))
        .as("run ./ono study")
        .isEqualTo(words(Files.readString(committed.resolve(Report.PAGE))));
    files.forEach(
        (file, text) -> {
          if (file.endsWith(".svg")) {
            assertThat(Pictures.text(text)).isNotBlank();
            assertThat(files.get(file.replace(".svg", ".csv")).lines()).hasSizeGreaterThan(5);
            assertThat(files.get(Report.PAGE)).contains("(" + file + ")");
          }
        });
  }

  private static String words(String page) {
    return page.replaceAll("-?\\b\\d[-\\d.,e]*", "#");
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
          example1    ; Its rounding error grows as 1/h     ; slope -0.99                          ; holds
          example1    ; slightly above E_F                  ; 6.3 and 95 times                     ; holds in part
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
  void thePrintedFiguresAreTheReferencesAndDifferWhereItSaysSo() {
    Map<Method, List<Printed>> byPair =
        Stream.concat(Printed.STONE.stream(), Printed.HIGHAM_HALL.stream())
            .collect(Collectors.groupingBy(Printed::method));
    byPair.forEach(
        (method, figures) -> {
          Json printed = Reference.PAIRS.get(method.name()).get("figures").get("printed");
          Map<Method, Analysis> analysis = Map.of(method, Analysis.of(method));

          assertThat(figures)
              .extracting(Printed::value)
              .containsExactlyInAnyOrderElementsOf(
                  printed.keys().stream().map(key -> printed.get(key).text()).toList());
          assertThat(
                  figures.stream().filter(figure -> !figure.agrees(analysis)).map(Printed::value))
              .containsExactlyInAnyOrderElementsOf(
                  Reference.PAIRS
                      .get(method.name())
                      .get("figures")
                      .get("notReproduced")
                      .list()
                      .stream()
                      .map(key -> printed.get(key.text()).text())
                      .toList());
        });
  }

  @Test
  void theEllipticFunctionsMeetTheReference() {
    Arithmetic<Apfloat> wide = Yardstick.WIDE;
    Apfloat[] values = Elliptic.snCnDn(wide, wide.of(60), wide.parse("0.51"));
    List<BigDecimal> expected =
        Reference.decimals(Reference.LIMITING.get("example2").get("exactAt60"));

    for (int i = 0; i < 3; i++) {
      assertThat(wide.toBigDecimal(values[i]))
          .isCloseTo(expected.get(i), within(new BigDecimal("1e-48")));
    }
  }

  @Test
  void extrapolationIsATableauOfItsOrder() {
    Analysis analysis = Analysis.of(Extrapolation.ofOrder(8));

    assertThat(analysis.formula().order()).isEqualTo(8);
    assertThat(analysis.embedded().get(0).formula().order()).isEqualTo(6);
  }

  @Test
  void aRerunChangesNoByte() {
    assertThat(Studies.run("equilibrium", done -> {}).files())
        .isEqualTo(report("equilibrium").files());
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
