package org.onork.study.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Solution;
import org.onork.solver.Solver;

/**
 * What one plain run shows of a problem, before the costly runs that give a reference.
 *
 * @param peaks the largest size of each component
 * @param times the times at which the steps end
 */
public record Survey(Solution solution, List<Double> peaks, List<Double> times) {
  public static Survey of(Solver solver, InitialValueProblem<?, ?> problem) {
    double[] peaks = new double[problem.dimension()];
    List<Double> times = new ArrayList<>();
    Solution solution =
        solver.withOutputAtSteps().stream(
            problem,
            state -> {
              Arrays.setAll(peaks, i -> Math.max(peaks[i], Math.abs(state.value(i))));
              return times.add(state.time());
            });
    return new Survey(
        solution,
        Arrays.stream(peaks).boxed().toList(),
        times.stream().distinct().skip(1).toList());
  }

  public boolean isStiff() {
    return solution.statistics().factorings() > 0;
  }

  Sizes sizes() {
    return new Sizes(peaks.stream().mapToDouble(peak -> peak).toArray());
  }
}
