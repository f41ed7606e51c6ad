package org.onork.model.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.apfloat.Apfloat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;
import org.onork.ode.GenericProblem;
import org.onork.solver.Solver;
import org.onork.solver.system.DoubleDoubleSystem;
import org.onork.solver.system.DoubleDoubleVectors;
import org.onork.support.dd.DoubleDouble;
import org.onork.support.dd.DoubleDoubleFunction;

/** Compiled double-double is held against decimals of 50 digits, which share no code with it. */
class DoubleDoubleCodeTest {
  private static final Arithmetic<DD> WIDE = Arithmetics.DOUBLE_DOUBLE;
  private static final Arithmetic<Apfloat> EXACT = Arithmetics.digits(50);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x + y",
        "x - y",
        "x*y",
        "x/y",
        "-x",
        "sqrt(x)",
        "cbrt(-x)",
        "x^y",
        "x^-2.3",
        "exp(9*x)",
        "log(x)",
        "sin(x)",
        "cos(x)",
        "tan(x/4)",
        "asin(x/4)",
        "acos(x/4)",
        "atan(x)",
        "atan2(-x, -y)",
        "sinh(x/8)",
        "cosh(x)",
        "tanh(-x)",
        "abs(-x)",
        "min(x, y)",
        "max(x, y)",
        "floor(9*x)",
        "if(x < y, x, t)",
        "if(x == y, 1, 2)",
        "erf(x)",
        "1/(1 + 1/(0*x)) + x"
      })
  void eachOperationKeepsThirtyDigits(String formula) {
    Model model =
        Model.parse("z' = " + formula + "; x' = 0; y' = 0; x(0) = 1; y(0) = 1; z(0) = 0; t = 0..1");
    GenericProblem<DD> problem = (GenericProblem<DD>) model.problem(WIDE);
    DoubleDoubleFunction code = ((DoubleDoubleSystem.Unboxed) problem.equations()).unboxed();
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      DD[] point =
          Stream.generate(() -> DD.of(0.01 + 3 * random.nextDouble()).divide(1.1))
              .limit(3)
              .toArray(DD[]::new);
      double[][] state = new double[2][3];
      double[][] slope = new double[2][3];
      DoubleDoubleVectors.unbox(point, state);
      code.evaluate(new DoubleDouble().set(point[0]), state, state, slope);
      Apfloat[] exact = EXACT.zeros(3);
      ((GenericProblem<Apfloat>) model.problem(EXACT))
          .equations()
          .evaluate(
              EXACT.of(point[0]),
              Arrays.stream(point).map(EXACT::of).toArray(Apfloat[]::new),
              exact);

      double miss =
          EXACT.subtract(EXACT.of(DoubleDoubleVectors.box(slope)[0]), exact[0]).doubleValue();
      assertThat(Math.abs(miss)).isLessThanOrEqualTo(1e-30 * Math.abs(exact[0].doubleValue()));
    }
  }

  @ParameterizedTest
  @CsvSource({"Taylor, 1e-28", "RKD10, 1e-25", "RKN10, 1e-20"})
  void aLargeModelIsCutIntoLoopsAndMethods(String method, double tolerance) {
    String chain =
        IntStream.rangeClosed(1, 150)
            .mapToObj(k -> "t^" + (k % 7) + "/" + (k + 1))
            .collect(Collectors.joining(" + "));
    Model model =
        Model.parse(
            "u[i]' = -u[i]^2*i/200 + (u[mod(i, 200) + 1] - u[mod(i, 200) + 1])*t for i = 1..200;"
                + " u[i](0) = 1 for i = 1..200; s' = "
                + chain
                + "; s(0) = 0; t = 0..1");
    Exact sum =
        IntStream.rangeClosed(1, 150)
            .mapToObj(k -> Exact.of(1, (k + 1L) * (k % 7 + 1)))
            .reduce(Exact::add)
            .orElseThrow();

    DD[] end =
        Solver.of(Methods.named(method))
            .withTolerance(tolerance)
            .solve(model.problem(WIDE))
            .finalState(WIDE);

    for (int i = 0; i <= 200; i++) {
      DD expected = WIDE.of(i < 200 ? Exact.of(200, 201 + i) : sum);
      assertThat(end[i].subtract(expected).doubleValue()).isCloseTo(0, within(100 * tolerance));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"RKN8", "RKN10"})
  void theTimesOfADifferenceKeepAllTheirDigits(String method) {
    Model model = Model.parse("y' = cos(t); y(0) = 0; t = 0..10");
    DD end =
        Solver.of(Methods.named(method))
            .withTolerance(1e-25)
            .solve(model.problem(WIDE))
            .finalState(WIDE)[0];
    assertThat(EXACT.subtract(EXACT.of(end), EXACT.sin(EXACT.of(10))).doubleValue())
        .isCloseTo(0, within(1e-24));
  }

  @ParameterizedTest
  @ValueSource(strings = {"RKD6", "RKN6", "RKN10"})
  void aStepAllocatesNothing(String name) {
    Model pendulum = Model.parse("x'' = -sin(x); x(0) = 3; x'(0) = 0; t = 0..1");
    Solver solver = Solver.of(Methods.named(name));
    for (Solver stepping : List.of(solver.withStepSize(0.05), solver.withTolerance(1e-15))) {
      allocatedBy(stepping, pendulum.withEnd("1000"));
      assertThat(
              allocatedBy(stepping, pendulum.withEnd("1000"))
                  - allocatedBy(stepping, pendulum.withEnd("10")))
          .isLessThan(50_000);
    }
  }

  private static long allocatedBy(Solver solver, Model model) {
    GenericProblem<DD> problem = (GenericProblem<DD>) model.problem(WIDE);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    solver.solve(problem);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
