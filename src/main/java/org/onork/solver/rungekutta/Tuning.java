package org.onork.solver.rungekutta;

import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.solver.rungekutta.program.TableauTraits;
import org.onork.solver.step.AskedAccuracy;
import org.onork.solver.step.PiControl;
import org.onork.solver.step.PredictiveControl;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Settings;
import org.onork.solver.step.StepControl;

/** Turns a method's error estimate into step sizes, as its {@link TableauTraits} say. */
record Tuning(TableauTraits.@Nullable EstimateScale scale) {
  /** The digits that an absolute tolerance is taken to ask of a state that starts at zero. */
  private static final double TYPICAL_DIGITS = 10;

  /** The scale stops falling here, so that its square stays within the range of a double. */
  private static final double MOST_DIGITS = 100;

  static Tuning of(Method method) {
    return new Tuning(TableauTraits.of(method).scale());
  }

  /** Returns the factor of the squared error. */
  <T extends Number, V> double squaredScale(RunContext<T, V> run) {
    if (scale == null || !run.settings().isAdaptive()) {
      return 1;
    }
    AskedAccuracy asked = AskedAccuracy.of(run, run.system().initialState());
    double digits = asked.digits() > 0 ? asked.digits() : TYPICAL_DIGITS;
    double factor = scale.factor(Math.min(digits, Math.min(asked.resolvable(), MOST_DIGITS)));
    return factor * factor;
  }

  StepControl control(Settings settings, int errorPower) {
    if (settings.controller() != null) {
      return settings.controller().apply(errorPower);
    }
    return scale == null ? new PiControl(errorPower) : new PredictiveControl(errorPower);
  }
}
