package org.onork.solver.system;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Where a Jacobian may be other than zero, column by column. The diagonal is always among those
 * places.
 */
public final class Sparsity {
  /** Where each column starts among the rows, and last their number. */
  public final int[] starts;

  public final int[] rows;

  /** The columns that each row reads. */
  public final int[][] reads;

  public Sparsity(int[][] reads) {
    this.reads = reads;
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
        rows[next[column]++] = row;
      }
    }
  }

  public static Sparsity full(int dimension) {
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
   */
  public List<int[]> groups() {
    int[] groupOf = new int[dimension()];
    int[] barredFor = new int[dimension() + 2];
    Map<Integer, IntStream.Builder> groups = new TreeMap<>();
    boolean full = rows.length == (long) dimension() * dimension();
    for (int column = 0; column < dimension(); column++) {
      for (int k = starts[column]; k < starts[column + 1] && !full; k++) {
        for (int other : reads[rows[k]]) {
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
