package org.onork.study.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.onork.Reference;
import org.onork.analysis.Analysis;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.study.measure.ReferenceSolution;
import org.onork.support.Json;

class PublishedFiguresTest {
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
    Arithmetic<Apfloat> wide = ReferenceSolution.WIDE;
    Apfloat[] values = Elliptic.snCnDn(wide, wide.of(60), wide.parse("0.51"));
    List<BigDecimal> expected =
        Reference.decimals(Reference.LIMITING.get("example2").get("exactAt60"));

    for (int i = 0; i < 3; i++) {
      assertThat(wide.toBigDecimal(values[i]))
          .isCloseTo(expected.get(i), within(new BigDecimal("1e-48")));
    }
  }
}
