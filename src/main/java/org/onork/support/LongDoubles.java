package org.onork.support;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Notes the doubles that are widened although no short decimal stands behind them, such as 8.0/3.
 */
public final class LongDoubles {
  private static final ThreadLocal<Set<Double>> SEEN = new ThreadLocal<>();

  private LongDoubles() {}

  /** Runs a computation, and returns the doubles that it has widened on this thread. */
  public static Set<Double> during(Runnable computation) {
    Set<Double> seen = new LinkedHashSet<>();
    SEEN.set(seen);
    try {
      computation.run();
    } finally {
      SEEN.remove();
    }
    return seen;
  }

  public static void notice(double value) {
    Set<Double> seen = SEEN.get();
    if (seen != null) {
      seen.add(value);
    }
  }
}
