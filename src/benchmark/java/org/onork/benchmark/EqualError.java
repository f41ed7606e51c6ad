package org.onork.benchmark;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** Times several solvers in turns, and compares them at the same achieved error. */
final class EqualError {
  /** A solver that takes a tolerance, and returns its time in seconds and then the final state. */
  interface Contestant extends DoubleFunction<double[]> {}

  /** The tolerances of a contestant span this factor. */
  private static final double SPREAD = 30;

  private EqualError() {}

  /** Returns each contestant's time for the wanted error, from a line through so many runs. */
  static Map<String, Double> seconds(
      Map<String, Contestant> contestants,
      double wanted,
      int runs,
      ToDoubleFunction<double[]> error) {
    Map<String, Double> middles = new HashMap<>();
    Map<String, WorkLine> lines = new LinkedHashMap<>();
    contestants.forEach(
        (name, contestant) -> {
          middles.put(name, wanted * wanted / error.applyAsDouble(contestant.apply(wanted)));
          lines.put(name, new WorkLine());
        });
    for (int run = 0; run < runs; run++) {
      double factor = Math.pow(SPREAD, (double) run / (runs - 1) - 0.5);
      contestants.forEach(
          (name, contestant) -> {
            double tolerance = factor * middles.get(name);
            double[] result = contestant.apply(tolerance);
            lines.get(name).add(tolerance, error.applyAsDouble(result), result[0]);
          });
    }
    Map<String, Double> seconds = new LinkedHashMap<>();
    lines.forEach((name, line) -> seconds.put(name, line.secondsFor(wanted, middles.get(name))));
    return seconds;
  }
}
