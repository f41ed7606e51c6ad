package org.onork.cli;

import org.onork.ode.IntegrationException;
import org.onork.ode.Warning;

/** The options of {@code solve} that stand for the settings which the library's advice names. */
final class Flags {
  private Flags() {}

  static String explain(IntegrationException failure) {
    boolean budget =
        failure.reason() == IntegrationException.Reason.BUDGET_SPENT
            || failure.reason() == IntegrationException.Reason.STIFF;
    return failure.getMessage() + (budget ? " The option for the budget is --max-steps." : "");
  }

  static String explain(Warning warning) {
    return warning.message()
        + switch (warning.kind()) {
          case STIFF -> " The option is --method.";
          case OFFSET -> " The option is --epsilon scaled.";
          case UNCONTROLLED -> " The options are --atol and --tol.";
          default -> "";
        };
  }
}
