package org.onork.solver;

import java.util.function.IntFunction;
import org.onork.solver.step.PiControl;
import org.onork.solver.step.StepControl;
import org.onork.support.BadInput;

/** A rule that chooses the next adaptive step from the errors of the last ones. */
public final class Controller {
  /** Proportional-integral control. The step changes by a factor between 0.2 and 10. */
  public static final Controller PI = new Controller(PiControl::new);

  final IntFunction<StepControl> factory;

  private Controller(IntFunction<StepControl> factory) {
    this.factory = factory;
  }

  /**
   * Returns the textbook rule h ← h (aim / error)^(1/p), unclamped, with the error in units of the
   * tolerance. Higham and Hall's theory of equilibrium states is about this rule.
   *
   * @throws IllegalArgumentException unless the aim is above 0 and at most 0.95
   */
  public static Controller elementary(double aim) {
    if (!(aim > 0 && aim <= 0.95)) {
      throw new BadInput("The aim must be above 0 and at most 0.95, not " + aim + ".");
    }
    return new Controller(power -> squaredError -> Math.pow(aim * aim / squaredError, 0.5 / power));
  }
}
