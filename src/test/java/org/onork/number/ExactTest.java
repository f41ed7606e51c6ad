package org.onork.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactTest {
  @Test
  void theGoldenRatioSolvesItsEquation() {
    Exact phi = Exact.parse("(1 + sqrt(5)) / 2");
    assertThat(phi.multiply(phi)).isEqualTo(phi.add(Exact.ONE));
    assertThat(Exact.ONE.divide(phi)).isEqualTo(phi.subtract(Exact.ONE));
    assertThat(phi.doubleValue()).isEqualTo(1.618033988749895);
  }

  @ParameterizedTest
  @CsvSource({
    "0.125, 1/8",
    "sqrt(8), 2*sqrt(2)",
    "sqrt(1/2), sqrt(2)/2",
    "sqrt(9/4), 3/2",
    "−2√3, -2*sqrt(3)",
    "1e-2, 1/100",
    "(4-2*sqrt(5))/6, (2-sqrt(5))/3"
  })
  void textIsReadToLowestTerms(String text, String canonical) {
    assertThat(Exact.parse(text)).hasToString(canonical).isEqualTo(Exact.parse(canonical));
  }

  @Test
  void cancellingPartsKeepTheirSignAndDigits() {
    Exact tiny = Exact.parse("665857 - 470832*sqrt(2)");
    assertThat(tiny.signum()).isEqualTo(1);
    assertThat(tiny.doubleValue())
        .isCloseTo(1 / (665857 + 470832 * Math.sqrt(2)), withinPercentage(1e-13));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "1/0", "0,5", "sqrt(-1)", "sqrt(2)+sqrt(3)", "(1", "1 2", "1e999999999", "x"})
  void badTextIsRefused(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Exact.parse(text))
        .withMessageContaining("is not a number");
  }
}
