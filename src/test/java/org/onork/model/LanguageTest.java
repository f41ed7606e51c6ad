package org.onork.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Solution;
import org.onork.solver.Solver;
import org.onork.solver.Typed;

class LanguageTest {
  private static final String EVERYTHING = "src/test/resources/compatibility/language.ode";

  /** Each is a problem, and the value of its first component at the end. */
  private static final String CLOSED_FORMS =
"""
c' = if(8 < t and t < 9 or t >= 20, 100, 0) - c; c(0) = 0; t = 0..24 | 100*(exp(-15) - exp(-16) + 1 - exp(-4))
y' = if(x > 0, x^2*sqrt(1 + x)/sqrt(1 + x), 0) + if(x > 1, abs(log(x)), 0); x' = 1; x(0) = -2; y(0) = 1; t = 0..4 | 8/3 + 2*log(2)
y' = if(y > 0, -1, 1) + t/4; y(0) = 1; t = 0..6 | 1/2
y' = heaviside(t - 1) + ceil(t) + mod(t, -0.75); y(0) = 0; t = 0..1.5 | 2.5 - 0.5625
y' = 2*exp(-t^2)/sqrt(pi) + erf(t); y(0) = 0; t = 0..1 | 2*erf(1) + (exp(-1) - 1)/sqrt(pi)
y' = log1p(t) + expm1(t) + log2(1 + t) + log10(1 + t); y(0) = 0; t = 0..1 | (2*log(2) - 1)*(1 + 1/log(2) + 1/log(10)) + e - 2
y' = asinh(t) + acosh(t + 2) + atanh(t/2) + t/hypot(t, 1); y(0) = 0; t = 0..1 | log(1 + √2) + 3*log(3 + √8) - √8 - 2*log(2 + √3) + √3 + log(3)/2 + log(3/4)
m = [1, 2, 3]; x[i]'' = sum(m[j]*(x[j] - x[i]) for j = 1..3 if j != i) for i = 1..3; x[i](0) = i for i = 1..3; x[i]'(0) = 0 for i = 1..3; t = 0..1 | 7/3 - 4/3*cos(√6)
u[i]' = u[i-1] - 2*u[i] + u[i+1] for i = 1..5; u[0] = 0; u[6] = 0; u[i](0) = sin(pi*i/6) for i = 1..5; t = 0..1 | exp(√3 - 2)/2
h'' = -2; h(0) = 1; h'(0) = 0; when h < 0: h' := -h'/2; when h' < 0: record; t = 0..2.25 | 1/16
h'' = -2; h(0) = 1; h'(0) = 0; when h < 0: h' := -h'/2; t = 0..-2.25 | 1/16
x' = -x; x(0) = 0; at t = 0, 1..3 every 1: x := x + 1; t = 0..3 | 1 + exp(-1) + exp(-2) + exp(-3)
x' = x; x(0) = 0; at t = -3..0 every 1.5: x := x + 1; t = 0..-3 | 1 + exp(-1.5) + exp(-3)
x' = if(on >= 1, 1, -2); on' = 0; x(0) = 0; on(0) = 1; when x > 1 and on == 1: on := 0; when x < 0 and on < 1: on := 1; t = 0..3.25 | 1/4
x' = 1; x(0) = 0; when 8 < t < 8.01: stop; t = 0..100 | 8
x' = 1; x(0) = -1; when x > 0 and log(x) > 1: stop; t = 0..9 | e
""";

  static Stream<Arguments> cases() {
    return CLOSED_FORMS
        .lines()
        .map(line -> line.split(" \\| "))
        .flatMap(parts -> Typed.kinds().map(method -> Arguments.of(method, parts[0], parts[1])));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachFormWorksWithEachKindOfMethod(Method method, String text, String expected) {
    Solution solution = Solver.of(method).solve(Model.parse(text).problem());
    assertThat(Typed.error(solution, expected, Arithmetics.QUAD)).isLessThan(1e-7);
  }

  static Stream<Arguments> forms() {
    return CLOSED_FORMS.lines().map(line -> Arguments.of((Object[]) line.split(" \\| ")));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void eachFormWorksInWidePrecisions(String text, String expected) {
    for (Arithmetic<?> a : List.of(Arithmetics.DOUBLE_DOUBLE, Arithmetics.digits(45))) {
      Solution solution = Solver.of(Methods.Auto).solve(Model.parse(text).problem(a));
      assertThat(Typed.error(solution, expected, a))
          .isLessThan(Math.pow(10, 7 - a.decimalDigits()));
    }
  }

  /** The values are from the tables of Abramowitz and Stegun. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
erf(0.5) | 0.5204998778
erf(-2) | -0.9953222650
asinh(-1) | -0.8813735870
acosh(2) | 1.3169578969
atanh(0.5) | 0.5493061443
log1p(1e-40)*1e40 + expm1(1e-20)*1e20 | 2
floor(log10(1000)) + floor(log2(2^29)) | 32
mod(-1, 3) + mod(1, -3) + mod(5.5, 2) + ceil(-1.5) + pow(2, 3) | 8.5
""")
  void functionsHaveTheirValues(String expression, double value) {
    for (Arithmetic<?> a :
        Arithmetics.all().stream().filter(each -> each.decimalDigits() > 12).toList()) {
      assertThat(Model.parse("y' = 0; y(0) = 0").evaluate(expression, a).doubleValue())
          .as(a.name())
          .isCloseTo(value, within(1e-10));
    }
  }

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
  void eventsAtOneMomentActInOrderAndAssignmentsReadTheOldState() {
    Model model =
        Model.parse(
            "x' = 0; y' = 0; x(0) = 1; y(0) = 2; t = 0..2; at t = 1: x := y, y := x; when t >= 1: x"
                + " := 10*x; at t = 1: record");
    for (Solver solver : List.of(Solver.of(Methods.RKD8), Solver.of(Methods.RK4).withSteps(3))) {
      Solution solution = solver.solve(model.problem());
      assertThat(solution.finalState()).containsExactly(20, 1);
      assertThat(solution.events().stream().map(event -> event.state().value(0)))
          .containsExactly(1.0, 2.0, 20.0);
    }
  }

  @Test
  void aLoopMakesOneEventForEachElementIfTheConditionNeedsIt() {
    Model model =
        Model.parse(
            "v[i]' = i for i = 1..3; v[i](0) = 0 for i = 1..3; t = 0..1.1; when v[i] > 1: v[i] := 0"
                + " for i = 1..3");
    assertThat(model.events()).hasSize(3);
    assertThat(Solver.of(Methods.RKD6).solve(model.problem()).finalState())
        .containsExactly(new double[] {0.1, 0.2, 0.3}, within(1e-12));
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(u[mod(i, n) + 1] - u[mod(i - 3, n) + 1])*u[mod(i - 2, n) + 1] - u[i] + 8",
        "if(i > 1, c[i-1], 0) - c[i] + sin(t*i)*mean + if(u[i] > 0, log(u[i]), u[mod(7*i, n) + 1])"
      })
  void loopsGiveTheBitsOfTheInterpreter(String slope) {
    Model model =
        Model.parse(
            "n = 2500; mean = sum(u[j] for j = 1..n)/n; c[i] = tanh(u[i]) + if(i > 1, c[i-1]/2, 0)"
                + " for i = 1..n; u[i]' = "
                + slope
                + " for i = 1..n; u[i](0) = sin(i) for i = 1..n; t = 0..0.1");
    Solver solver = Solver.of(Methods.RKD6).withSteps(2);
    assertThat(solver.solve(model.problem()).finalState())
        .containsExactly(solver.solve(model.interpreted(Arithmetics.DOUBLE)).finalState());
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

  @Property(seed = "24", tries = 4000)
  void mutatedTextGivesAProblemOrALocatedMistake(@ForAll long seed) throws IOException {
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
