package org.onork.solver.rungekutta;

import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.solver.step.AskedAccuracy;
import org.onork.solver.step.PiControl;
import org.onork.solver.step.PredictiveControl;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Settings;
import org.onork.solver.step.StepControl;

/** How a method's estimate is turned into steps. */
enum Tuning {
  /** The estimate is one order below the method, so the error follows the tolerance by itself. */
  PLAIN,

  /**
   * RKD8's free estimate is two orders below it, and would give too few digits at loose tolerances
   * and too many at tight ones. So it is scaled by the eighth root of the tolerance. Its long steps
   * also change quickly, which the controller foresees.
   */
  ORDER_EIGHT;

  /**
   * The digits of the tolerance at which the estimate counts as it stands, set to match Verner87's
   * errors.
   */
  private static final double UNSCALED_AT = 7;

  /** The digits that an absolute tolerance is taken to ask of a state that starts at zero. */
  private static final double TYPICAL = 10;

  static Tuning of(Method method) {
    return method.limit().equals(Methods.RKD8) ? ORDER_EIGHT : PLAIN;
  }

  /** What the squared error is multiplied by. */
  <T extends Number, V> double squaredScale(RunContext<T, V> run) {
    if (this == PLAIN || !run.settings().isAdaptive()) {
      return 1;
    }
    AskedAccuracy asked = AskedAccuracy.of(run, run.problem().initialState());
    double digits =
        Math.min(asked.digits() > 0 ? asked.digits() : TYPICAL, Math.min(asked.resolvable(), 100));
    return StrictMath.pow(10, 2 * (UNSCALED_AT - digits) / 8);
  }

  StepControl control(Settings settings, int errorPower) {
    if (settings.controller() != null) {
      return settings.controller().apply(errorPower);
    }
    return this == PLAIN ? new PiControl(errorPower) : new PredictiveControl(errorPower);
  }
}
