package org.onork.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Solution;
import org.onork.solver.Solver;

class TableTest {
  private static final String TABLE = "xs = [0, 1, 2.5, 4]; ys = [1.5, 2, 0, 3]; ";

  @TempDir Path folder;

  private static Solution solve(String text) {
    return Solver.of(Methods.Auto).solve(Model.parse(text).problem());
  }

  static Stream<Arguments> runs() {
    return Methods.all().stream()
        .filter(Method::isAdaptive)
        .map(method -> Arguments.of(method, "double"));
  }

  static Stream<Arguments> others() {
    return Stream.of(
            Methods.Taylor, Methods.Extrapolation, Methods.Adams, Methods.Radau, Methods.RKD6)
        .flatMap(
            method ->
                Stream.of("double", "dd", "quad", "hex14")
                    .map(precision -> Arguments.of(method, precision)));
  }

  /**
   * The integrals are sums of trapezoids, of rectangles, and of Hermite's rule h (y0 + y1)/2 + h²
   * (d0 − d1)/12 with the end slopes 37/30 and 11/3.
   */
  @ParameterizedTest
  @MethodSource({"runs", "others"})
  void integralsAreExactInBothDirections(Method method, String precision) {
    double cubic = 5.5 + 37 / 30.0 / 12 - 2.25 * 11 / 3 / 12;
    for (String interval :
        List.of("a(0)=0; b(0)=0; c(0)=0; t=0..4", "a(4)=0; b(4)=0; c(4)=0; t=4..0")) {
      Model model =
          Model.parse(
              TABLE
                  + "a' = interp(t, xs, ys); b' = previous(t, xs, ys); c' = pchip(t, xs, ys); "
                  + interval);
      Solution solution =
          Solver.of(method).withTolerance(1e-9).solve(model.problem(Arithmetics.named(precision)));
      int sign = interval.endsWith("4") ? 1 : -1;

      assertThat(solution.finalState())
          .containsExactly(new double[] {sign * 5.5, sign * 4.5, sign * cubic}, within(1e-7));
      assertThat(solution.warnings()).noneMatch(warning -> warning.contains("table"));
    }
  }

  @Test
  void dataAreExactDecimals() throws IOException {
    Files.writeString(folder.resolve("u.csv"), "t;u\n0;0,1\n0,3;0,7\n");
    Files.writeString(
        folder.resolve("p.ode"),
        "y' = interp(t, column(\"u.csv\", \"T\"), column(\"u.csv\", 2)); y(0) = 0; t = 0..0.3");
    Arithmetic<Apfloat> a = Arithmetics.digits(50);

    Apfloat y =
        Solver.of(Methods.RKD6)
            .withSteps(1)
            .solve(Model.read(folder.resolve("p.ode")).problem(a))
            .finalState(a)[0];

    assertThat(a.subtract(y, a.of(new BigDecimal("0.12"))).doubleValue())
        .isCloseTo(0, within(1e-48));
  }

  /** From 0, y′ = 1 + y reaches 1 at ln 2, and y′ = 2 then goes on. */
  @Test
  void theArgumentMayBeTheStateAndATableMayHoldConstants() {
    Model model =
        Model.parse("k = 1; y' = interp(y, [0, 1, 9], [1, 1 + k, 2]); y(0) = 0; t = 0..0.5");
    assertThat(Solver.of(Methods.Auto).solve(model.withEnd("2").problem()).finalState()[0])
        .isCloseTo(1 + 2 * (2 - Math.log(2)), within(1e-9));
    // Before the knot, y = (e^(kt) − 1)/k.
    assertThat(
            Solver.of(Methods.Auto).solve(model.withSensitivities("k").problem()).finalState()[1])
        .isCloseTo(1 - Math.exp(0.5) / 2, within(1e-9));
  }

  @Test
  void sensitivitiesJumpAtAKnot() {
    // The knot at 1 is reached at 1/k, so y = 1 + 3k (1 − 1/k) at the end.
    Model model =
        Model.parse("k = 2; y' = k*previous(y, [0, 1, 9], [1, 3, 3]); y(0) = 0; t = 0..1")
            .withSensitivities("k", "y(0)");
    assertThat(Solver.of(Methods.Auto).solve(model.problem()).finalState())
        .containsExactly(new double[] {4, 3, 3}, within(1e-9));

    Model moved =
        Model.parse("s = 0.4; y' = previous(t, [0, s, 1], [1, 3, 3]); y(0) = 0; t = 0..1");
    assertThat(
            Solver.of(Methods.Auto)
                .solve(moved.withSensitivities("s").withConstant("s", 0.25).problem())
                .finalState())
        .containsExactly(new double[] {2.5, -2}, within(1e-9));
  }

  @Test
  void aStateSlidesAlongAKnot() {
    assertThat(
            solve("y' = previous(y, [0, 1, 2], [1, -1, -1]); y(0) = 0.5; t = 0..3").finalState()[0])
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void aConditionMayReadATable() {
    Solution solution =
        solve(TABLE + "y' = 1; y(0) = 0; t = 0..4; when interp(t, xs, ys) < 1: stop");
    assertThat(solution.finalTime()).isCloseTo(1.75, within(1e-12));
  }

  @Test
  void leavingTheTableIsWarnedOf() {
    Solution solution = solve(TABLE + "y' = interp(t, xs, ys); y(-1) = 0; t = -1..5");
    assertThat(solution.finalState()[0]).isCloseTo(1.5 + 5.5 + 3, within(1e-9));
    assertThat(solution.warnings())
        .singleElement()
        .asString()
        .contains("interp(t, xs, ys)", "outside", "0 to 4");
    assertThat(solve(TABLE + "y' = if(t < 4, interp(t, xs, ys), 0); y(0) = 0; t = 0..5").warnings())
        .isEmpty();
  }

  @Test
  void listsComeFromJavaAndDriveASchedule() {
    Model model =
        Model.parse(
            "y' = 0; y(0) = 0; t = 0..9; at t = times[i]: y := y + doses[i] for i ="
                + " 1..length(times)",
            Map.of("times", List.of(1, 2.5), "doses", List.of(0.1, 0.2)));
    assertThat(Solver.of(Methods.Auto).solve(model.problem()).finalState()[0])
        .isCloseTo(0.3, within(1e-15));
    assertThat(
            Solver.of(Methods.Auto)
                .solve(model.withConstant("doses[2]", 5).problem())
                .finalState()[0])
        .isCloseTo(5.1, within(1e-14));
  }

  @Test
  void theNewWordsRemainFreeAsNames() {
    assertThat(
            solve(
                    "length = 2; column = 3; previous(x) = x + 1; interp' ="
                        + " previous(length*column); interp(0) = 0; t = 0..1")
                .finalState()[0])
        .isCloseTo(7, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "interp(t, column(\"d.csv\", \"x\"), [1, 2, 3]) | d.csv, line 4",
        "interp(t, [1, 2, 3], column(\"d.csv\", \"y\")) | d.csv, line 3: 'two'",
        "length(column(\"d.csv\", \"z\")) | Unknown column 'z'",
        "length(column(\"e.csv\", \"z\")) | There is no file",
        "length(column(d, x)) | A list is needed",
        "column(\"d.csv\") | A column needs a file and a header",
        "interp(t, [1, 2], [1, 2, 3]) | equally long",
        "interp(t, [1, 2], [1, y]) | must be constant",
        "2*[1, 2] | A list cannot stand in a formula",
        "u[floor(t)]; u = [1, 2] | previous(x, xs, ys)"
      })
  void mistakesAreNamed(String slope, String message) throws IOException {
    Files.writeString(folder.resolve("d.csv"), "x,y\n0,1\n1,two\n1,3\n");
    assertThatThrownBy(() -> Model.parse("y(0) = 0; t = 0..1; y' = " + slope, folder))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @Test
  void textAloneOpensNoFile() throws IOException {
    Path file = Files.writeString(folder.resolve("d.csv"), "x\n1\n");
    assertThatThrownBy(() -> Model.parse("y' = 1; y(0) = 0; xs = column(\"" + file + "\", \"x\")"))
        .hasMessageContaining("may not read files");
  }
}
