package org.onork.solver.auto;

import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.solver.rungekutta.program.DifferenceScheme;
import org.onork.solver.step.AskedAccuracy;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Vectors;

/**
 * The explicit method that {@link Methods#Auto} takes for a run. The thresholds were measured, by
 * the time for a given error.
 *
 * @param radauCost what a step of Radau costs in steps of this method, apart from a dense factoring
 */
record Choice(Method method, double radauCost) {
  /** Up to these digits order 6 is as cheap as order 8, and its estimate is safer. */
  private static final double LOOSE = 5.5;

  /** From these digits on, order 10 takes less time than order 8. */
  private static final double FOR_ORDER_TEN = 7.5;

  /** Above double, a series is faster than RKD10 from these digits on. */
  private static final double FOR_A_SERIES = 13.5;

  /** Extrapolation is faster than RKN10 from these digits on. */
  private static final double FOR_EXTRAPOLATION = 17.5;

  /** The series of more equations would take too much memory. */
  private static final int LARGEST_FOR_A_SERIES = 5000;

  /** The cost of a step of Radau beside a Runge-Kutta formula. */
  private static final double BESIDE_A_FORMULA = 40;

  /** The same beside extrapolation, or a series in double-double. */
  private static final double BESIDE_A_HIGH_ORDER = 1.5;

  /** The same beside a series in a wider arithmetic, which is summed in fixed point. */
  private static final double BESIDE_FIXED_POINT = 15;

  static Choice of(RunContext<?, ?> run) {
    boolean withDerivative = run.problem().hasDerivative();
    Arithmetic<?> arithmetic = run.arithmetic();
    double digits = run.digits();
    if (!run.settings().isAdaptive() || digits < LOOSE) {
      return formula(run, withDerivative ? Methods.RKD6 : Methods.RKN6);
    }
    boolean expandable =
        run.system().description.isSymbolic() && run.problem().dimension() <= LARGEST_FOR_A_SERIES;
    if (expandable && digits > FOR_A_SERIES && !arithmetic.equals(Arithmetics.DOUBLE)) {
      return new Choice(
          Methods.Taylor,
          arithmetic.equals(Arithmetics.DOUBLE_DOUBLE) ? BESIDE_A_HIGH_ORDER : BESIDE_FIXED_POINT);
    }
    if (digits > FOR_EXTRAPOLATION) {
      return new Choice(Methods.Extrapolation, BESIDE_A_HIGH_ORDER);
    }
    if (digits < FOR_ORDER_TEN && (withDerivative || differencesReach(run, Methods.RKN8))) {
      return formula(run, withDerivative ? Methods.RKD8 : Methods.RKN8);
    }
    return formula(
        run,
        withDerivative
            ? Methods.RKD10
            : differencesReach(run, Methods.RKN10) ? Methods.RKN10 : Methods.Verner87);
  }

  /** Returns whether the tolerance lies above the rounding noise of a method's differences. */
  private static boolean differencesReach(RunContext<?, ?> run, Method method) {
    return run.digits()
        <= DifferenceScheme.of(method).usableDigits
            * AskedAccuracy.digitsOf(run.arithmetic().unitRoundoff());
  }

  /** The compiled step of a few equations is nearly free, so Radau costs more beside it. */
  private static Choice formula(RunContext<?, ?> run, Method method) {
    boolean compiled = run.vectors() instanceof Vectors.OfDouble;
    return new Choice(
        method, BESIDE_A_FORMULA * (compiled ? 1 + 2.0 / run.problem().dimension() : 1));
  }
}
