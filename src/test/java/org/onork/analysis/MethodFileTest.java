package org.onork.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.method.Stage;
import org.onork.number.Exact;

class MethodFileTest {
  @Test
  void embeddedWeightsThatDoNotSumToOneGetANote() {
    String heun = "{\"a\": [[], [1]], \"b\": [0.5, 0.5], \"embedded\": [{\"b\": [%s]}]}";
    assertThat(MethodFile.parse("heun", heun.formatted("1, 0")).analysis().notes()).isEmpty();
    assertThat(MethodFile.parse("heun", heun.formatted("-0.5, 0.5")).analysis().notes())
        .anyMatch(note -> note.contains("do not sum to 1"));
  }

  private static final String RK4 =
      "{'order': 4, 'c': [0, '1/2', '1/2', 1], 'a': [[], ['1/2'], [0, '1/2'], [0, 0, 1]], 'b':"
          + " ['1/6', '1/3', '1/3', '1/6']}";

  private static MethodFile parse(String json) {
    return MethodFile.parse("mine", json.replace('\'', '"'));
  }

  private static String inDecimals(Method method, int digits) {
    Function<List<Exact>, String> row =
        entries ->
            entries.stream()
                .map(
                    x ->
                        x.toBigDecimal(new MathContext(digits))
                            .stripTrailingZeros()
                            .toPlainString())
                .toList()
                .toString();
    return "{'order': "
        + method.order()
        + ", 'a': "
        + method.tableau().stages().stream().map(Stage::coefficients).map(row).toList()
        + ", 'b': "
        + row.apply(method.tableau().weights())
        + "}";
  }

  @Test
  void rowsMayBeTriangularOrSquareAndTheFirstMayBeLeftOut() {
    for (String rows :
        List.of(
            "[['1/2'], [0, 0.5], [0, 0, 1]]",
            "[[0, 0, 0, 0], [0.5, 0, 0, 0], [0, 0.5, 0, 0], [0, 0, 1, 0]]")) {
      assertThat(parse("{'a': " + rows + ", 'b': ['1/6', '1/3', '1/3', '1/6']}").method().tableau())
          .isEqualTo(Methods.RK4.tableau());
    }
  }

  @Test
  void squareRootsAreExact() {
    String gill =
        "{'a': [[], ['1/2'], ['(sqrt(2)-1)/2', '1-sqrt(2)/2'], [0, '-sqrt(2)/2', '1+sqrt(2)/2']],"
            + " 'b': ['1/6', '(2-sqrt(2))/6', '(2+sqrt(2))/6', '1/6']}";
    assertThat(parse(gill).method().order()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"RK4, 3", "DP54, 8", "Fehlberg45, 16", "BS54, 10", "Verner87, 16", "Verner87, 500"})
  void decimalsAreJudgedToTheirDigits(String name, int digits) {
    Method method = Methods.named(name);
    Analysis analysis = parse(inDecimals(method, digits)).analysis();
    assertThat(analysis.formula().order()).isEqualTo(method.order());
    assertThat(analysis.formula().errorNorm())
        .isCloseTo(
            Analysis.of(method).formula().errorNorm(), withinPercentage(digits == 3 ? 10 : 0.01));
    assertThat(analysis.notes()).hasSize(1);
  }

  @Test
  void aSlipInALateDigitIsStillSeen() {
    assertThat(
            parse(
                    inDecimals(Methods.Fehlberg45, 16)
                        .replace("0.8793809740555303", "0.8793809740655303"))
                .method()
                .order())
        .isEqualTo(1);
  }

  @Test
  void aSlipLowersTheOrderAndItsRowIsNamed() {
    Analysis analysis = parse(RK4.replace("[0, '1/2'],", "[0, '1/3'],")).analysis();
    assertThat(analysis.formula().order()).isEqualTo(1);
    assertThat(analysis.failedConditions().keySet())
        .first()
        .extracting(RootedTree::condition)
        .isEqualTo("sum b_i c_i = 1/2");
    assertThat(analysis.notes()).singleElement().asString().contains("Row 3", "1/3", "1/2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          [0, 0, 1]] | [0, 1]] | entry 4 of 'a' is a ragged row
          [0, '1/2'], | [0, '1/2', 1], | entry 3 of entry 3 of 'a' lies on or above the diagonal
          '1/3', '1/6'] | '1/3'] | 'b' has 3 entries
          ['1/2'] | ['0,5'] | entry 1 of entry 2 of 'a' is wrong
          ['1/2'] | [null] | must be a number
          ['1/2'] | ['1e99'] | limit
          'b' | 'B' | lacks the key 'b'
          'order': 4 | 'order': 4, 'order': 5 | broken at line 1
          'order': 4 | 'format': 2 | later release
          """)
  void badFilesGetTheirPlace(String right, String wrong, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(RK4.replace(right, wrong)))
        .withMessageContaining(message);
  }

  @Test
  void anOversizedTableauIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse("{'a': " + Collections.nCopies(500, "[]") + ", 'b': [1]}"))
        .withMessageContaining("limit of 40");
  }

  @Test
  void allValidJsonIsRead() {
    MethodFile file = parse(RK4.replace("'order': 4", "'name': 'a\u2028b',\u2028'order': 4e0"));
    assertThat(file.analysis().statedOrder()).isEqualTo(4);
    assertThat(file.analysis().method().name()).matches("a[^b]b");
  }
}
