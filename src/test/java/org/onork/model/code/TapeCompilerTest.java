package org.onork.model.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.model.RandomExpressions;
import org.onork.model.field.VectorField;
import org.onork.number.Arithmetics;

class TapeCompilerTest {
  /** Compares compiled f and Df with the interpreter's, at a random point. */
  private static void assertSameBits(String text, Random random) {
    VectorField field = RandomExpressions.field(text);
    int n = field.slopes.length;
    double t = random.nextDouble();
    double[] y = random.doubles(n, -1, 1).toArray();
    double[] v = random.doubles(n, -1, 1).toArray();
    double[] compiled = new double[n];
    field.equations.compiled(false).with(List.of()).evaluate(t, y, compiled);
    assertThat(compiled).containsExactly(interpreted(field.equations, t, y, y), within(0.0));
    field.derivative(false).compiled(true).with(List.of()).evaluate(t, y, v, compiled);
    assertThat(compiled)
        .containsExactly(interpreted(field.derivative(false), t, y, v), within(0.0));
  }

  private static Double[] interpreted(Tape tape, double t, double[] y, double[] v) {
    Double[] results = new Double[y.length];
    new TapeRunner<>(tape, Arithmetics.DOUBLE, List.of()).run(t, boxed(y), boxed(v), results);
    return results;
  }

  private static Double[] boxed(double[] values) {
    return Arrays.stream(values).boxed().toArray(Double[]::new);
  }

  @Property(seed = "22", tries = 400)
  void randomEquationsGiveTheBitsOfTheInterpreter(@ForAll long seed) {
    Random random = new Random(seed);
    assertSameBits(RandomExpressions.text(random), random);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(u[mod(i, n) + 1] - u[mod(i - 3, n) + 1])*u[mod(i - 2, n) + 1] - u[i] + 8",
        "if(i > 1, c[i-1], 0) - c[i] + sin(t*i)*mean + if(u[i] > 0, log(u[i]), u[mod(7*i, n) + 1])"
      })
  void loopsGiveTheBitsOfTheInterpreter(String slope) {
    String text =
        "n = 2500; mean = sum(u[j] for j = 1..n)/n; c[i] = tanh(u[i]) + if(i > 1, c[i-1]/2, 0)"
            + " for i = 1..n; u[i]' = "
            + slope
            + " for i = 1..n; u[i](0) = sin(i) for i = 1..n; t = 0..0.1";
    assertSameBits(text, new Random(1));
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
    String text =
        sum
            + chain
            + equations
            + "z' = "
            + "sin(".repeat(300)
            + "z"
            + ")".repeat(300)
            + "; z(0) = 1; t = 0..1";
    assertSameBits(text, new Random(1));
  }
}
