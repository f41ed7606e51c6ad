package org.onork.solver.run;

import org.onork.solver.step.Clock;
import org.onork.solver.step.Stepper;

/**
 * Steps along a grid. After a reset or a breakpoint the next step is shorter, and returns to the
 * grid.
 */
final class FixedLoop<T extends Number, V> implements Loop {
  private final Driver<T, V> driver;
  private final Clock<T> clock;
  private final Grid<T> grid;

  FixedLoop(Driver<T, V> driver) {
    this.driver = driver;
    clock = driver.clock;
    grid = new Grid<>(driver.run.problem(), driver.run.settings().stepping);
  }

  @Override
  public void run() {
    Stepper<T, V> stepper = driver.position.stepper;
    long index = 1;
    while (true) {
      driver.attend();
      if (driver.switches != null) {
        driver.switches.lookAhead(
            Math.abs(grid.at(index).doubleValue() - clock.time().doubleValue()));
        if (clock.room() == 0) {
          if (driver.goOnAfresh() == Driver.Next.FINISH) {
            return;
          }
          continue;
        }
      }
      if (!grid.plan(clock, index)) {
        throw Diagnosis.beyondResolution(driver.run);
      }
      if (Double.isNaN(stepper.attempt())) {
        throw Diagnosis.obstacle(
                stepper,
                "in the fixed step",
                "Take shorter steps, or adaptive ones. If those fail too, the solution may end"
                    + " here.")
            .orElseGet(() -> Diagnosis.notFiniteInStep(driver.position));
      }
      Driver.Next next = driver.take(0);
      if (next == Driver.Next.FINISH) {
        return;
      }
      if (next == Driver.Next.GO_ON || !clock.isBefore(clock.time(), grid.at(index))) {
        index++;
      }
    }
  }
}
