package org.onork.model.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.ModelException;
import org.onork.model.Models;
import org.onork.solver.Solver;

class ResolverTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
f(x) = f(x - 1); y' = f(y); y(0) = 1                     | 8  | calls itself
f(x) = x + kk; y' = f(y); y(0) = 1                       | 12 | is called on line 1, column 21
f(x) = x; y' = f(y, 1); y(0) = 1                         | 16 | takes one argument
u[i]' = u[i+1] for i = 1..3; u[i](0) = 0 for i = 1..3    | 9  | 'u[4]' is used
u[i]' = u[i/2] for i = 1..3; u[i](0) = 0 for i = 1..3    | 11 | Here i = 1
u[i]' = u for i = 1..3; u[i](0) = 0 for i = 1..3         | 9  | is an array
u[i]' = 1 for i = 1..3; u[i](0) = 0 for i = 1..2         | 1  | 'u[3]' is missing
u[i]' = 1 for i = 1..1e9; u[1](0) = 0                    | 1  | limit of 200000 equations
y' = sum(y for j = 1..1e5, k = 1..1e5); y(0) = 1         | 35 | limit
y' = i*y; y(0) = 1                                       | 6  | imaginary parts
y' = if(y, 1, 2); y(0) = 1                               | 9  | condition is needed
y' = if(1 > 2, kk, 2); y(0) = 1                          | 16 | Unknown name
y' = 1; y(0) = 1; k = 1; when y > 2: k := 2              | 38 | q' = 0
y' = 1; y(0) = 1; when y > 2: y = 2                      | 31 | ':='
y' = 1; y(0) = 1; at t = 0..1 every 0: y := 2            | 37 | positive
y' = 1; y(0) = 1; at t = 0..1 every 1e-9: y := 2         | 37 | limit
y' = 1; y(0) = 1; at x = 1: y := 2                       | 22 | independent variable
""")
  void mistakesGetTheirPlaceAndCause(String text, int column, String cause) {
    ModelException mistake =
        catchThrowableOfType(
            ModelException.class, () -> Model.parse(text + "; t = 0..1").problem());
    assertThat(mistake).hasMessageContaining(cause);
    assertThat(mistake.column()).isEqualTo(column);
  }

  @Test
  void settingsResizeArraysAndReplaceInitialValues() {
    Model heat = Models.named("heat").withConstant("n", "3").withConstant("u[2](0)", "7");
    assertThat(heat.names()).containsExactly("u[1]", "u[2]", "u[3]");
    assertThat(heat.problem().initialState())
        .containsExactly(new double[] {Math.sqrt(0.5), 7, Math.sqrt(0.5)}, within(1e-15));
  }

  @Test
  void thePleiadesAreTheSameWithArrays() {
    Map<String, Double> ends = new HashMap<>();
    for (String name : List.of("pleiades", "pleiades-arrays")) {
      Model model = Models.named(name);
      double[] end =
          Solver.of(Methods.RKD8).withTolerance(1e-12).solve(model.problem()).finalState();
      IntStream.range(0, end.length)
          .forEach(
              i ->
                  ends.merge(
                      model.names().get(i).replaceAll("[\\[\\]]", ""), end[i], (p, q) -> p - q));
    }
    assertThat(ends.values())
        .hasSize(28)
        .allSatisfy(gap -> assertThat(gap).isCloseTo(0, within(1e-8)));
  }
}
