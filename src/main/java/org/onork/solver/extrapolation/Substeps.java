package org.onork.solver.extrapolation;

import java.util.Arrays;

/**
 * The numbers of substeps in the rows of an extrapolation table. 2, 4, 6, … are the cheapest, but
 * magnify rounding by a digit for every three rows. Where the arithmetic has no digits to spare,
 * the numbers grow faster.
 */
final class Substeps {
  /** The least factors from one number to the next, from the cheapest to one like Bulirsch's. */
  private static final double[] GROWTHS = {1, 1.03, 1.06, 1.1, 1.15, 1.2, 1.3};

  /**
   * The error of a step is relative to its increment, so this many digits may be lost in any case.
   */
  private static final double ALWAYS_SPARE = 1;

  /** A row may have this many times the substeps of the same row of 2, 4, 6, …. */
  private static final int MOST_EXCESS = 12;

  private Substeps() {}

  /** At most so many rows, which lose no more than the spare digits. */
  static int[] of(int rows, double spareDigits) {
    int[] best = {};
    for (double growth : GROWTHS) {
      int[] counts = growing(rows, growth);
      int usable = counts.length;
      while (usable > 2 && lostDigits(counts, usable) > Math.max(spareDigits, ALWAYS_SPARE)) {
        usable -= 1 + usable / 32;
      }
      // A few rows fewer cost less than faster growth does.
      if (usable > 1.15 * best.length) {
        best = Arrays.copyOf(counts, usable);
      }
      if (usable == rows) {
        break;
      }
    }
    return best;
  }

  static int[] growing(int rows, double growth) {
    int[] counts = new int[rows];
    int row = 0;
    for (long half = 1; row < rows && half <= MOST_EXCESS * (row + 1L); row++) {
      counts[row] = (int) (2 * half);
      half = Math.max(half + 1, Math.round(half * growth));
    }
    return Arrays.copyOf(counts, row);
  }

  /** The digits of the largest of Lagrange's weights. */
  private static double lostDigits(int[] counts, int rows) {
    double most = 0;
    for (int j = 0; j < rows; j += 1 + rows / 32) {
      double digits = 0;
      for (int other = 0; other < rows; other++) {
        double ratio = (double) counts[other] / counts[j];
        digits -= other == j ? 0 : StrictMath.log10(Math.abs(1 - ratio * ratio));
      }
      most = Math.max(most, digits);
    }
    return most;
  }
}
