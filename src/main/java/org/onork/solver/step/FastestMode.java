package org.onork.solver.step;

import java.util.SplittableRandom;
import org.onork.solver.system.Vectors;

/** Finds the spectral radius of the Jacobian, by power iteration on differences of f. */
public final class FastestMode {
  private static final int ITERATIONS = 6;

  private FastestMode() {}

  /** At a point where f has this value; 0 if that fails. */
  public static <T extends Number, V> double rate(RunContext<T, V> run, T time, V state, V slope) {
    Vectors<T, V> vectors = run.vectors();
    Tolerances<T, V> tolerances = run.tolerances();
    V point = vectors.zeros();
    V direction = vectors.zeros();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < tolerances.controlled; i++) {
      double allowed = Math.min(tolerances.allowed(state, i), Double.MAX_VALUE);
      vectors.set(
          direction,
          i,
          vectors.exactly(allowed * random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1)));
    }
    double roundoff = Math.max(vectors.arithmetic().unitRoundoff().doubleValue(), 1e-16);
    double length = Math.max(Math.sqrt(roundoff) * tolerances.largest(state, state), 1e-3);
    double before = 0;
    double growth = 0;
    for (int i = 0; i < ITERATIONS; i++) {
      double scale = length / tolerances.largest(direction, state);
      boolean finite =
          Double.isFinite(scale)
              && run.system()
                  .yieldsFinite(
                      direction,
                      () -> {
                        vectors.addMultiple(state, vectors.exactly(scale), direction, point);
                        run.system().evaluate(time, point, direction);
                        vectors.subtract(direction, slope, direction);
                      });
      if (!finite) {
        return 0;
      }
      before = growth;
      growth = tolerances.largest(direction, state) / length;
    }
    // Under a complex pair the growth alternates, so two iterations are averaged.
    return Math.sqrt(before * growth);
  }
}
