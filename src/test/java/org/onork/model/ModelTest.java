package org.onork.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.GenericProblem;
import org.onork.solver.Solver;

class ModelTest {
  private static final String CLEAN =
      "w = 0.5\nx'' = -w^2*x - 2*pi*x'/100\nx(0) = 1\nx'(0) = 0\nt = 0 .. 3\n";

  private static double[] solve(Model model) {
    return Solver.of(Methods.RKD6).withSteps(30).solve(model.problem()).finalState();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -2^2 | -4
          2^3^2 | 512
          2**-1 | 0.5
          8/4/2 | 1
          1 - 2 - 3 | -4
          0.1 + 0.2 | 0.3
          (-8)^3 + cbrt(-8) | -514
          ln(e) + log(1) | 1
          atan2(0, -1)/pi | 1
          min(1, 2) + max(1, 2)*sign(-3) + floor(-0.5) | -2
          √4 + 2⁻¹ + 9^1.5 | 29.5
          """)
  void expressionsMeanWhatTheyDoOnPaper(String expression, double value) {
    assertThat(Model.parse("y' = 0; t = 0..1; y(0) = " + expression).problem().initialState())
        .containsExactly(value);
  }

  @Test
  void thePendulumComesOutToTwentyFiveDigitsInDoubleDouble() {
    Arithmetic<DD> dd = Arithmetics.DOUBLE_DOUBLE;
    Model model = Model.parse("x'' = -sin(x); x(0) = 3; x'(0) = 0; t = 0..20");
    DD x =
        Solver.of(Methods.Verner87).withTolerance(1e-27).solve(model.problem(dd)).finalState(dd)[0];
    assertThat(x.subtract(dd.parse("0.3854534534243148013615557")).doubleValue())
        .isCloseTo(0, within(2e-25));
    assertThat(model.names()).containsExactly("x", "x'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t=0..3;x'(0)=0;x(0)=1;x''=-w^2*x-2*pi*x'/100;w=.5",
        "\n\n"
            + "\tω = 5.0E-1 # ω²\r\n"
            + "x″ = −ω²·x − 2π×x′/100\r"
            + "x(0)\u00A0=\u00A01;; x’(0) = 0\r\n"
            + "t = 0…3",
        "w₁ = 1/2; d²x/dτ² = -w1**2*x - 2*π*x'/100; x(0) = 1.; x'(0.0) = 0; τ = 0 ... 3",
        "w = 0.5; x''(t) = -w^2*x(t) - 2*pi*x'(t)/100; x(0) = 1; x'(0) = 0; t = 0..3"
      })
  void waysOfTypingGiveTheSameResult(String text) {
    assertThat(solve(Model.parse(text))).containsExactly(solve(Model.parse(CLEAN)));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void waysOfSavingGiveTheSameResult(String charset, boolean marked, @TempDir Path folder)
      throws IOException {
    String text =
        (marked ? "\uFEFF" : "")
            + CLEAN.replace("^2*", "²·").replace('\'', '’').replace("\n", "\r\n");
    Path file = Files.write(folder.resolve("problem.ode"), text.getBytes(charset));
    assertThat(solve(Model.read(file))).containsExactly(solve(Model.parse(CLEAN)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          y' = -rat*y; rate = 1; y(0) = 1; t = 0..1 | 7 | Did you mean 'rate'
          y' = sine(y); y(0) = 1; t = 0..1 | 6 | Did you mean 'sin
          y' = 2y; y(0) = 1; t = 0..1 | 7 | 2*y
          y' = 1/2π; y(0) = 1; t = 0..1 | 9 | operator is missing
          y' = y; y(0) = 0,5; t = 0..1 | 17 | comma is ambiguous
          y' = sin(0,5); y(0) = 1; t = 0..1 | 6 | write a point
          y' = y; y' = 2; y(0) = 1; t = 0..1 | 9 | given twice
          y' = y; y(0) = 1; y(0) = 2; t = 0..1 | 19 | given twice
          x'' = x; x(0) = 1; t = 0..1 | 1 | initial value of 'x'' is missing
          y' = y; y(0) = 1; z(0) = 2; t = 0..1 | 19 | equation is missing
          x' = 1; y' = 1; x(0) = 1; y(1) = 2; t = 0..1 | 29 | different time
          y' = y; y(1) = 1; t = 0..1 | 23 | different time
          y' = a; a = b; b = a; y(0) = 1; t = 0..1 | 20 | circular: 'a' needs 'b' needs 'a'
          y' = y; y(0) = t; t = 0..1 | 16 | must be a constant
          y' = (y; y(0) = 1; t = 0..1 | 6 | never closed
          y' = y; y(0) = 1; t = 0...5 | 24 | dots
          y' = y; y(0) = 9^9^9^9; t = 0..1 | 19 | not finite
          y' = 1/0; y(0) = 1; t = 0..1 | 7 | not finite
          y' = y; y(0) = 1e999999999; t = 0..1 | 16 | limit
          y' = y; y(0) = 1 | 17 | interval is missing
          y' = y; y(0) = 1; t = 0..1; exact y = y | 39 | not on the state
          dy/dx = y; y(0) = 1; t = 0..1 | 1 | independent variable
          """)
  void mistakesGetTheirPlaceAndCause(String text, int column, String cause) {
    for (Arithmetic<?> a : List.of(Arithmetics.DOUBLE, Arithmetics.QUAD, Arithmetics.HEX14)) {
      ModelException mistake =
          catchThrowableOfType(
              ModelException.class, () -> Model.parse("# first line\n" + text).problem(a));
      assertThat(mistake)
          .hasMessageContaining(cause)
          .hasMessageEndingWith("\n  " + " ".repeat(column - 1) + "^");
      assertThat(List.of(mistake.line(), mistake.column())).containsExactly(2, column);
    }
  }

  @Test
  void constantsAndTheEndCanBeOverridden() {
    Model model =
        Model.parse("y' = -k*y; k = 2*half; half = 1; y(0) = 1")
            .withConstant("half", "1/2")
            .withEnd("k");
    assertThat(solve(model)[0]).isCloseTo(Math.exp(-1), within(1e-11));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.withConstant("haf", "1"))
        .withMessageContaining("Did you mean 'half'");
  }

  @Test
  void aClosedFormGivesItsDerivativeToo() {
    Model model = Model.parse("x'' = -x; x(0) = 0; x'(0) = 1; t = 0..1; exact x = sin(t)");
    assertThat(model.exactAt(2, Arithmetics.DOUBLE))
        .containsExactly(Map.entry(0, Math.sin(2)), Map.entry(1, Math.cos(2)));
  }

  @Test
  void cornersTakeTheSideThatTheRunGoesTo() {
    Model model = Model.parse("y' = abs(y) + max(t, 0) - 1; y(0) = 0; t = 0..-1");
    assertThat(solve(model)[0]).isCloseTo(1 - Math.exp(-1), within(1e-11));
  }

  @ParameterizedTest
  @CsvSource({"kepler, 1e-18", "arenstorf, 1e-14"})
  void periodicProblemsReturnToTheirStart(String name, double bound) {
    Arithmetic<DD> dd = Arithmetics.DOUBLE_DOUBLE;
    GenericProblem<DD> problem = Models.named(name).interpreted(dd);
    DD[] end = Solver.of(Methods.Verner87).withTolerance(1e-21).solve(problem).finalState(dd);
    assertThat(
            IntStream.range(0, 4)
                .mapToDouble(
                    i -> Math.abs(end[i].subtract(problem.initialState()[i]).doubleValue()))
                .sum())
        .isLessThan(bound);
  }

  @Test
  void largeProblemsCompileAndAgreeWithTheInterpreter() {
    int n = 10_000;
    String sum =
        IntStream.range(0, n)
            .mapToObj(i -> "y" + i)
            .collect(Collectors.joining(" + ", "mean = (", ")/" + n + "\n"));
    String chain =
        IntStream.range(0, n)
                .mapToObj(i -> "c" + i + " = c" + (i + 1) + " + y" + i + "/1e4\n")
                .collect(Collectors.joining())
            + "c"
            + n
            + " = t\n";
    String equations =
        IntStream.range(0, n)
            .mapToObj(
                i -> "y" + i + "' = mean*c" + i + " - y" + i + "; y" + i + "(0) = " + i + "/1e4\n")
            .collect(Collectors.joining());
    Model model =
        Model.parse(
            sum
                + chain
                + equations
                + "z' = "
                + "sin(".repeat(300)
                + "z"
                + ")".repeat(300)
                + "; z(0) = 1; t = 0..1");
    Solver solver = Solver.of(Methods.RKD6).withSteps(2);
    assertThat(solver.solve(model.problem()).finalState())
        .containsExactly(solver.solve(model.interpreted(Arithmetics.DOUBLE)).finalState());
  }

  @Test
  void beyondTheLimitsTheRefusalNamesThem() {
    for (String value :
        List.of(
            "(".repeat(100_000) + "1",
            "-".repeat(100_000) + "1",
            "2^".repeat(100_000) + "1",
            "1".repeat(30_000),
            "1+".repeat(3_000_000) + "1")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Model.parse("y(0) = 1; t = 0..1; y' = " + value))
          .withMessageContaining("limit");
    }
  }
}
