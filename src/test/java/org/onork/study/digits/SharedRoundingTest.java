package org.onork.study.digits;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onork.model.Model;
import org.onork.number.Arithmetics;
import org.onork.study.ConfirmedSolution;
import org.onork.study.CorrectDigits;

class SharedRoundingTest {
  @Test
  void twoRunsInDoubleDoubleConfirmAPlainProblem() {
    ConfirmedSolution e = CorrectDigits.of(24).solve(Model.parse("y' = y; y(0) = 1; t = 0..1"));

    assertThat(e.arithmetic()).isEqualTo(Arithmetics.DOUBLE_DOUBLE);
    assertThat(e.values(e.last()).get(0).toString()).isEqualTo("2.71828182845904523536029");
  }

  @ParameterizedTest
  @CsvSource({
    "y' = (sqrt(2) + 1e-29*sqrt(3) - sqrt(2))*1e29; y(0) = 0; t = 0..1, 1.7320508",
    "y' = 1; y(0) = 1e-29*sqrt(3) - pi; t = 0..pi, 1.7320508e-29"
  })
  void digitsThatBothRunsWouldLoseAreLeftToDecimals(String text, double expected) {
    ConfirmedSolution found = CorrectDigits.of(8).solve(Model.parse(text));

    assertThat(found.values(found.last()).get(0).doubleValue()).isEqualTo(expected);
  }
}
