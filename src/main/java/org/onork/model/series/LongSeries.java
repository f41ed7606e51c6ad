package org.onork.model.series;

import java.util.Arrays;
import java.util.Collections;
import org.onork.support.Logs;

/**
 * The coefficients of one series in binary fixed point, each as signed limbs below a place that all
 * share. The limbs of one place lie together, so a sum of products runs along arrays. Later
 * coefficients are small, and their leading zeros cost nothing.
 */
final class LongSeries {
  /** Limbs lie within half this range on either side of zero, so 256 products of two fit a long. */
  static final int BITS = 28;

  /** By place, from the highest, and then by order. */
  final int[][] limbs;

  /** For each place, the last order whose limb is not zero, or −1. */
  final int[] last;

  /** The power of 2^BITS at the highest place. */
  int top;

  /** Whether all coefficients so far are zero, so that the places are not settled. */
  boolean empty = true;

  boolean undefined;

  LongSeries(int places, int degree) {
    limbs = new int[places][degree + 1];
    last = new int[places];
    Arrays.fill(last, -1);
  }

  LongSeries copy() {
    LongSeries copy = new LongSeries(last.length, 0);
    Arrays.setAll(copy.limbs, place -> limbs[place].clone());
    System.arraycopy(last, 0, copy.last, 0, last.length);
    copy.top = top;
    copy.empty = empty;
    return copy;
  }

  void clear() {
    for (int place = 0; place < last.length; place++) {
      clear(place);
    }
    empty = true;
    undefined = false;
  }

  private void clear(int place) {
    Arrays.fill(limbs[place], 0, last[place] + 1, 0);
    last[place] = -1;
  }

  /** Moves the places up if they do not reach this power. The lowest limbs are lost. */
  void reach(int power) {
    if (!empty && power > top) {
      int shift = Math.min(power - top, last.length);
      for (int place = last.length - shift; place < last.length; place++) {
        clear(place);
      }
      Collections.rotate(Arrays.asList(limbs), shift);
      System.arraycopy(last, 0, last, shift, last.length - shift);
      Arrays.fill(last, 0, shift, -1);
    }
    top = empty ? power : Math.max(top, power);
    empty = false;
  }

  /** The logarithm to base 2 of the size of a coefficient. */
  double log2(int order) {
    for (int place = 0; place < last.length; place++) {
      if (order <= last[place] && limbs[place][order] != 0) {
        double next = place + 1 < last.length ? limbs[place + 1][order] : 0;
        return Logs.rough(limbs[place][order] + Math.scalb(next, -BITS))
            + (double) BITS * (top - place);
      }
    }
    return Double.NEGATIVE_INFINITY;
  }

  boolean isPositive() {
    return !undefined
        && Arrays.stream(limbs)
                .mapToInt(place -> place[0])
                .filter(limb -> limb != 0)
                .findFirst()
                .orElse(0)
            > 0;
  }
}
