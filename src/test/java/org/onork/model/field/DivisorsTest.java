package org.onork.model.field;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onork.model.RandomExpressions;

class DivisorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1/y + 1/(1 - t) + 2/y | 2
          1/cos(y) + y/3 | 1
          1/(1 + y^2) + 1/exp(y) + 1/(2 + sin(y)) + 1/(t^2 + y^2)^1.5 | 0
          """)
  void onlyThoseThatCanChangeTheirSignAreListed(String slope, int count) {
    VectorField field = RandomExpressions.field("y' = " + slope + "; y(0) = 1");
    assertThat(Divisors.of(field.graph, field.slopes).size()).isEqualTo(count);
  }
}
