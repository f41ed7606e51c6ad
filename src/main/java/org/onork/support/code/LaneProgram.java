package org.onork.support.code;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A computation on many sets of inputs at once, as {@link LaneBuilder} has written it. Each value
 * is a row, with one entry for each lane. It is immutable.
 */
public final class LaneProgram {
  /** HotSpot compiles a method fully after 600 calls, if it has long loops. */
  private static final int WARM_UP_CALLS = 700;

  /** A loop, with the numbers of its rows and with its constants. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  record Pass(LaneLoop loop, int[] rows, double[] constants) {}

  private final Pass[] passes;
  private final int rowCount;

  LaneProgram(List<Pass> passes, int rowCount) {
    this.passes = passes.toArray(Pass[]::new);
    this.rowCount = rowCount;
  }

  /** The rows of one thread. */
  public final class Workspace {
    private final double[][] rows;
    private final double[][][] operands;

    /** Makes rows of so many lanes. */
    public Workspace(int lanes) {
      rows = new double[rowCount][lanes];
      operands =
          Arrays.stream(passes)
              .map(
                  pass ->
                      Arrays.stream(pass.rows).mapToObj(row -> rows[row]).toArray(double[][]::new))
              .toArray(double[][][]::new);
    }

    /** Returns the row of an input or an output. */
    public double[] row(LaneBuilder.Value value) {
      return rows[value.row()];
    }

    /** Computes the outputs in the first so many lanes. The inputs stay as they are. */
    public void run(int lanes) {
      for (int k = 0; k < passes.length; k++) {
        passes[k].loop.run(operands[k], passes[k].constants, lanes);
      }
    }

    /** Calls each distinct loop just often enough for the JIT to take it up. */
    public void warmUp() {
      Set<Class<?>> seen = new HashSet<>();
      for (int k = 0; k < passes.length; k++) {
        for (int call = seen.add(passes[k].loop.getClass()) ? 0 : WARM_UP_CALLS;
            call < WARM_UP_CALLS;
            call++) {
          passes[k].loop.run(operands[k], passes[k].constants, rows[0].length);
        }
      }
    }
  }
}
