package org.onork.solver.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.onork.support.Memo;

/**
 * Where a Jacobian may be other than zero, column by column. The diagonal is always among those
 * places.
 */
public final class Sparsity {
  private static final int[] NONE = {};
  private static final int SMALL = 32;
  private static final Memo<Integer, Sparsity> FULL = new Memo<>(SMALL);

  /** Where each column starts among the rows, and last their number. */
  public final int[] starts;

  public final int[] rows;

  /** The columns that each row reads, in ascending order. */
  public final int[][] reads;

  /** The index of each diagonal entry among all entries. */
  public final int[] diagonal;

  /** Takes the columns that each row reads, in any order, and with or without the diagonal. */
  public Sparsity(int[][] columnsByRow) {
    reads = new int[columnsByRow.length][];
    Arrays.setAll(reads, row -> withDiagonal(columnsByRow[row], row));
    diagonal = new int[reads.length];
    starts = new int[reads.length + 1];
    for (int[] row : reads) {
      for (int column : row) {
        starts[column + 1]++;
      }
    }
    for (int column = 0; column < reads.length; column++) {
      starts[column + 1] += starts[column];
    }
    rows = new int[starts[reads.length]];
    int[] next = starts.clone();
    for (int row = 0; row < reads.length; row++) {
      for (int column : reads[row]) {
        if (row == column) {
          diagonal[row] = next[column];
        }
        rows[next[column]++] = row;
      }
    }
  }

  /** Sorts the columns and drops repeats. It shares an array that is in order already. */
  private static int[] withDiagonal(int[] columns, int row) {
    boolean ascending = true;
    for (int k = 1; k < columns.length; k++) {
      ascending &= columns[k - 1] < columns[k];
    }
    if (ascending && Arrays.binarySearch(columns, row) >= 0) {
      return columns;
    }
    int[] sorted = Arrays.copyOf(columns, columns.length + 1);
    sorted[columns.length] = row;
    Arrays.sort(sorted);
    int count = 1;
    for (int k = 1; k < sorted.length; k++) {
      if (sorted[k] != sorted[count - 1]) {
        sorted[count++] = sorted[k];
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  /** For each unknown, the others that it reads or that read it, in ascending order. */
  public int[][] neighbours() {
    int[][] neighbours = new int[dimension()][];
    int[] merged = new int[dimension()];
    for (int i = 0; i < dimension(); i++) {
      int count = 0;
      int inRow = 0;
      int inColumn = starts[i];
      while (inRow < reads[i].length || inColumn < starts[i + 1]) {
        int read = inRow < reads[i].length ? reads[i][inRow] : Integer.MAX_VALUE;
        int reader = inColumn < starts[i + 1] ? rows[inColumn] : Integer.MAX_VALUE;
        int next = Math.min(read, reader);
        inRow += read == next ? 1 : 0;
        inColumn += reader == next ? 1 : 0;
        if (next != i) {
          merged[count++] = next;
        }
      }
      neighbours[i] = Arrays.copyOf(merged, count);
    }
    return neighbours;
  }

  /** The index of each entry, listed row by row as in {@link #reads}. */
  public int[] entriesByRow() {
    int[] indices = new int[rows.length];
    int[] next = starts.clone();
    int count = 0;
    for (int[] row : reads) {
      for (int column : row) {
        indices[count++] = next[column]++;
      }
    }
    return indices;
  }

  /** Adds to a result the product of the matrix with these entries and a vector. */
  public void addProduct(double[] entries, double[] vector, double[] result) {
    for (int column = 0; column < vector.length; column++) {
      for (int k = starts[column]; k < starts[column + 1]; k++) {
        result[rows[k]] += entries[k] * vector[column];
      }
    }
  }

  public static Sparsity full(int dimension) {
    return dimension <= SMALL ? FULL.get(dimension, Sparsity::newFull) : newFull(dimension);
  }

  private static Sparsity newFull(int dimension) {
    int[][] reads = new int[dimension][];
    Arrays.fill(reads, IntStream.range(0, dimension).toArray());
    return new Sparsity(reads);
  }

  public int dimension() {
    return reads.length;
  }

  /**
   * Groups of columns that share no row, so that one derivative gives them all (Curtis, Powell and
   * Reid, 1974).
   *
   * @param leftOut the rows whose entries are found in another way
   */
  public List<int[]> groups(BitSet leftOut) {
    int[] groupOf = new int[dimension()];
    int[] barredFor = new int[dimension() + 2];
    Map<Integer, IntStream.Builder> groups = new TreeMap<>();
    boolean full = rows.length == (long) dimension() * dimension();
    for (int column = 0; column < dimension(); column++) {
      for (int k = starts[column]; k < starts[column + 1] && !full; k++) {
        for (int other : leftOut.get(rows[k]) ? NONE : reads[rows[k]]) {
          barredFor[groupOf[other]] = column + 1;
        }
      }
      int group = full ? column + 1 : 1;
      while (barredFor[group] == column + 1) {
        group++;
      }
      groupOf[column] = group;
      groups.computeIfAbsent(group, key -> IntStream.builder()).add(column);
    }
    return groups.values().stream().map(group -> group.build().toArray()).toList();
  }
}
