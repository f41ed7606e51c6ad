package org.onork.cli.io;

import org.onork.ode.IntegrationException;
import org.onork.ode.Warning;

/** Adds to a message of the library the option for the setting that it advises. */
public final class OptionHints {
  private OptionHints() {}

  public static String explain(IntegrationException failure) {
    boolean budget =
        failure.reason() == IntegrationException.Reason.BUDGET_SPENT
            || failure.reason() == IntegrationException.Reason.STIFF;
    return failure.getMessage() + (budget ? " The option for the budget is --max-steps." : "");
  }

  public static String explain(Warning warning) {
    return warning.message()
        + switch (warning.kind()) {
          case STIFF -> " The option is --method.";
          case OFFSET -> " The option is --epsilon scaled.";
          case UNCONTROLLED -> " The options are --atol and --tol.";
          default -> "";
        };
  }
}
