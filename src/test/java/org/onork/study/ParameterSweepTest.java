package org.onork.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.ode.Problem;
import org.onork.solver.Solver;

class ParameterSweepTest {
  @Test
  void aSweepKeepsTheOrderAndStopsWhenAsked() {
    List<Integer> seen = new ArrayList<>();
    ParameterSweep.of(Solver.of(Methods.RKN6))
        .withThreads(3)
        .run(
            () -> Stream.iterate(1, k -> k + 1).iterator(),
            (Integer k) -> Problem.of((t, y, dy) -> dy[0] = k, 0, new double[] {0}, 1),
            result ->
                seen.add((int) Math.round(result.solution().orElseThrow().finalState()[0]))
                    && seen.size() < 2000);
    assertThat(seen).isEqualTo(IntStream.rangeClosed(1, 2000).boxed().toList());
  }

  @Test
  void aCaseMayBeSolvedToCorrectDigitsAndOneThatFailsIsAResult() {
    Model model = Model.parse("y' = k*y^2; k = 1; y(0) = 1; t = 0..1");
    List<String> ends = new ArrayList<>();
    ParameterSweep.of(Solver.of(Methods.Auto))
        .withThreads(2)
        .run(
            List.of(-3, 2, -1),
            (Integer k, Solver solver) ->
                CorrectDigits.of(8).withSolver(solver).solve(model.withConstant("k", k)),
            result -> result.solution().map(found -> "" + found.finalState()[0]).orElse("failed"),
            ends::add);
    // y(1) = 1/(1 - k), and for k = 2 there is a pole at t = 1/2.
    assertThat(ends).containsExactly("0.25", "failed", "0.5");
  }
}
