package org.onork.solver.system;

import java.math.BigDecimal;
import java.math.MathContext;
import org.onork.number.Arithmetics;
import org.onork.ode.IntegrationException.Reason;

/** Ends a run from anywhere within it. The driver adds the time and the solution so far. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final Reason reason;

  /** What went wrong, as a phrase that "at t = ..." can follow. */
  public final String what;

  public final String advice;

  public Halt(Reason reason, String what, String advice) {
    super(what, null, false, false);
    this.reason = reason;
    this.what = what;
    this.advice = advice;
  }

  public static Halt interrupted() {
    return new Halt(
        Reason.INTERRUPTED,
        "The run was interrupted",
        "You can restart the run from its last state.");
  }

  /** Ends the run if its thread has been interrupted. */
  public static void ifInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  /** A number for a message, to two digits. */
  public static String rough(double value) {
    return Double.isFinite(value)
        ? Arithmetics.DOUBLE.format(new BigDecimal(value).round(new MathContext(2)).doubleValue())
        : String.valueOf(value);
  }

  public static Halt notFiniteWithinStep() {
    return new Halt(
        Reason.NOT_FINITE,
        "The right-hand side is not finite where output or an event needs it, in the step that"
            + " starts",
        "Check that the solution stays where the equations are defined.");
  }
}
