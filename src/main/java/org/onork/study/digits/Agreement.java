package org.onork.study.digits;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Occurrence;
import org.onork.ode.State;

/**
 * How far a run agrees with a better one.
 *
 * <p>A value that is truly zero has no digits to agree in. It is told by this: it shrinks as the
 * digits grow, until it lies far below the largest size that its component has had.
 */
final class Agreement {
  /** A zero lies this many digits, and those that are asked for, below its component's peak. */
  static final int ZERO_DEPTH = 60;

  /**
   * Radau cannot afford that depth, for a component that dies away faster than a relative tolerance
   * can follow.
   */
  private static final int IF_STIFF = 15;

  /** Noise falls about as the tolerance does. A value that falls by fewer digits may be true. */
  private static final int LEAST_FALL = 2;

  /** The digits in which the worst value agrees, or 0 if the rows or the events do not match. */
  double digits = Double.POSITIVE_INFINITY;

  /** The same without the values that may turn out to be zeros. */
  double digitsOfOthers = Double.POSITIVE_INFINITY;

  /** The part of the interval over which the runs stay together. */
  final double horizon;

  /**
   * Where the worst value is: its state in the better run, and its column, which is 0 for the time.
   */
  @Nullable State worst;

  int worstColumn;

  /** For each state that is reported, the columns that are zero. */
  final List<BitSet> zeros = new ArrayList<>();

  /**
   * How many digits beyond the wanted ones a value must lie below its component's peak to count as
   * zero.
   */
  final int zeroDepth;

  final Trial coarse;
  final Trial fine;

  Agreement(Trial coarse, Trial fine, int wanted, boolean relative) {
    this.coarse = coarse;
    this.fine = fine;
    zeroDepth = fine.solution().statistics().factorings() > 0 && !relative ? IF_STIFF : ZERO_DEPTH;
    horizon = horizon();
    List<State> first = coarse.reported();
    List<State> second = fine.reported();
    if (first.size() != second.size() || !events(coarse).equals(events(fine))) {
      digits = 0;
      digitsOfOthers = 0;
      return;
    }
    for (int row = 0; row < first.size(); row++) {
      compare(first.get(row), second.get(row), wanted);
    }
  }

  private static List<Integer> events(Trial trial) {
    return trial.solution().events().stream().map(Occurrence::event).toList();
  }

  private void compare(State rough, State better, int wanted) {
    BigDecimal[] first = coarse.cells(rough, zeros.size());
    BigDecimal[] second = fine.cells(better, zeros.size());
    BitSet zero = new BitSet();
    zeros.add(zero);
    for (int column = 0; column < first.length; column++) {
      if (column > better.dimension()
          && zeros.size() > 1
          && second[column].signum() == 0
          && fine.digits() <= wanted + zeroDepth) {
        // A column may have cancelled to nothing in both runs.
        digits = 0;
        continue;
      }
      double size = log10(second[column]);
      double common =
          first[column].compareTo(second[column]) == 0
              ? Double.POSITIVE_INFINITY
              : size - log10(first[column].subtract(second[column]));
      double depth = log10(peak(column)) - size;
      boolean shrinking =
          common < 1 && (first[column].signum() == 0 || size < log10(first[column]) - LEAST_FALL);
      if (common < 1 && depth > wanted + zeroDepth && (shrinking || depth > fine.digits())) {
        zero.set(column);
        continue;
      }
      if (common < digits) {
        digits = Math.max(0, common);
        worst = better;
        worstColumn = column;
      }
      if (common >= 1 || depth < fine.digits() / 2.0) {
        digitsOfOthers = Math.min(digitsOfOthers, Math.max(0, common));
      }
    }
  }

  private BigDecimal peak(int column) {
    return column > 0
        ? fine.peaks().get(column - 1)
        : fine.probes().stream()
            .map(probe -> fine.cells(probe)[0].abs())
            .reduce(BigDecimal.ZERO, BigDecimal::max);
  }

  private double horizon() {
    int count = Math.min(coarse.probes().size(), fine.probes().size());
    for (int k = 0; k < count; k++) {
      BigDecimal[] first = coarse.cells(coarse.probes().get(k));
      BigDecimal[] second = fine.cells(fine.probes().get(k));
      for (int column = 1; column < first.length; column++) {
        if (log10(first[column].subtract(second[column])) > log10(peak(column)) - 2) {
          return (double) k / Trial.PROBES;
        }
      }
    }
    return 1;
  }

  private static double log10(BigDecimal value) {
    BigDecimal rough = value.round(MathContext.DECIMAL32);
    return Math.log10(Math.abs(rough.unscaledValue().doubleValue())) - rough.scale();
  }
}
