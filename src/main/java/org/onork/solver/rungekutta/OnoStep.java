package org.onork.solver.rungekutta;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.onork.method.Stage;
import org.onork.method.Tableau;
import org.onork.number.Exact;
import org.onork.ode.Problem;

/**
 * One step of a limiting formula, written as Ono's paper (1989) writes it. The solver runs a
 * compiled form of the same step, which is tested against this class. Start reading here.
 *
 * <p>A step is y + h Σ b_i k_i. An ordinary stage is a value of f. A derivative stage is what two
 * stages become when their nodes merge: h times the derivative Df = f_t + f_y v, at the point of an
 * earlier stage. RKD6 has these six, where the last direction v is a sum of k1 to k5:
 *
 * <pre>
 * k1 = f(t, y)
 * k2 = h Df(t, y) in the direction k1
 * k3 = f(t + c3 h, y + h (a31 k1 + a32 k2))
 * k4 = f(t + c4 h, y + h (a41 k1 + a42 k2 + a43 k3))
 * k5 = f(t + h, Y), where Y = y + h (a51 k1 + a52 k2 + a53 k3 + a54 k4)
 * k6 = h Df(t + h, Y) in the direction v
 * </pre>
 *
 * <p>RKN6 needs no derivative. It replaces k2 and k6 by differences that stay inside the step:
 *
 * <pre>
 * k2 = (f(t + εh, y + εh k1) − k1) / ε
 * k6 = (k5 − f(t + h − εh, Y − εh v)) / ε
 * </pre>
 *
 * <p>With q digits in the radix r, ε = 8 r^(−q/2) / h balances the truncation error of a difference
 * against its rounding error. RKN5 has only the first of the two differences.
 */
record OnoStep(Tableau tableau, Problem.Equations f) {

  /** Takes the step with the derivative, as the RKD formulas do. */
  double[] withDerivative(Problem.DirectionalDerivative df, double t, double[] y, double h) {
    return step(
        t,
        y,
        h,
        (time, point, slope, direction) -> {
          double[] derivative = new double[y.length];
          df.evaluate(time, point, direction, derivative);
          return vector(y, i -> h * derivative[i]);
        });
  }

  /** Takes the step with differences, as RKN5 and RKN6 do. */
  double[] withDifferences(double epsilon, double t, double[] y, double h) {
    return step(
        t,
        y,
        h,
        (time, point, slope, direction) -> {
          double e = time == t ? epsilon : -epsilon;
          double[] near = value(time + e * h, vector(y, i -> point[i] + e * h * direction[i]));
          return vector(y, i -> (near[i] - slope[i]) / e);
        });
  }

  /** Computes a derivative stage at a point where f has the given slope. */
  private interface DerivativeStage {
    double[] at(double time, double[] point, double[] slope, double[] direction);
  }

  private double[] step(double t, double[] y, double h, DerivativeStage derivative) {
    double[][] k = new double[tableau.stepStages()][];
    double[][] points = new double[k.length][];
    for (int s = 0; s < k.length; s++) {
      Stage stage = tableau.stages().get(s);
      double time = t + tableau.node(s).doubleValue() * h;
      double[] sum = sum(stage.coefficients(), k, y);
      if (stage instanceof Stage.Derivative merged) {
        k[s] = derivative.at(time, points[merged.at()], k[merged.at()], sum);
      } else {
        points[s] = vector(y, i -> y[i] + h * sum[i]);
        k[s] = value(time, points[s]);
      }
    }
    double[] mean = sum(tableau.weights().subList(0, k.length), k, y);
    return vector(y, i -> y[i] + h * mean[i]);
  }

  private double[] value(double time, double[] point) {
    double[] slope = new double[point.length];
    f.evaluate(time, point, slope);
    return slope;
  }

  private static double[] sum(List<Exact> weights, double[][] k, double[] y) {
    return vector(
        y,
        i ->
            IntStream.range(0, weights.size())
                .mapToDouble(j -> weights.get(j).doubleValue() * k[j][i])
                .sum());
  }

  /** Returns a vector of the length of y. */
  private static double[] vector(double[] y, IntToDoubleFunction entries) {
    return IntStream.range(0, y.length).mapToDouble(entries).toArray();
  }
}
