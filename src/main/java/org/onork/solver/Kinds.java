package org.onork.solver;

import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetics;
import org.onork.solver.adams.AdamsStepper;
import org.onork.solver.extrapolation.ExtrapolationStepper;
import org.onork.solver.radau.Changeover;
import org.onork.solver.radau.RadauStepper;
import org.onork.solver.rungekutta.RungeKutta;
import org.onork.solver.rungekutta.program.DifferenceScheme;
import org.onork.solver.step.AskedAccuracy;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Stepper;
import org.onork.solver.taylor.SeriesFallback;

/** Makes the stepper for a method, and chooses the method for {@link Methods#Auto}. */
final class Kinds {
  /** Up to these digits order 6 is as cheap as order 8, and its estimate is safer. */
  private static final double LOOSE = 5.5;

  /** Above double, a series is faster than RKD8 from these digits on. */
  private static final double FOR_A_SERIES = 13.5;

  /** Extrapolation needs fewer evaluations than RKN8 from these on. */
  private static final double FOR_EXTRAPOLATION = 17.5;

  /** The series of more equations would take too much memory. */
  private static final int LARGEST_FOR_A_SERIES = 5000;

  private Kinds() {}

  static <T extends Number, V> Stepper<T, V> stepper(RunContext<T, V> run) {
    boolean automatic = run.settings().method.equals(Methods.Auto);
    Method method = automatic ? choose(run) : run.settings().method;
    run.use(method, run.clock().time());
    return automatic && run.settings().isAdaptive()
        ? new Changeover<>(run, of(run, method), method)
        : of(run, method);
  }

  private static <T extends Number, V> Stepper<T, V> of(RunContext<T, V> run, Method method) {
    int order = run.settings().order;
    if (method.equals(Methods.Radau)) {
      return new RadauStepper<>(run, order);
    }
    if (method.equals(Methods.Taylor)) {
      return SeriesFallback.taylor(run, order, () -> new ExtrapolationStepper<>(run, 0));
    }
    if (method.equals(Methods.Adams)) {
      return new AdamsStepper<>(run, order, least -> new ExtrapolationStepper<>(run, least));
    }
    return method.equals(Methods.Extrapolation)
        ? new ExtrapolationStepper<>(run, order)
        : RungeKutta.of(run, method);
  }

  private static Method choose(RunContext<?, ?> run) {
    boolean withDerivative = run.problem().hasDerivative();
    double digits = run.digits();
    if (!run.settings().isAdaptive() || digits < LOOSE) {
      return withDerivative ? Methods.RKD6 : Methods.RKN6;
    }
    boolean expandable =
        run.system().formulas.isPresent() && run.problem().dimension() <= LARGEST_FOR_A_SERIES;
    if (expandable && digits > FOR_A_SERIES && !run.arithmetic().equals(Arithmetics.DOUBLE)) {
      return Methods.Taylor;
    }
    if (digits > FOR_EXTRAPOLATION) {
      return Methods.Extrapolation;
    }
    double floor =
        DifferenceScheme.SECOND_ORDER.usableDigits
            * AskedAccuracy.digitsOf(run.arithmetic().unitRoundoff());
    return withDerivative ? Methods.RKD8 : digits <= floor ? Methods.RKN8 : Methods.Verner87;
  }
}
