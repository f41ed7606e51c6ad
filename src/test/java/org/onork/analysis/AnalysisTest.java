package org.onork.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.onork.Reference.number;

import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.Reference;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Exact;
import org.onork.support.Json;

class AnalysisTest {
  static Set<String> pairs() {
    return Reference.PAIRS.keys();
  }

  private static void assertAgrees(double actual, Json expected) {
    assertThat(actual).isCloseTo(number(expected), within(1e-9 * Math.abs(number(expected))));
  }

  private static void assertAgrees(Formula formula, Json expected) {
    assertAgrees(formula.errorNorm(), expected.get("errorNorm"));
    assertThat(formula.errorTerms()).hasSize(expected.get("errorTerms").integer());
    assertThat(formula.errorTermsZero()).isEqualTo(expected.get("errorTermsZero").integer());
    assertAgrees(formula.realInterval(), expected.get("realInterval"));
    expected
        .find("imagIntervals")
        .map(Json::list)
        .ifPresent(
            intervals -> {
              assertThat(formula.imagIntervals()).hasSameSizeAs(intervals);
              for (int i = 0; i < intervals.size(); i++) {
                assertAgrees(formula.imagIntervals().get(i).from(), intervals.get(i).list().get(0));
                assertAgrees(formula.imagIntervals().get(i).to(), intervals.get(i).list().get(1));
              }
            });
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void everyFigureOfAPairIsRecomputed(String name) {
    Json pair = Reference.PAIRS.get(name);
    Json figures = pair.get("figures");
    Analysis analysis = Analysis.of(Methods.named(name));

    assertThat(analysis.formula().order())
        .isEqualTo(pair.get("order").integer())
        .isEqualTo(analysis.statedOrder());
    assertAgrees(analysis.formula(), figures);
    assertAgrees(analysis.linkingMax(), figures.get("linkingMax"));
    assertAgrees(analysis.linkingNorm(), figures.get("linkingNorm"));
    for (int i = 0; i < figures.get("embedded").list().size(); i++) {
      Json expected = figures.get("embedded").list().get(i);
      Json stated = pair.get("embedded").list().get(i);
      Embedding embedding = analysis.embedded().get(i);
      assertThat(embedding.formula().weights()).isEqualTo(Reference.exact(stated.get("b")));
      assertThat(embedding.formula().order())
          .isEqualTo(stated.get("order").integer())
          .isEqualTo(analysis.method().tableau().estimates().get(i).order());
      assertAgrees(embedding.formula(), expected);
      assertAgrees(embedding.b(), expected.get("B"));
      assertAgrees(embedding.c(), expected.get("C"));
      assertAgrees(embedding.mu(Math.PI).orElseThrow(), expected.get("muPi"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"RKD53", "RKD51", "RKD6", "RKD61", "RKN5", "RKN6"})
  void everyFigureOfALimitingFormulaIsRecomputed(String name) {
    Method method = Methods.named(name);
    Json expected = Reference.LIMITING.get("formulas").get(method.limit().name());
    Analysis analysis = Analysis.of(method);
    assertThat(analysis.formula().order()).isEqualTo(expected.get("order").integer());
    assertAgrees(analysis.formula(), expected);
    assertThat(analysis.notes()).hasSize(method.usesDifferences() ? 1 : 0);
    assertThat(method.tableau().stepStages()).isEqualTo(analysis.leastStages().orElseThrow() - 1);
  }

  @Test
  void theClassicalFormulaHasItsTextbookIntervals() {
    Formula rk4 = Analysis.of(Methods.RK4).formula();
    assertThat(rk4.stabilityPolynomial())
        .map(Exact::toString)
        .containsExactly("1", "1", "1/2", "1/6", "1/24");
    assertThat(rk4.imagIntervals().get(0).to()).isCloseTo(Math.sqrt(8), within(1e-14));
    assertThat(rk4.stabilityRadius(Math.PI).orElseThrow())
        .isCloseTo(2.785293563405282, within(1e-13));
  }

  @Property(seed = "31", tries = 40)
  void everyMemberOfAFamilyHasItsOrderAndAnEstimate(
      @ForAll @IntRange(min = 1, max = 100) int a, @ForAll @IntRange(min = 1, max = 102) int b) {
    for (Method method :
        List.of(
            Methods.fiveStage(Exact.of(a, 101), Exact.of(b, 103)),
            Methods.sixStage(Exact.of(a, 101), Exact.of(b, 103)))) {
      Analysis analysis = Analysis.of(method);
      assertThat(analysis.formula().order()).isEqualTo(method.order());
      assertThat(analysis.embedded().get(0).formula().order()).isEqualTo(method.order() - 1);
    }
  }
}
