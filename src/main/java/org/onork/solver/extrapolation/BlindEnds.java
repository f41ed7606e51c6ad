package org.onork.solver.extrapolation;

import java.util.List;
import org.onork.solver.step.ErrorScale;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Vectors;
import org.onork.support.Logs;

/**
 * The midpoint rule samples nothing within one substep of either end, so a jump of f there would go
 * unseen. But the samples nearest to an end must lead up to the value of f at that end.
 */
final class BlindEnds {
  static final int MOST_ROWS = 6;

  /**
   * A mismatch at an end counts if it is this many times the uncertainty of the extrapolated
   * samples.
   */
  private static final double CLEAR = 8;

  private BlindEnds() {}

  /** The logarithm of the error, in tolerances, that f may hide at this end. */
  static <T extends Number, V> double log2Error(
      RunContext<T, V> run,
      ErrorScale<T, V> scale,
      int[] substeps,
      int rows,
      List<V> samples,
      V atEnd) {
    Vectors<T, V> vectors = run.vectors();
    int count = Math.min(rows, MOST_ROWS);
    double roundoff = Math.max(run.arithmetic().unitRoundoff().doubleValue(), 0x1p-53);
    double reach = run.clock().size() / substeps[rows - 1];
    int size = run.tolerances().controlled;
    double[] table = new double[count];
    double[] misses = new double[size];
    double[] doubts = new double[size];
    double[] earlier = new double[size];
    double largestDoubt = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double noise = 0;
      for (int j = 0; j < count; j++) {
        table[j] = vectors.approximate(samples.get(rows - 1 - j), i);
        noise = Math.max(noise, roundoff * Math.abs(table[j]));
      }
      for (int level = 1; level < count; level++) {
        double before = table[0];
        for (int j = 0; j + level < count; j++) {
          double ratio = (double) substeps[rows - 1 - j] / substeps[rows - 1 - j - level];
          table[j] += (table[j] - table[j + 1]) / (ratio - 1);
          noise *= j == 0 ? (ratio + 1) / (ratio - 1) : 1;
        }
        earlier[i] = doubts[i];
        doubts[i] = Math.abs(table[0] - before);
      }
      doubts[i] += noise;
      misses[i] = Math.abs(table[0] - vectors.approximate(atEnd, i));
      largestDoubt = Math.max(largestDoubt, Logs.rough(doubts[i] * reach) - scale.log2Allowed(i));
    }
    double worst = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double error = Logs.rough(misses[i] * reach) - scale.log2Allowed(i);
      // In a large system some last correction is always small by chance.
      if (misses[i] > CLEAR * doubts[i]
          && (misses[i] > earlier[i] || error > largestDoubt + Logs.rough(CLEAR))) {
        worst = Math.max(worst, error);
      }
    }
    return worst;
  }
}
