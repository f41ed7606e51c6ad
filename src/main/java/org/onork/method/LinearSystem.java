package org.onork.method;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Exact;

/** Linear equations in exact numbers. There may be more of them than unknowns, if they agree. */
final class LinearSystem {
  private final int unknowns;

  /** By the unknown that it has been solved for: a row with its right side last, or null. */
  private final Exact[] @Nullable [] pivots;

  private boolean consistent = true;

  LinearSystem(int unknowns) {
    this.unknowns = unknowns;
    pivots = new Exact[unknowns][];
  }

  /** Adds Σ coefficient(j) · x_j = value, and eliminates at once what is known already. */
  void add(IntFunction<Exact> coefficient, Exact value) {
    Exact[] row = new Exact[unknowns + 1];
    Arrays.setAll(row, j -> j < unknowns ? coefficient.apply(j) : value);
    for (int j = 0; j < unknowns; j++) {
      Exact lead = row[j];
      Exact[] pivot = pivots[j];
      if (lead.signum() != 0 && pivot == null) {
        Arrays.setAll(row, k -> row[k].divide(lead));
        pivots[j] = row;
        return;
      }
      for (int k = j; lead.signum() != 0 && k <= unknowns; k++) {
        row[k] = pivot[k].signum() == 0 ? row[k] : row[k].subtract(lead.multiply(pivot[k]));
      }
    }
    consistent &= row[unknowns].signum() == 0;
  }

  /** Throws ArithmeticException unless there is exactly one solution. */
  List<Exact> solve() {
    Exact[] x = new Exact[unknowns];
    for (int j = unknowns - 1; j >= 0; j--) {
      Exact[] pivot = pivots[j];
      if (pivot == null || !consistent) {
        throw new ArithmeticException(
            consistent
                ? "the order conditions leave a coefficient open"
                : "the order conditions contradict each other");
      }
      x[j] = pivot[unknowns];
      for (int k = j + 1; k < unknowns; k++) {
        x[j] = x[j].subtract(pivot[k].multiply(x[k]));
      }
    }
    return List.of(x);
  }

  static Exact power(Exact x, int exponent) {
    return Collections.nCopies(exponent, x).stream().reduce(Exact.ONE, Exact::multiply);
  }

  /** The sum over an index from the first up to, and without, the second. */
  static Exact sum(int from, int to, IntFunction<Exact> term) {
    return IntStream.range(from, to).mapToObj(term).reduce(Exact.ZERO, Exact::add);
  }
}
