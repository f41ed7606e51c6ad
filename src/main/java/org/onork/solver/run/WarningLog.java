package org.onork.solver.run;

import java.util.EnumSet;
import java.util.Set;
import org.onork.ode.Solution;
import org.onork.ode.Warning;

/**
 * Passes the warnings of a drop-in's runs on. The other libraries' interfaces have no place for
 * them, so they go to the platform's logger {@code org.onork}. One integrator logs each kind only
 * once.
 */
public final class WarningLog {
  private final Set<Warning.Kind> logged = EnumSet.noneOf(Warning.Kind.class);

  /** Logs the new warnings of a solution, and returns it. */
  public Solution pass(Solution solution) {
    for (Warning warning : solution.typedWarnings()) {
      if (logged.add(warning.kind())) {
        System.getLogger("org.onork").log(System.Logger.Level.WARNING, warning.message());
      }
    }
    return solution;
  }
}
