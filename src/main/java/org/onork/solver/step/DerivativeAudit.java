package org.onork.solver.step;

import java.util.LinkedHashMap;
import java.util.Map;
import org.onork.ode.Warning;
import org.onork.solver.system.DerivativeProbe;

/**
 * Names a wrong entry of the user's derivative in a warning. A probe is costly, so it takes only a
 * few.
 */
public final class DerivativeAudit {
  private static final int MOST_PROBES = 3;

  private final RunContext<?, ?> run;
  private final String consequence;
  private int probes;

  /** The consequence ends the sentence "The derivative does not match f, ". */
  public DerivativeAudit(RunContext<?, ?> run, String consequence) {
    this.run = run;
    this.consequence = consequence;
  }

  public boolean isOpen() {
    return probes < MOST_PROBES;
  }

  /** Returns whether the probe finds a wrong entry, which closes the audit. */
  public boolean findsFault(DerivativeProbe<?, ?> probe) {
    Map<String, String> found = new LinkedHashMap<>();
    probe.compare(found);
    if (found.isEmpty()) {
      probes++;
      return false;
    }
    probes = MOST_PROBES;
    run.warn(
        Warning.Kind.WRONG_DERIVATIVE,
        "The derivative does not match f, "
            + consequence
            + ": "
            + found.values().iterator().next()
            + " DerivativeCheck lists all wrong entries.");
    return true;
  }
}
