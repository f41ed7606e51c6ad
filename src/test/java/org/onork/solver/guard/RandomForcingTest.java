package org.onork.solver.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.model.Model;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.solver.ModelRuns;
import org.onork.solver.Solver;

/**
 * Composes forcings from sign, abs, floor, min and max, with random widths, places and units, and
 * checks them against their closed forms. {@code -Dforcings=2000} runs more of them.
 */
class RandomForcingTest {
  private static final List<Method> METHODS = ModelRuns.methods().toList();

  /** A forcing as text in the variable x, and its integral from 0 to x. */
  private record Shape(String text, DoubleUnaryOperator integral) {}

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("forcings", 200));
  }

  private static double clamp(double x, double low, double high) {
    return Math.max(low, Math.min(high, x));
  }

  /** Pulses of width 1 and waves of period 1, each with an integral that stays below 1. */
  private static Shape shape(int kind) {
    return switch (kind) {
      case 0 -> new Shape("(sign(x) - sign(x - 1))/2", x -> clamp(x, 0, 1));
      case 1 ->
          new Shape(
              "max(0, 1 - abs(x))", x -> clamp(x, -1, 1) * (1 - Math.abs(clamp(x, -1, 1)) / 2));
      case 2 ->
          new Shape(
              "max(0, min(x, 1)) - min(max(x - 1, 0), 1)",
              x -> (Math.pow(clamp(x, 0, 1), 2) - Math.pow(2 - clamp(x, 1, 2), 2)) / 2);
      case 3 ->
          new Shape("max(0, 1 - x^2)", x -> clamp(x, -1, 1) - Math.pow(clamp(x, -1, 1), 3) / 3);
      case 4 -> new Shape("min(1, max(0, floor(x)))*sign(max(0, 2 - x))", x -> clamp(x, 1, 2));
      case 5 -> new Shape("exp(-abs(x))", x -> -Math.signum(x) * Math.expm1(-Math.abs(x)));
      case 6 ->
          new Shape("x - floor(x) - 1/2", x -> (x - Math.floor(x)) * (x - Math.floor(x) - 1) / 2);
      case 7 -> new Shape("sign(sin(2*pi*x))", x -> Math.abs(x - Math.rint(x)));
      case 8 ->
          new Shape(
              "abs(sin(pi*x)) - 2/pi",
              x ->
                  (1 - Math.cos(Math.PI * (x - Math.floor(x))) - 2 * (x - Math.floor(x)))
                      / Math.PI);
      default ->
          new Shape(
              "floor(x) - floor(x - 1/64) - 1/64",
              x -> Math.min(x - Math.floor(x), 1.0 / 64) - (x - Math.floor(x)) / 64);
    };
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyRowIsRightToAThousandTolerances(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double timeUnit = Math.pow(10, random.nextDouble(-12, 12)) * (random.nextInt(4) == 0 ? -1 : 1);
    double stateUnit = Math.pow(10, random.nextDouble(-20, 20));
    double initial = random.nextBoolean() ? 0 : random.nextDouble(-1, 1);
    // Half of the problems read the time from a state, so that their switches are in the state.
    boolean clocked = random.nextBoolean();
    StringBuilder forcing = new StringBuilder("0");
    List<DoubleUnaryOperator> parts = new ArrayList<>();
    double peak = Math.abs(initial);
    for (int count = random.nextInt(1, 5); count > 0; count--) {
      int kind = random.nextInt(10);
      Shape shape = shape(kind);
      double width =
          Math.pow(10, random.nextDouble(kind > 5 || (clocked && kind == 5) ? -1 : -5, -0.7));
      double place = random.nextDouble(0.05, 0.6);
      double weight = random.nextDouble(0.2, 1) * (random.nextBoolean() ? 1 : -1);
      forcing
          .append(" + ")
          .append(weight / width)
          .append("*(")
          .append(shape.text.replaceAll("\\bx\\b", "((s - " + place + ")/" + width + ")"))
          .append(")");
      parts.add(
          s ->
              weight
                  * (shape.integral.applyAsDouble((s - place) / width)
                      - shape.integral.applyAsDouble(-place / width)));
    }
    DoubleUnaryOperator exact =
        s -> initial + parts.stream().mapToDouble(part -> part.applyAsDouble(s)).sum();
    for (int k = 0; k <= 2000; k++) {
      peak = Math.max(peak, Math.abs(exact.applyAsDouble(k / 2000.0)));
    }
    String text =
        "y' = "
            + stateUnit
            + "/T*("
            + forcing
            + "); y(0) = "
            + initial * stateUnit
            + "; T = "
            + timeUnit
            + "; t = 0..T; "
            + (clocked ? "s' = 1/T; s(0) = 0" : "s = t/T");
    Method method = METHODS.get(random.nextInt(METHODS.size()));
    double tolerance = Math.pow(10, -random.nextInt(5, 11));
    double allowed = 1000 * tolerance * peak;
    Solution solution =
        Solver.of(method)
            .withTolerance(tolerance)
            .withOutputEvery(Math.abs(timeUnit) / 7)
            .solve(Model.parse(text).problem());
    assertThat(solution.states()).hasSizeBetween(8, 9);
    for (State row : solution.states()) {
      assertThat(row.value(0) / stateUnit)
          .as("%s at %s: %s", method, tolerance, text)
          .isCloseTo(exact.applyAsDouble(row.time() / timeUnit), within(allowed));
    }
  }
}
