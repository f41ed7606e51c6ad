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
import org.onork.support.Memo;

/** Turns a method's error estimate into step sizes, as its {@link TableauTraits} say. */
final class Tuning {
  /** The digits that an absolute tolerance is taken to ask of a state that starts at zero. */
  private static final double TYPICAL_DIGITS = 10;

  /** The scale stops falling here, so that its square stays within the range of a double. */
  private static final double MOST_DIGITS = 100;

  private static final Memo<Method, Tuning> OF_METHODS = new Memo<>(256);

  private record Factor(double digits, double square) {}

  private final TableauTraits.@Nullable EstimateScale scale;

  /** The last answer, since the runs of a sweep all ask the same. A race only computes it twice. */
  private Factor last = new Factor(Double.NaN, 1);

  private Tuning(Method method) {
    scale = TableauTraits.of(method).scale();
  }

  static Tuning of(Method method) {
    return OF_METHODS.get(method, Tuning::new);
  }

  /** Returns the factor of the squared error. */
  double squaredScale(RunContext<?, ?> run) {
    if (scale == null || !run.settings().isAdaptive()) {
      return 1;
    }
    AskedAccuracy asked = run.askedAtStart();
    double digits =
        Math.min(
            asked.digits() > 0 ? asked.digits() : TYPICAL_DIGITS,
            Math.min(asked.resolvable(), MOST_DIGITS));
    Factor known = last;
    if (known.digits != digits) {
      double factor = scale.factor(digits);
      known = new Factor(digits, factor * factor);
      last = known;
    }
    return known.square;
  }

  StepControl control(Settings settings, int errorPower) {
    if (settings.controller() != null) {
      return settings.controller().apply(errorPower);
    }
    return scale == null ? new PiControl(errorPower) : new PredictiveControl(errorPower);
  }
}
