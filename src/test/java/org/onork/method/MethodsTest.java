package org.onork.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.Reference;
import org.onork.number.Exact;
import org.onork.support.Json;

class MethodsTest {
  @ParameterizedTest
  @ValueSource(strings = {"RKD53", "RKD51", "RKD6", "RKD61"})
  void derivedCoefficientsEqualTheReferenceExactly(String name) {
    Json reference = Reference.LIMITING.get("formulas").get(name);
    Tableau tableau = Methods.named(name).tableau();
    List<Stage> stages = reference.get("stages").list().stream().map(MethodsTest::stage).toList();

    assertThat(tableau.stages().subList(0, tableau.stepStages())).isEqualTo(stages);
    assertThat(tableau.weights().subList(0, stages.size()))
        .isEqualTo(Reference.exact(reference.get("weights")));
    List<Exact> error = tableau.estimates().get(0).weights();
    assertThat(error.stream().map(e -> e.divide(error.get(error.size() - 1))))
        .containsExactlyElementsOf(Reference.exact(reference.get("errorWeights")));
  }

  private static Stage stage(Json stage) {
    return stage
        .find("value")
        .<Stage>map(row -> new Stage.Value(Reference.exact(row)))
        .orElseGet(
            () ->
                new Stage.Derivative(
                    stage.get("derivativeAtStage").integer() - 1,
                    Reference.exact(stage.get("direction"))));
  }

  static Set<String> pairs() {
    return Reference.PAIRS.keys();
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void pairsEqualTheReferenceExactly(String name) {
    Json reference = Reference.PAIRS.get(name);
    Tableau tableau = Methods.named(name).tableau();

    assertThat(tableau.stages().stream().map(Stage::coefficients))
        .containsExactlyElementsOf(
            reference.get("a").list().stream().map(Reference::exact).toList());
    assertThat(tableau.weights()).isEqualTo(Reference.exact(reference.get("b")));
    assertThat(IntStream.range(0, tableau.stages().size()).mapToObj(tableau::node))
        .containsExactlyElementsOf(Reference.exact(reference.get("c")));
    assertThat(tableau.estimates()).hasSameSizeAs(reference.get("embedded").list());
  }

  @Test
  void formulasWithDifferencesShareTheTableauOfTheirLimit() {
    assertThat(Methods.RKN5.tableau()).isSameAs(Methods.RKD51.tableau());
    assertThat(Methods.RKN6.limit()).isSameAs(Methods.RKD61);
    assertThat(Methods.RKN6.needsDerivative()).isFalse();
    assertThat(Methods.RKD61.needsDerivative()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "5, 0, 1/2, node at 0",
    "5, 1/3, 1/3, inner nodes coincide",
    "5, 1, 1/3, α3 coincides with the node at 1",
    "5, 3/5, 1/3, α3 = 3/5 leaves",
    "5, 1/2, 9/10, last stage has no weight",
    "6, 1/3, 1, α4 coincides with the node at 1",
    "6, 1/2, 2/3, α3 = 1/2 leaves",
    "6, 1/3, 3/4, last derivative has no weight",
    "6, sqrt(2)/4, sqrt(3)/2, cannot be mixed"
  })
  void degenerateMembersAreRefusedWithTheReason(
      int stages, String alpha3, String alpha4, String reason) {
    BiFunction<Exact, Exact, Method> family = stages == 5 ? Methods::fiveStage : Methods::sixStage;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> family.apply(Exact.parse(alpha3), Exact.parse(alpha4)))
        .withMessageContaining(reason);
  }

  @Test
  void namesIgnoreCaseAndSlipsGetTheNearest() {
    assertThat(Methods.named("verner87")).isSameAs(Methods.Verner87);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Methods.named("DP45"))
        .withMessageContaining("Did you mean 'DP54'");
  }
}
