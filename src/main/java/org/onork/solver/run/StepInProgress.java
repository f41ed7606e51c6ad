package org.onork.solver.run;

import org.onork.solver.step.Position;
import org.onork.solver.system.DropInEquations;

/** Shows a drop-in the step that a run is trying. */
record StepInProgress<T extends Number, V>(Position<T, V> position)
    implements DropInEquations.Attempt {
  @Override
  public double start() {
    return position.clock.now();
  }

  @Override
  public double step() {
    return position.clock.step().doubleValue();
  }

  @Override
  public double[] state() {
    return position.run.vectors().approximate(position.vector()).clone();
  }

  @Override
  public double[] slope() {
    return position.run.vectors().approximate(position.stepper.slope()).clone();
  }
}
