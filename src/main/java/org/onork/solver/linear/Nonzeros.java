package org.onork.solver.linear;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.solver.system.Sparsity;

/**
 * The places at which a Jacobian without a known pattern has been other than zero, as long as they
 * are few.
 */
final class Nonzeros {
  /** With more than one entry in so many, dense factors are faster. */
  private static final int THINNEST_DENSE = 16;

  private final int dimension;

  /** By row, and then by column. */
  private final BitSet places = new BitSet();

  private @Nullable Sparsity pattern;
  private boolean dense;

  Nonzeros(int dimension) {
    this.dimension = dimension;
    dense = dimension <= THINNEST_DENSE;
  }

  boolean isDense() {
    return dense;
  }

  /**
   * Takes in a full matrix, stored by columns. Returns the pattern, which is the same object unless
   * it has grown; null if it is dense.
   */
  @Nullable Sparsity add(double[] matrix) {
    if (dense) {
      return null;
    }
    int before = places.cardinality();
    for (int column = 0; column < dimension; column++) {
      for (int row = 0; row < dimension; row++) {
        if (row == column || matrix[column * dimension + row] != 0) {
          places.set(row * dimension + column);
        }
      }
    }
    dense = places.cardinality() > matrix.length / THINNEST_DENSE;
    if (!dense && places.cardinality() > before) {
      pattern =
          new Sparsity(
              IntStream.range(0, dimension)
                  .mapToObj(
                      row -> places.get(row * dimension, (row + 1) * dimension).stream().toArray())
                  .toArray(int[][]::new));
    }
    return dense ? null : pattern;
  }

  /** The entries of a full matrix in the order of a pattern. */
  static double[] gather(double[] matrix, Sparsity pattern) {
    double[] entries = new double[pattern.rows.length];
    for (int column = 0; column < pattern.dimension(); column++) {
      for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
        entries[k] = matrix[column * pattern.dimension() + pattern.rows[k]];
      }
    }
    return entries;
  }
}
