package org.onork.study.published;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.onork.method.Method;
import org.onork.model.Model;
import org.onork.ode.Problem;
import org.onork.report.Figures;
import org.onork.solver.Controller;
import org.onork.solver.ErrorNorm;
import org.onork.solver.Solver;

/** Higham and Hall's two problems, whose dominant eigenvalues lie at a chosen angle. */
enum EquilibriumExperiment {
  LINEAR("linear", 1e4) {
    @Override
    Problem at(double theta, double neighbour) {
      return linear(theta, 1);
    }
  },

  /** In z = Uy the equations fall apart into Bernoulli's. U is symmetric and its own inverse. */
  KROGH("Krogh", 10) {
    @Override
    Problem at(double theta, double neighbour) {
      Problem problem =
          problem(
              theta,
              """
              half = (y1 + y2 + y3 + y4)/2
              z1 = half - y1; z2 = half - y2; z3 = half - y3; z4 = half - y4
              g1 = 10*(cos(theta)*z1 + sin(theta)*z2) + (z1^2 - z2^2)/2
              g2 = 10*(cos(theta)*z2 - sin(theta)*z1) + z1*z2
              g3 = z3^2 - z3; g4 = z4^2 - z4/2
              mean = (g1 + g2 + g3 + g4)/2
              y1' = mean - g1; y2' = mean - g2; y3' = mean - g3; y4' = mean - g4
              y1(0) = 0; y2(0) = -2; y3(0) = -1; y4(0) = -1
              """);
      // The start lies where the fast part has died down. At π/2 it never does.
      double x =
          StrictMath.log(2e4)
              / (10 * Math.abs(StrictMath.cos(theta == Math.PI / 2 ? neighbour : theta)));
      Complex rate = new Complex(-10 * StrictMath.cos(theta), 10 * StrictMath.sin(theta));
      Complex rest = rate.multiply(2).reciprocal();
      Complex fast = rest.add(rest.add(0.5).negate().multiply(rate.multiply(x).exp())).reciprocal();
      double[] z = {
        fast.getReal(),
        fast.getImaginary(),
        1 / (1 - 2 * StrictMath.exp(x)),
        1 / (2 - 3 * StrictMath.exp(x / 2))
      };
      double half = Arrays.stream(z).sum() / 2;
      return problem.withStart(x, Arrays.stream(z).map(value -> half - value).toArray());
    }
  };

  static final int FIRST_COUNTED = 20;
  static final int LAST_COUNTED = 500;

  final String label;

  /** The size of the dominant eigenvalues. */
  private final double modulus;

  EquilibriumExperiment(String label, double modulus) {
    this.label = label;
    this.modulus = modulus;
  }

  abstract Problem at(double theta, double neighbour);

  /**
   * The skew multiplies one entry of the dominant block and divides the other. At 1 the block is
   * normal.
   */
  static Problem linear(double theta, int skew) {
    return problem(
        theta,
        """
        a' = 1e4*(cos(theta)*a - skew*sin(theta)*b) + c
        b' = 1e4*(sin(theta)*a/skew + cos(theta)*b) + 2*c
        c' = -c
        a(0) = -1e-4; b(0) = 1e-4; c(0) = 2
        """
            + "skew = "
            + skew
            + "; ");
  }

  private static Problem problem(double theta, String equations) {
    return Model.parse(equations + "t = 0 .. 1e9; theta = " + Figures.full(theta)).problem();
  }

  /** The rejections between the 20th and the 500th accepted step, from just inside the boundary. */
  int failedSteps(Problem problem, Method method, double radius, ErrorNorm norm, double aim) {
    int[] accepted = {0};
    int[] failed = {0};
    Solver.of(method)
        .withTolerance(0, 1e-3)
        .withErrorNorm(norm)
        .withController(Controller.elementary(aim))
        .withFirstStep(0.99 * radius / modulus)
        .solve(
            problem,
            step -> {
              failed[0] += ++accepted[0] > FIRST_COUNTED ? step.rejections() : 0;
              return accepted[0] < LAST_COUNTED;
            });
    return failed[0];
  }
}
