package org.onork.solver;

/** Steps along a grid. After a reset the next step is shorter, and returns to the grid. */
final class FixedLoop<T extends Number, V> implements Runnable {
  private final Driver<T, V> driver;
  private final Stepper<T, V> stepper;
  private final Grid<T> grid;

  FixedLoop(Driver<T, V> driver) {
    this.driver = driver;
    stepper = driver.stepper;
    grid = new Grid<>(driver.problem, driver.settings.stepping);
  }

  @Override
  public void run() {
    long index = 1;
    while (true) {
      Driver.checkInterrupt();
      if (!stepper.planTo(grid, index)) {
        throw Diagnosis.beyondResolution(stepper);
      }
      if (Double.isNaN(stepper.attempt())) {
        throw Diagnosis.notFiniteInStep(stepper, driver.settings);
      }
      Driver.Next next = driver.take(0);
      if (next == Driver.Next.FINISH) {
        return;
      }
      if (next == Driver.Next.GO_ON
          || stepper.arithmetic.compare(stepper.time(), stepper.nextTime()) == 0) {
        index++;
      }
    }
  }
}
