package org.onork.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.model.Model;
import org.onork.number.Arithmetics;

class FitTest {
  private static final double[] TIMES = {0, 3, 1, 1, 2, 5};

  private static double[] sampled(DoubleUnaryOperator function) {
    return Arrays.stream(TIMES).map(function).toArray();
  }

  /**
   * A straight line has the standard errors of every textbook. Here t has the mean 2 and Σ(t − 2)²
   * = 16.
   */
  @Test
  void aLineHasItsKnownStatistics() {
    double[] y = {1.1, 7.2, 2.8, 3.1, 4.9, 10.9};
    FitResult result =
        Fit.of(Model.parse("b = 1; y' = b; y(0) = 0"), "b", "y(0)").withData("y", TIMES, y).run();
    double slope = IntStream.range(0, 6).mapToDouble(i -> (TIMES[i] - 2) * y[i]).sum() / 16;
    double squares =
        IntStream.range(0, 6)
            .mapToDouble(i -> Math.pow(y[i] - 5 - slope * (TIMES[i] - 2), 2))
            .sum();
    FitResult.Parameter b = result.parameter("b");

    assertThat(result.hasConverged()).isTrue();
    assertThat(b.value()).isCloseTo(slope, within(1e-8));
    assertThat(result.sumOfSquares()).isCloseTo(squares, within(1e-10));
    assertThat(b.standardError()).isCloseTo(Math.sqrt(squares / 4 / 16), within(1e-9));
    assertThat((b.upper() - b.value()) / b.standardError()).isCloseTo(2.776445, within(1e-5));
    assertThat(result.correlation("b", "y(0)")).isCloseTo(-2 / Math.sqrt(40 / 6.0), within(1e-9));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void weightsGiveWeightedMeans() {
    Fit level = Fit.of(Model.parse("y' = 0; y(0) = 1; t = 0..1"), "y(0)");
    FitResult.Parameter stated =
        level
            .withData("y", new double[] {0, 1}, new double[] {1, 2}, new double[] {1, 2})
            .run()
            .parameter("y(0)");

    assertThat(stated.value()).isCloseTo(1.2, within(1e-8));
    assertThat(stated.standardError()).isCloseTo(Math.sqrt(0.8), within(1e-9));
    assertThat(
            level
                .withData("y", new double[] {0, 1}, new double[] {1, 2})
                .withRelativeWeights()
                .run()
                .parameter("y(0)")
                .value())
        .isCloseTo(1.2, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"double", "dd"})
  void anExpressionIsFittedFromFarAway(String precision) {
    Model model = Model.parse("k = 4; V = 0.1; A' = -k*A; C = A/V; A(0) = 100; t = 0..1");
    FitResult result =
        Fit.of(model, "k", "V")
            .withLogScale("k")
            .withArithmetic(Arithmetics.named(precision))
            .withData("C", TIMES, sampled(t -> 100 * Math.exp(-0.3 * t) / 40))
            .run();

    assertThat(result.hasConverged()).isTrue();
    assertThat(result.parameter("k").value()).isCloseTo(0.3, within(1e-7));
    assertThat(result.parameter("V").value()).isCloseTo(40, within(1e-5));
  }

  @Test
  void aTracedModelIsFittedBackward() {
    record Decay(double rate) {}
    Decay[] parts = {new Decay(1)};
    Model model = Model.trace((t, y, dy) -> dy[0] = -parts[0].rate * y[0], 5, new double[] {1}, 0);
    String name = model.constants().get(0);

    assertThat(name).endsWith("[0].rate");
    assertThat(
            Fit.of(model, name, "y[0](5)")
                .withData("y[0]", TIMES, sampled(t -> 2 * Math.exp(0.4 * (5 - t))))
                .run()
                .parameter(name)
                .value())
        .isCloseTo(0.4, within(1e-7));
  }

  @Test
  void aFitGoesThroughEvents() {
    Model model =
        Model.parse("e = 0.6; x'' = -2; x(0) = 1; x'(0) = 0; t = 0..2; when x < 0: x' := -e*x'");
    double[] times = {0.5, 1.3, 1.6, 2};
    double[] heights =
        Arrays.stream(times).map(t -> t < 1 ? 1 - t * t : (t - 1) * (1.6 - (t - 1))).toArray();

    assertThat(Fit.of(model, "e").withData("x", times, heights).run().parameter("e").value())
        .isCloseTo(0.8, within(1e-8));
  }

  /**
   * The solution 1/(1 − kt) has a pole within the data for every k above 0.2, where the first steps
   * lead.
   */
  @Test
  void aFailedTrialShortensTheStep() {
    FitResult result =
        Fit.of(Model.parse("k = 0.12; y' = k*y^2; y(0) = 1"), "k")
            .withData("y", TIMES, sampled(t -> 1 / (1 - 0.195 * t)))
            .run();
    assertThat(result.hasConverged()).isTrue();
    assertThat(result.parameter("k").value()).isCloseTo(0.195, within(1e-8));
  }

  @Test
  void whatTheDataCannotFixIsNamed() {
    Model model = Model.parse("a = 1; b = 2; c = 3; y' = -a*b*y; y(0) = 1");
    FitResult result =
        Fit.of(model, "a", "b", "c", "y(0)")
            .withData("y", TIMES, sampled(t -> 2 * Math.exp(-t) + 0.01 * Math.sin(9 * t)))
            .run();

    assertThat(result.hasConverged()).isTrue();
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("'a' and 'b' cannot be told apart"))
        .anyMatch(warning -> warning.contains("cannot determine 'c'"));
    assertThat(result.parameter("a").standardError()).isNaN();
    assertThat(result.parameter("y(0)").standardError()).isBetween(1e-4, 0.1);
  }

  @Test
  void aParameterOnItsBoundLeavesTheOthersAtTheirBest() {
    FitResult result =
        Fit.of(Model.parse("b = 0; y' = b; y(0) = 0"), "b", "y(0)")
            .withBounds("b", -1, 1.5)
            .withData("y", TIMES, sampled(t -> 1 + 2 * t))
            .run();

    assertThat(result.parameter("b").value()).isEqualTo(1.5);
    assertThat(result.parameter("y(0)").value()).isCloseTo(2, within(1e-7));
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("'b' lies on its upper bound");
  }

  @Test
  void aFitThatEndsEarlyOrCannotStartSaysSo() {
    Fit fit =
        Fit.of(Model.parse("k = 0.01; y' = k*y^2; y(0) = 1"), "k")
            .withData("y", TIMES, sampled(t -> 1 / (1 - 0.1 * t)));
    assertThat(fit.withMaxTrials(2).run().message()).contains("not converged in 2 trials");

    FitResult failed =
        Fit.of(Model.parse("k = 1; y' = k*y^2; y(0) = 1"), "k").withData("y", TIMES, TIMES).run();
    assertThat(failed.hasConverged()).isFalse();
    assertThat(failed.message()).contains("starting values");
  }

  @Test
  void badDataAreRefused() {
    Fit fit = Fit.of(Model.parse("k = 1; y' = k; y(0) = 1; t = 0..1"), "k", "y(0)");
    assertThatThrownBy(() -> fit.withData("y", new double[] {1}, new double[] {1}).run())
        .hasMessageContaining("fewer measurements");
    assertThatThrownBy(() -> fit.withData("y", new double[] {1, -1}, new double[] {1, 1}).run())
        .hasMessageContaining("before the start");
    assertThatThrownBy(() -> fit.withData("y", TIMES, TIMES).withRelativeWeights().run())
        .hasMessageContaining("measurement of 0");
  }

  @Test
  void headersAreMatchedToTheModel(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("d.csv"), "Run 7\nTime;Y (mg);note;sd(y);z\n0;1;a;1;NA\n1;2;b;2;\n");
    FitResult result =
        Fit.of(Model.parse("y' = 0; y(0) = 1; z = 2*y"), "y(0)").withData(file).run();

    assertThat(result.points()).hasSize(2);
    assertThat(result.parameter("y(0)").value()).isCloseTo(1.2, within(1e-8));
  }
}
