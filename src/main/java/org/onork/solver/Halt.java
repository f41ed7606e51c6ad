package org.onork.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import org.onork.number.Arithmetics;
import org.onork.ode.IntegrationException.Reason;

/** Ends a run from anywhere within it. The driver adds the time and the solution so far. */
final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Reason reason;

  /** What went wrong, as a phrase that "at t = ..." can follow. */
  final String what;

  final String advice;

  Halt(Reason reason, String what, String advice) {
    super(what, null, false, false);
    this.reason = reason;
    this.what = what;
    this.advice = advice;
  }

  static Halt interrupted() {
    return new Halt(
        Reason.INTERRUPTED,
        "The run was interrupted",
        "It can be taken up again from the last state.");
  }

  static Halt budgetSpent(long budget) {
    return new Halt(
        Reason.BUDGET_SPENT,
        "The budget of " + budget + " steps was spent",
        "Raise it with withMaxSteps (--max-steps), loosen the tolerance, or take a method of higher"
            + " order.");
  }

  /** A number for a message, to two digits. */
  static String rough(double value) {
    return Double.isFinite(value)
        ? Arithmetics.DOUBLE.format(new BigDecimal(value).round(new MathContext(2)).doubleValue())
        : String.valueOf(value);
  }
}
