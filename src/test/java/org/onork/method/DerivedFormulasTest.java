package org.onork.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.analysis.Analysis;
import org.onork.analysis.MethodFile;
import org.onork.model.Model;
import org.onork.number.Exact;
import org.onork.solver.Solver;
import org.onork.support.Texts;

/**
 * The formulas that are derived by linear algebra, against coefficients that were found
 * independently.
 */
class DerivedFormulasTest {
  private static List<Exact> row(String text) {
    return Arrays.stream(text.split(" ")).map(Exact::parse).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"RKD8", "RKD10"})
  void theHighOrdersAreTheReferenceTableaux(String name) {
    MethodFile reference =
        MethodFile.parse("reference", Texts.resource(getClass(), "/reference/" + name + ".json"));
    assertThat(Methods.named(name).tableau()).isEqualTo(reference.method().tableau());
    assertThat(reference.method().order()).isEqualTo(Methods.named(name).order());
  }

  @Test
  void aFileOfRoundedDecimalsIsJudgedToItsDigits() {
    String rounded =
        Pattern.compile("-?[0-9]+/[0-9]+")
            .matcher(Texts.resource(getClass(), "/reference/RKD8.json"))
            .replaceAll(
                fraction ->
                    Exact.parse(fraction.group())
                        .toBigDecimal(MathContext.DECIMAL64)
                        .toPlainString());
    Analysis analysis = MethodFile.parse("rounded", rounded).analysis();
    assertThat(analysis.formula().order()).isEqualTo(8);
    assertThat(analysis.embedded().get(0).formula().order()).isEqualTo(6);
    assertThat(
            Solver.of(analysis.method())
                .solve(Model.parse("y' = y*cos(t); y(0) = 1; t = 0..9").problem())
                .finalState()[0])
        .isCloseTo(Math.exp(Math.sin(9)), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "2/5, 8/25, -4 15/4, -36 55/2 -1, 1/8 0 125/216 8/27 -1/36",
    "9/20, 12/25, -63/20 11/4, -154/5 62/3 -1, 1/9 4/27 500/1089 1-1/9-4/27-500/1089 -5/198"
  })
  void theSecondFiveStageCaseHasItsCoefficients(
      String alpha3, String third, String fourth, String direction, String weights) {
    Method method = Methods.fiveStageMergedAtEnd(Exact.of(1, 4), Exact.parse(alpha3));
    List<Stage> stages = method.tableau().stages();
    assertThat(stages.get(2).coefficients()).endsWith(Exact.parse(third));
    assertThat(stages.get(3).coefficients().subList(1, 3)).isEqualTo(row(fourth));
    assertThat(stages.get(4).coefficients().subList(1, 4)).isEqualTo(row(direction));
    assertThat(method.tableau().weights()).isEqualTo(row(weights));
    assertThat(Analysis.of(method).formula().order()).isEqualTo(5);
    assertThat(
            Solver.of(method)
                .solve(Model.parse("y' = y*cos(t); y(0) = 1; t = 0..9").problem())
                .finalState()[0])
        .isCloseTo(Math.exp(Math.sin(9)), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "DP54, 3/10 4/5 8/9 1/40",
    "DP54S, 1/3 5/9 2/3 -1/50",
    "DP54C, 3/10 6/13 2/3 1/40",
    "HHEq1, 1/3 1/2 3/5 1/10",
    "HHEq2, 3/13 5/9 3/4 1/12",
    "HHEq3, 11/30 55/56 9/10 -1/10"
  })
  void dormandAndPrincesFamilyHoldsSixOfThePairs(String name, String parameters) {
    List<Exact> p = row(parameters);
    assertThat(Methods.dormandPrince(p.get(0), p.get(1), p.get(2), p.get(3)).tableau())
        .isEqualTo(Methods.named(name).tableau());
  }

  @Test
  void aDegenerateChoiceIsRefusedWithItsCause() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Methods.fiveStageMergedAtEnd(Exact.of(1, 4), Exact.of(1, 2)))
        .withMessageContaining("α3 = 2/5");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Methods.dormandPrince(Exact.of(1, 2), Exact.of(1, 2), Exact.of(3, 4), Exact.ONE))
        .withMessageContaining("order conditions");
  }

  @Test
  void theStoredOrderTenFollowsFromItsParameters() {
    assertThat(Methods.RKD10.tableau()).isEqualTo(OrderTen.tableau());
  }
}
