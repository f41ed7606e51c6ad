package org.onork.solver.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Event;
import org.onork.ode.GenericProblem;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.solver.Solver;

/** Callbacks written as someone would who knows nothing of how Apfloat tracks precision. */
class ApfloatCallbacksTest {
  private static final Arithmetic<Apfloat> QUAD = Arithmetics.QUAD;
  private static final Solver SOLVER = Solver.of(Methods.Verner87).withTolerance(1e-22);

  private static Apfloat solve(
      Arithmetic<Apfloat> a, UnaryOperator<Apfloat> f, Number initial, Number end) {
    return SOLVER.solve(
            Problem.of(a, (t, y, dy) -> dy[0] = f.apply(y[0]), 0, List.of(initial), end))
        .finalState(a)[0];
  }

  private static void assertAgrees(Apfloat actual, Apfloat expected) {
    assertThat(actual.subtract(expected).doubleValue()).isCloseTo(0, within(1e-20));
  }

  @Test
  void anExactResultAtZeroCanBeDivided() {
    Apfloat expected =
        ApfloatMath.asin(ApfloatMath.tanh(new Apfloat(1, 50).divide(new Apfloat(3))));
    assertAgrees(
        solve(Arithmetics.digits(40), y -> ApfloatMath.cos(y).divide(new Apfloat(3)), 0, 1),
        expected);
  }

  @Test
  void aLongDecayShedsNoDigits() {
    GenericProblem<Apfloat> decay =
        Problem.of(QUAD, (t, y, dy) -> dy[0] = y[0].negate(), 0, List.of(1), 100);
    Apfloat end = Solver.of(Methods.RKN6).withSteps(10_000).solve(decay).finalState(QUAD)[0];
    assertThat(end.precision()).isEqualTo(34);
    assertThat(end.equalDigits(ApfloatMath.exp(new Apfloat(-100, 40)))).isGreaterThanOrEqualTo(12);
  }

  @Test
  void aShortConstantCountsAsExactWhenItComesSecond() {
    assertAgrees(
        solve(QUAD, y -> y.multiply(new Apfloat("-0.51")), new Apfloat("1"), 1),
        ApfloatMath.exp(new Apfloat("-0.51", 40)));
  }

  @Test
  void aShortConstantThatCutsTheResultIsRefusedWithTheCure() {
    for (UnaryOperator<Apfloat> f :
        List.<UnaryOperator<Apfloat>>of(
            y -> new Apfloat("-0.51").multiply(y),
            y -> y.subtract(new Apfloat("0.51").multiply(y)))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> solve(QUAD, f, 1, 1))
          .withMessageContainingAll("2 of 34 digits", "parse(");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "3", "0.5", "0.2", "0.50", "10", "100.5", "1e6"})
  void aResultThatWasCutNeverPassesInSilence(String text) {
    Apfloat constant = new Apfloat(text);
    Apfloat three = new Apfloat(3);
    for (double initial : new double[] {0.01, 1, 12}) {
      for (UnaryOperator<Apfloat> f :
          List.<UnaryOperator<Apfloat>>of(constant::multiply, constant::add, constant::subtract)) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> twoSteps(f, initial))
            .withMessageContaining("parse(");
      }
      for (UnaryOperator<Apfloat> f :
          List.<UnaryOperator<Apfloat>>of(
              constant::divide,
              y -> three.multiply(y).multiply(constant),
              y -> Apfloat.ONE.add(y).multiply(constant),
              y -> ApfloatMath.pow(y, 2).multiply(constant))) {
        assertThat(complaint(f, initial)).contains("parse(");
      }
    }
  }

  private static Solution twoSteps(UnaryOperator<Apfloat> f, double initial) {
    return SOLVER
        .withSteps(2)
        .solve(Problem.of(QUAD, (t, y, dy) -> dy[0] = f.apply(y[0]), 0, List.of(initial), 1e-9));
  }

  private static String complaint(UnaryOperator<Apfloat> f, double initial) {
    try {
      return twoSteps(f, initial).warnings().toString();
    } catch (IllegalArgumentException refusal) {
      return refusal.getMessage();
    }
  }

  @Test
  void aPlainQuotientBesideAZeroIsNotEvenDoubted() {
    GenericProblem<Apfloat> root =
        Problem.of(
            QUAD,
            (t, y, dy) -> {
              dy[0] = Apfloat.ONE.divide(y[0]);
              dy[1] = Apfloat.ZERO;
            },
            0,
            List.of(1, 0),
            4);
    Solution solution = SOLVER.solve(root);
    assertAgrees(solution.finalState(QUAD)[0], QUAD.of(3));
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void aShortLiteralBesideLongPlainNumbersIsNotRefused() {
    Apfloat million = new Apfloat(1_000_000, 34);
    UnaryOperator<Apfloat> half =
        y -> {
          Apfloat same = million.add(million.multiply(y)).divide(million).subtract(Apfloat.ONE);

          return y.multiply(new Apfloat("0.5")).add(same.subtract(y));
        };
    assertAgrees(solve(QUAD, half, 1, 1), ApfloatMath.exp(new Apfloat("0.5", 40)));
  }

  @Test
  void honestCancellationAndApfloatsOwnIterationsAreNotRefused() {
    assertAgrees(solve(QUAD, ApfloatMath::sqrt, 1, 2), QUAD.of(4));
    assertAgrees(
        solve(
            QUAD,
            y -> ApfloatMath.cos(y).subtract(ApfloatMath.sin(y)),
            QUAD.pi().divide(QUAD.of(4)),
            1),
        ApfloatMath.pi(40).divide(new Apfloat(4)));
    assertAgrees(solve(QUAD, y -> new Apfloat(1, 34).subtract(y), 0, 70), QUAD.of(1));
  }

  @Test
  void callbacksSeeOnlyStatesOfTheRunAndAResetRunsOnce() {
    List<Double> bounces = new ArrayList<>();
    GenericProblem<Apfloat> ball =
        Problem.<Apfloat>of(
                QUAD,
                (t, y, dy) -> {
                  assertThat(y[2].doubleValue()).isEqualTo(7);
                  dy[0] = y[1];
                  dy[1] = new Apfloat("-2");
                  dy[2] = Apfloat.ZERO;
                },
                0,
                List.of(1, 0, 7),
                2)
            .withEvent(
                Event.reset(
                    (t, y) -> y[0],
                    Event.Direction.FALLING,
                    (t, y) -> {
                      bounces.add(y[1].doubleValue());
                      y[1] = y[1].multiply(new Apfloat("-0.9"));
                    }));
    assertAgrees(SOLVER.solve(ball).finalState(QUAD)[0], QUAD.parse("0.8"));
    assertThat(bounces).containsExactly(-2.0);
  }
}
