package org.onork.model.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.ModelException;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.solver.Solver;

class ParserTest {
  @Test
  void theDeepestTextFitsASmallStack() throws Exception {
    String text =
        "y' = " + "if(y < 0, 1, ".repeat(395) + "2" + ")".repeat(395) + "; y(0) = 1; t = 0..1";
    FutureTask<Model> reading = new FutureTask<>(() -> Model.parse(text));
    new Thread(null, reading, "small", 256 << 10).start();
    assertThat(Solver.of(Methods.RK4).withSteps(1).solve(reading.get().problem()).finalState()[0])
        .isCloseTo(3, within(1e-14));
  }

  private static final String CLEAN =
      "w = 0.5\nx'' = -w^2*x - 2*pi*x'/100\nx(0) = 1\nx'(0) = 0\nt = 0 .. 3\n";

  private static double[] solve(Model model) {
    return Solver.of(Methods.RKD6).withSteps(30).solve(model.problem()).finalState();
  }

  private static final String EVERYTHING = "src/test/resources/compatibility/language.ode";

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

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-32LE", "windows-1252"})
  void encodingsAndLineEndsDoNotMatter(String charset, @TempDir Path folder) throws IOException {
    String text = Files.readString(Path.of(EVERYTHING));
    Solver solver = Solver.of(Methods.RKD6);
    for (String end : List.of("\r\n", "\r")) {
      Path file =
          Files.write(
              folder.resolve("a.ode"),
              ((charset.contains("32") ? "\uFEFF" : "")
                      + text.replace("\n", end).replace('\'', '’'))
                  .getBytes(charset));
      assertThat(solver.solve(Model.read(file).problem()).finalState())
          .containsExactly(solver.solve(Model.parse(text).problem()).finalState());
    }
  }

  @Property(seed = "23", tries = 10_000)
  void mutatedTextGivesAProblemOrALocatedMistake(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> pieces =
        List.of(
            "'", "(", ")", "=", "^", "..", ".", ",", ";", "\n", "#", "-", "/", "*", "0", "9e9", "t",
            "x", "y", "e", "d", "exact ", "sin", "²", "⁻", "π", "√", " ", "\uD83D", "\u0000",
            "(t)");
    StringBuilder text =
        new StringBuilder(
            Models.named(Models.names().get(random.nextInt(8))).text().replaceAll("#.*\n", ""));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(3),
          random.nextInt(4) == 0 ? "" : pieces.get(random.nextInt(pieces.size())));
    }
    try {
      Model model = Model.parse(text.toString());
      Arithmetic<?> arithmetic = random.nextInt(8) == 0 ? Arithmetics.DOUBLE : Arithmetics.QUAD;
      assertThat(model.problem(arithmetic).dimension()).isEqualTo(model.names().size());
    } catch (ModelException mistake) {
      assertThat(mistake.line()).isBetween(1, text.toString().split("\n", -1).length);
      assertThat(mistake).hasMessageEndingWith("^");
    }
  }

  @Property(seed = "24", tries = 4000)
  void mutatedTextWithArraysAndEventsGivesAProblemOrALocatedMistake(@ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    List<String> pieces =
        List.of(
            "'", "(", ")", "[", "]", "=", ":", ":=", "<", "==", "..", ",", ";", "\n", "-", "0",
            "9e9", "t", "i", "u", "n", " for ", " if ", " and ", "not ", "when ", "at ", "sum",
            "ramp", "[1]", "(t)", "");
    StringBuilder text =
        new StringBuilder(Files.readString(Path.of(EVERYTHING)).replaceAll(" *#.*", ""));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(4), pieces.get(random.nextInt(pieces.size())));
    }
    try {
      Model model = Model.parse(text.toString());
      assertThat(model.problem(Arithmetics.QUAD).dimension()).isEqualTo(model.names().size());
    } catch (ModelException mistake) {
      assertThat(mistake).hasMessageEndingWith("^");
    }
  }
}
