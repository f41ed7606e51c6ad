package org.onork.solver.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.onork.ode.Problem;
import org.onork.solver.step.Stepping;

class GridTest {
  @Test
  void aGridMayHaveMorePointsThanAnIntCanCount() {
    Grid<Double> grid =
        new Grid<>(
            Problem.of((t, y, dy) -> dy[0] = 1, 0, new double[1], 3), new Stepping.Size(1e-9));
    assertThat(grid.count).isEqualTo(3_000_000_000L);
    assertThat(grid.at(2_500_000_000L)).isEqualTo(2.5);
  }
}
