package org.onork.model.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetics;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.solver.Solver;
import org.onork.study.CorrectDigits;

class TraceTest {
  private static final double[] START = {0.7, -0.4, 1.3};
  private static final Solver AUTO = Solver.of(Methods.Auto);

  private double damping = 0.25;
  private int calls;
  private double last;

  private record Vector(double x, double y) {
    Vector plus(Vector other) {
      return new Vector(x + other.x, y + other.y);
    }
  }

  private interface Force {
    double at(double x);
  }

  private record Spring(double k) implements Force {
    @Override
    public double at(double x) {
      return -k * x;
    }
  }

  private enum Mode {
    WEAK,
    STRONG
  }

  private static Named<Model.Equations> slope(String name, ToSlope first) {
    return Named.of(
        name,
        (t, y, dy) -> {
          dy[0] = first.of(t, y);
          dy[1] = y[0];
          dy[2] = 1;
        });
  }

  private interface ToSlope extends Serializable {
    double of(double t, double[] y);
  }

  private static double clipped(double x) {
    if (x > 1 && x < 2) {
      return 1;
    }
    return x < -1 || x > 3 ? 0 : x;
  }

  private static double kepler(double mean) {
    double anomaly = mean;
    for (int k = 0; k < 8; k++) {
      double step = (anomaly - 0.3 * Math.sin(anomaly) - mean) / (1 - 0.3 * Math.cos(anomaly));
      anomaly -= step;
      if (Math.abs(step) < 1e-12) {
        break;
      }
    }
    return anomaly;
  }

  /**
   * Interval bounds cannot show that the last correction is below 1e-12, since its terms cancel.
   */
  @Test
  void aNewtonLoopDoesNotStallTheSearchForDiscontinuities() {
    Model orbit =
        Model.trace((t, y, dy) -> dy[0] = Math.cos(kepler(t)), 0, new double[] {0}, 2 * Math.PI);
    Solution solution = Solver.of(Methods.Auto).withMaxSteps(200).solve(orbit.problem());
    // The mean of cos E over an orbit is minus half the eccentricity.
    assertThat(solution.finalState()[0]).isCloseTo(-0.3 * Math.PI, within(1e-8));
  }

  static Stream<Named<Model.Equations>> structures() {
    List<Force> forces = new ArrayList<>(List.<Force>of(new Spring(2), x -> Math.sin(x)));
    Map<String, Double> rates = new HashMap<>(Map.of("in", 0.5, "out", 1.5));
    DoubleUnaryOperator square = x -> x * x;
    UnivariateFunction spline =
        new SplineInterpolator()
            .interpolate(
                IntStream.range(-20, 21).asDoubleStream().toArray(),
                IntStream.range(-20, 21).mapToDouble(Math::sin).toArray());
    RealMatrix matrix = new Array2DRowRealMatrix(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}});

    return Stream.of(
        slope("early returns", (t, y) -> clipped(y[0]) + clipped(2 * y[2])),
        slope("a loop with a break", (t, y) -> kepler(y[2])),
        slope(
            "records",
            (t, y) ->
                (y[0] > 0 ? new Vector(t, 1) : new Vector(2, y[1])).plus(new Vector(y[2], 3)).x()),
        slope(
            "a list",
            (t, y) -> {
              double sum = 0;
              for (Force force : forces) {
                sum += force.at(y[0]);
              }
              return sum;
            }),
        slope("a map", (t, y) -> rates.get("in") - rates.get("out") * y[0]),
        slope(
            "streams",
            (t, y) ->
                forces.stream().mapToDouble(force -> force.at(y[1])).sum()
                    + Arrays.stream(y).filter(x -> x > 0).max().orElse(0)
                    + IntStream.range(0, 3).mapToDouble(i -> i * y[i]).average().orElseThrow()
                    + IntStream.rangeClosed(1, 4).sum()),
        slope("andThen", (t, y) -> square.andThen(Math::cos).applyAsDouble(y[0])),
        slope("a spline", (t, y) -> spline.value(y[0])),
        slope("a matrix", (t, y) -> matrix.operate(y)[1]),
        slope(
            "Vector3D",
            (t, y) ->
                new Vector3D(y)
                    .crossProduct(Vector3D.PLUS_K)
                    .normalize()
                    .dotProduct(new Vector3D(t, 1, 2))));
  }

  static Stream<Named<Model.Equations>> operations() {
    Mode mode = Mode.STRONG;
    String kind = "linear";
    double length = 1.05;
    return Stream.of(
        slope(
            "FastMath",
            (t, y) ->
                FastMath.pow(y[0], 3)
                    + FastMath.atanh(y[1] / 9)
                    + FastMath.toRadians(y[2])
                    + org.hipparchus.util.FastMath.sinCos(t).cos()),
        slope(
            "rounding",
            (t, y) ->
                Math.round(y[0])
                    + Math.ceil(y[1])
                    + Math.rint(y[2])
                    + Math.copySign(2, y[1])
                    + t % 0.75
                    + Math.floorMod((int) Math.floor(2 * y[1]), 3)
                    + (int) (3 * y[1]) / 2),
        slope(
            "NaN",
            (t, y) -> Double.isNaN(Math.sqrt(y[0] - 0.5)) ? 1 : Double.isFinite(y[1]) ? 2 : 3),
        slope(
            "infinity",
            (t, y) -> {
              double least = Double.POSITIVE_INFINITY;
              for (double x : y) {
                if (x < least) {
                  least = x;
                }
              }
              return least;
            }),
        slope(
            "switches",
            (t, y) ->
                switch (mode) {
                      case WEAK -> 0;
                      case STRONG -> y[0];
                    }
                    + switch (kind) {
                      case "linear" -> t;
                      default -> 0;
                    }
                    + switch ((int) t) {
                      case 0 -> 1;
                      case 1 -> y[1];
                      default -> 3;
                    }),
        slope("a chosen index", (t, y) -> y[y[0] > y[1] ? 0 : 1]),
        slope(
            "a loop in doubles",
            (t, y) -> {
              double sum = 0;
              for (double x = 0; x < length; x += 0.1) {
                sum += x * y[0];
              }
              return sum;
            }),
        slope(
            "new collections",
            (t, y) -> {
              List<Double> terms = new ArrayList<>();
              Map<Integer, double[]> rows = new HashMap<>();
              rows.put(3, y.clone());
              terms.add(rows.get(3)[1]);
              terms.addAll(List.of(t, y[2]));
              return terms.get(0) * terms.get(2) + Arrays.copyOf(y, 5)[0];
            }));
  }

  @ParameterizedTest
  @MethodSource({"structures", "operations"})
  void aTracedModelGivesTheSlopesAndTheSolutionOfItsCode(Model.Equations code) {
    Problem traced = Model.trace(code, 0, START, 2).problem();
    Random random = new Random(2);
    for (int k = 0; k < 200; k++) {
      double time = 3 * random.nextDouble();
      double[] state = random.doubles(3, -4, 4).toArray();
      double[] expected = new double[3];
      double[] found = new double[3];
      code.evaluate(time, state, expected);
      traced.equations().evaluate(time, state, found);
      assertThat(found).containsExactly(expected, within(1e-12));
    }

    double[] inSmallSteps =
        Solver.of(Methods.RK4)
            .withSteps(40_000)
            .solve(Problem.of(code, 0, START, 0.5))
            .finalState();
    assertThat(AUTO.solve(traced.withEnd(0.5)).finalState())
        .containsExactly(inSmallSteps, within(1e-4));
  }

  @Test
  void lorenzInQuadEqualsTheModelFromText() {
    Model traced =
        Model.trace(
            (t, y, dy) -> {
              dy[0] = 10 * (y[1] - y[0]);
              dy[1] = y[0] * (28 - y[2]) - y[1] + Math.sin(2 * Math.PI / 3 * t);
              dy[2] = y[0] * y[1] - 8.0 / 3 * y[2];
            },
            0,
            new double[] {0.1, 1, 1},
            1);
    Model typed =
        Model.parse(
            "x' = 10*(y - x); y' = x*(28 - z) - y + sin(2/3*pi*t); z' = x*y - 8/3*z; x(0) = 0.1;"
                + " y(0) = 1; z(0) = 1; t = 0..1");

    Solution solution = AUTO.solve(traced.problem(Arithmetics.QUAD));

    assertThat(solution.finalState(Arithmetics.QUAD))
        .isEqualTo(AUTO.solve(typed.problem(Arithmetics.QUAD)).finalState(Arithmetics.QUAD));
    assertThat(solution.warnings()).isEmpty();
    assertThatThrownBy(traced::text).hasMessageContaining("no text");
  }

  @Test
  void aNarrowPulseIsFoundAndFieldsAreConstants() {
    List<Force> forces = List.of(new Spring(0.5));
    Model model =
        Model.trace(
            (t, y, dy) ->
                dy[0] =
                    forces.get(0).at(y[0])
                        + (damping > 0 && t > 1 && t < 1.001 ? 4000 * damping : 0),
            0,
            new double[] {0},
            3);
    double pulse = 2 * Math.expm1(0.0005) * Math.exp(-1);

    assertThat(model.constants()).containsExactlyInAnyOrder("forces[0].k", "damping");
    assertThat(AUTO.solve(model.withSensitivities("damping").problem()).finalState())
        .containsExactly(new double[] {1000 * pulse, 4000 * pulse}, within(1e-8));
    assertThat(AUTO.solve(model.withConstant("damping", -1).problem()).finalState())
        .containsExactly(0);
    assertThat(
            AUTO.solve(model.withConstant("k", 0).withConstant("y[0](0)", 2).problem())
                .finalState()[0])
        .isCloseTo(3, within(1e-9));
    assertThat(
            model.columns("forces[0].k*y[0]").at(State.of(0, new double[] {3}), Arithmetics.DOUBLE))
        .containsExactly(1.5);
  }

  @Test
  void twoElementsThatShareABoxAreTwoConstants() {
    List<Double> rates = Collections.nCopies(2, 0.5);
    Model model =
        Model.trace((t, y, dy) -> dy[0] = rates.get(0) + 2 * rates.get(1), 0, new double[] {0}, 1);

    assertThat(model.constants()).hasSize(2);
    assertThat(
            AUTO.solve(model.withConstant(model.constants().get(0), 0).problem()).finalState()[0])
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void aConstantThatShapedTheTraceCannotBeChanged() {
    Model model =
        Model.trace((t, y, dy) -> dy[0] = y[(int) damping] * damping, 0, new double[] {1}, 1);

    assertThatThrownBy(() -> model.withConstant("damping", 2))
        .hasMessageContaining("cannot be changed");
  }

  @Test
  void whatTheModelLeavesOutIsNamed() {
    AtomicLong count = new AtomicLong();
    Model model =
        Model.trace(
            (t, y, dy) -> {
              calls++;
              count.incrementAndGet();
              if (y[0] < 0) {
                throw new IllegalStateException("negative: " + y[0]);
              }
              dy[0] = -y[0];
            },
            0,
            new double[] {1},
            1);

    assertThat(AUTO.solve(model.problem()).warnings())
        .singleElement()
        .asString()
        .contains("calls", "incrementAndGet", "IllegalStateException at TraceTest.java:");
  }

  @Test
  void aNumberWithSixteenDigitsIsNamedWhenMoreAreAskedFor() {
    damping = Math.sqrt(2);
    Model model = Model.trace((t, y, dy) -> dy[0] = -damping * y[0], 0, new double[] {1}, 1);

    assertThat(AUTO.solve(model.problem()).warnings()).isEmpty();
    assertThat(CorrectDigits.of(20).solve(model).warnings())
        .singleElement()
        .asString()
        .contains("damping (1.4142135623730951)");
    assertThat(CorrectDigits.of(20).solve(model.withConstant("damping", "sqrt(2)")).warnings())
        .isEmpty();
  }

  static Stream<Arguments> refused() {
    TraceTest holder = new TraceTest();
    List<Double> history = new ArrayList<>(List.of(0.0));
    Random random = new Random(1);
    return Stream.of(
        Arguments.of(slope("an index", (t, y) -> y[(int) t]), "an index depends on t or y"),
        Arguments.of(slope("Math.random", (t, y) -> Math.random()), "random"),
        Arguments.of(slope("Random", (t, y) -> random.nextGaussian()), "random"),
        Arguments.of(slope("the clock", (t, y) -> System.nanoTime()), "System"),
        Arguments.of(slope("a float", (t, y) -> (float) y[0]), "float"),
        Arguments.of(slope("bits", (t, y) -> Math.ulp(y[0])), "bits"),
        Arguments.of(slope("a field", (t, y) -> holder.last += y[0]), "earlier call"),
        Arguments.of(slope("a counter", (t, y) -> holder.calls++ > 1000 ? 1 : 0), "earlier call"),
        Arguments.of(slope("a history", (t, y) -> history.set(0, y[0])), "earlier call"),
        Arguments.of(
            slope(
                "a loop",
                (t, y) -> {
                  double x = y[0];
                  while (x > 1) {
                    x /= 2;
                  }
                  return x;
                }),
            "length of a loop"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void whatHasNoModelIsRefusedWithItsLineAndTheWayOut(Model.Equations code, String reason) {
    assertThatThrownBy(() -> Model.trace(code, 0, START, 2))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(reason, "TraceTest.java:", "plain Problem");
  }

  @Test
  void anUnsetSlopeIsRefused() {
    assertThatThrownBy(() -> Model.trace((t, y, dy) -> dy[0] = 1, 0, START, 1))
        .hasMessageContaining("dy[1] is not set");
  }
}
