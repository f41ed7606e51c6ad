package org.onork.solver.run;

import org.onork.solver.step.Clock;

/**
 * Steps along a grid. After a reset or a breakpoint the next step is shorter, and returns to the
 * grid.
 */
final class FixedLoop<T extends Number, V> implements Loop {
  private final Driver<T, V> driver;
  private final Clock<T> clock;
  private final Grid<T> grid;

  /** The point of the grid at which the next step aims. */
  private long index = 1;

  FixedLoop(Driver<T, V> driver) {
    this.driver = driver;
    clock = driver.clock;
    grid = new Grid<>(driver.run.problem(), driver.run.settings().stepping());
  }

  @Override
  public boolean plan() {
    if (clock.endless && driver.position.hasSpentBudget()) {
      throw Diagnosis.budgetSpent(driver, clock.size());
    }
    if (driver.run.pieces() != null) {
      driver.lookAhead(Math.abs(grid.at(index).doubleValue() - clock.now()));
      if (clock.distanceToStop() == 0) {
        return false;
      }
    }
    if (!grid.plan(clock, index)) {
      throw Diagnosis.beyondResolution(driver.run);
    }
    return true;
  }

  @Override
  public boolean bypass() {
    return driver.passStop().goesOn();
  }

  @Override
  public boolean takePlainly(double[] nextState, double[] nextSlope) {
    if (!driver.guards.isQuiet(nextState, nextSlope)) {
      return false;
    }
    driver.position.countStep();
    clock.advance();
    index++;
    return true;
  }

  @Override
  public boolean attempt() {
    driver.attend();
    if (Double.isNaN(driver.position.stepper.attempt())) {
      throw Diagnosis.fixedStepFails(driver.position);
    }
    driver.guards.passed(0, clock.size());
    Driver.Next next = driver.take(0);
    if (next == Driver.Next.GO_ON || grid.isReached(clock, index)) {
      index++;
    }
    return next.goesOn();
  }
}
