package org.onork.solver.rungekutta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onork.solver.Problems.rigidBody;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetics;
import org.onork.ode.Solution;
import org.onork.solver.Offset;
import org.onork.solver.Problems;
import org.onork.solver.Solver;

class DifferenceTest {
  private static double error(Solution solution) {
    return Problems.distance(solution.finalState(), Problems.RIGID_BODY_AT_60);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-6, 1e-3, 1e3, 1e6, 1e9})
  void onTheWrongScaleThePapersOffsetWarnsAndTheScaledOneIsAccurate(double scale) {
    Solver solver = Solver.of(Methods.RKN6).withSteps(1920);
    assertThat(solver.solve(rigidBody(scale)).warnings())
        .singleElement()
        .asString()
        .contains("scaled difference");
    assertThat(error(solver.withOffset(Offset.SCALED).solve(rigidBody(scale)))).isLessThan(1e-10);
    assertThat(error(solver.withTolerance(1e-11).solve(rigidBody(scale)))).isLessThan(3e-9);
  }

  @ParameterizedTest
  @ValueSource(longs = {8, 1000, 1_000_000})
  void onItsOwnScaleThePapersOffsetIsQuiet(long steps) {
    for (String name : List.of("ono1", "lotka-volterra")) {
      assertThat(
              Solver.of(Methods.RKN6)
                  .withSteps(steps)
                  .solve(Models.named(name).withEnd("1").problem())
                  .warnings())
          .isEmpty();
    }
  }

  @Test
  void aToleranceUnderTheNoiseFloorWarns() {
    assertThat(Solver.of(Methods.RKN6).withTolerance(1e-14).solve(rigidBody(1)).warnings())
        .singleElement()
        .asString()
        .contains("noise floor", "RKD61");
    assertThat(Solver.of(Methods.RKN6).withTolerance(1e-12).solve(rigidBody(1)).warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          late start     | a' = b*c; b' = -a*c; c' = -0.51*a*b; a(1.7e9) = 0; b(1.7e9) = 1; c(1.7e9) = 1; t = 1.7e9 .. 1.7e9 + 60 | 1e-9
          start at rest  | x'' = sin(t)^2 - x - x^3; x(0) = 0; x'(0) = 0; t = 0 .. 30 | 1e-10
          large constant | a' = b*c; b' = -(a-1e6)*c; c' = -0.51*(a-1e6)*b; a(0) = 1e6; b(0) = 1; c(0) = 1; t = 0 .. 60 | 1e-8
          """)
  void awkwardProblemsCostLittleMoreThanWithTheDerivative(
      String kind, String text, double tolerance) {
    Model model = Model.parse(text);
    double[] exact =
        Solver.of(Methods.Verner87)
            .withTolerance(1e-20)
            .solve(model.problem(Arithmetics.DOUBLE_DOUBLE))
            .finalState();
    for (Method method : List.of(Methods.RKN5, Methods.RKN6)) {
      Solution differences =
          Solver.of(method).withTolerance(1e-15, tolerance).solve(model.problem());
      Solution limit =
          Solver.of(method.limit()).withTolerance(1e-15, tolerance).solve(model.problem());
      assertThat(differences.statistics().steps() + differences.statistics().rejected())
          .as("%s, %s", kind, method)
          .isLessThan((long) (1.3 * (limit.statistics().steps() + limit.statistics().rejected())));
      assertThat(Problems.distance(differences.finalState(), exact))
          .as("%s, %s", kind, method)
          .isLessThan(10 * Problems.distance(limit.finalState(), exact));
    }
  }
}
