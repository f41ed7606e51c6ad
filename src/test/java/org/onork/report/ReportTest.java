package org.onork.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.Pictures;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;

class ReportTest {
  private static final String HOSTILE = "=<script>[a](b)|&\"\u001b";

  @TempDir Path folder;

  @Test
  void textStaysTextInEveryFormat() {
    Plot plot =
        new Plot(HOSTILE, Axis.linear(HOSTILE), Axis.log(HOSTILE))
            .add(HOSTILE, Kind.JOINED, List.of(new Point(1, 2)));
    Page page = new Page().figure("../" + HOSTILE, plot).table(new Table("a").row(HOSTILE));

    assertThat(page.attachments())
        .containsOnlyKeys("script-a-b.svg", "script-a-b.csv", "table.csv");
    assertThat(Pictures.parse(plot.toSvg()).getElementsByTagName("script").getLength()).isZero();
    assertThat(Pictures.text(plot.toSvg())).contains("=<script>[a](b)|&\"");
    assertThat(plot.toCsv().lines().skip(1)).containsExactly("\"'=<script>[a](b)|&\"\" \",1,2");
    assertThat(page.toMarkdown(HOSTILE, HOSTILE))
        .doesNotContain("<script>", "[a](b)", ")|", "\u001b");
  }

  @Test
  void aFenceCannotBeClosedFromWithin() {
    assertThat(new Page().verbatim("```\n# heading").toMarkdown("t", "f"))
        .contains("````text\n```\n# heading\n````");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, 1e-320, 1e308, Double.NaN, Double.POSITIVE_INFINITY})
  void anyValueCanBeDrawn(double value) {
    for (Axis axis : List.of(Axis.linear("y"), Axis.log("y"))) {
      String svg =
          new Plot("title", axis, axis)
              .add("curve", Kind.JOINED, List.of(new Point(value, value), new Point(-value, value)))
              .toSvg();

      assertThat(Pictures.text(svg)).contains("curve");
      assertThat(svg).doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void aLongTraceStaysSmallAndKeepsItsPeakAndItsEnds() {
    Trace trace = new Trace(Axis.linear("t"), true, List.of("y"), false);
    IntStream.rangeClosed(0, 100_000)
        .forEach(i -> trace.add(i, new double[] {i == 77_777 ? 9 : Math.sin(i)}));

    List<Point> points = trace.panels("title").get(0).series.get(0).points();
    assertThat(points)
        .hasSizeLessThan(6100)
        .startsWith(new Point(0, 0))
        .contains(new Point(77_777, 9))
        .endsWith(new Point(100_000, Math.sin(100_000)));
  }

  @Test
  void aContourFollowsACircle() {
    List<Point> points =
        Contour.trace((x, y) -> Math.hypot(x, y) - 1, new Point(-2, -2), new Point(2, 2), 101);

    assertThat(points.stream().filter(point -> !Double.isNaN(point.x())))
        .hasSizeGreaterThan(100)
        .allSatisfy(
            point -> assertThat(Math.hypot(point.x(), point.y())).isCloseTo(1, within(1e-3)));
  }

  @Test
  void ifOneFileCannotBeWrittenNoneIsReplaced() throws IOException {
    Files.writeString(folder.resolve("a"), "earlier");
    Files.createDirectory(folder.resolve("b"));

    assertThatThrownBy(
            () -> WholeFile.writeAll(folder, new TreeMap<>(Map.of("a", "new", "b", "new"))))
        .hasMessageContaining("it is a folder");

    assertThat(folder.resolve("a")).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b");
  }

  @ParameterizedTest
  @CsvSource({"0.000999, 2, 1.0e-3", "123456, 3, 1.23e5", "99.96, 3, 100", "-0.0145, 3, -0.0145"})
  void figuresKeepTheirDigits(double value, int digits, String text) {
    assertThat(Figures.of(value, digits)).isEqualTo(text);
  }
}
