package org.onork.model.code;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onork.support.dd.DoubleDouble;

/**
 * Computes many statements of one shape. The JIT vectorizes a loop only if it uses one index
 * throughout, so operands that lie elsewhere are first copied into place, a block at a time.
 */
final class Loop extends Part {
  /** So many elements of a few operands stay in the fastest cache. */
  static final int BLOCK = 1024;

  /** What a generated loop extends. All columns share the index, and the last take the result. */
  abstract static class Kernel {
    abstract void run(
        double[][] columns, double[] uniform, DoubleDouble register, int from, int to);
  }

  /** One thread's storage for the operands of any loop. */
  static final class Workspace {
    final DoubleDouble register = new DoubleDouble();
    final double[][] arrays;
    final double[][] copies;
    final double[][] columns;
    final double[] uniform;

    Workspace(int operands, int parts) {
      arrays = new double[Source.COUNT * parts][];
      copies = new double[operands][];
      columns = new double[operands][];
      uniform = new double[operands];
    }

    double[] copy(int operand) {
      if (copies[operand] == null) {
        copies[operand] = new double[2 * BLOCK];
      }
      return copies[operand];
    }
  }

  /** The places of an operand, or of the result, for each statement in turn. */
  static final class Places {
    /** A run of neighbours is worth a copy of its own if runs are this long on average. */
    private static final int LEAST_RUN = 16;

    final int source;
    final int[] indices;

    /** Where each run of neighbours starts, and then the end; empty if they are too short. */
    private final int[] runs;

    Places(int source, int[] indices) {
      this.source = source;
      this.indices = indices;
      IntStream.Builder starts = IntStream.builder();
      for (int k = 0; k <= indices.length; k++) {
        if (k == 0 || k == indices.length || indices[k] != indices[k - 1] + 1) {
          starts.add(k);
        }
      }
      int[] found = starts.build().toArray();
      runs = found.length == 2 || found.length * LEAST_RUN <= indices.length ? found : new int[0];
    }

    boolean startsRunAt(int base) {
      return runs.length == 2 && indices[0] == base;
    }

    Places block(int from) {
      return new Places(
          source, Arrays.copyOfRange(indices, from, Math.min(indices.length, from + BLOCK)));
    }

    void gather(double[] array, double[] copy, int base) {
      for (int r = 1; r < runs.length; r++) {
        System.arraycopy(
            array, indices[runs[r - 1]], copy, base + runs[r - 1], runs[r] - runs[r - 1]);
      }
      for (int k = 0; runs.length == 0 && k < indices.length; k++) {
        copy[base + k] = array[indices[k]];
      }
    }

    void scatter(double[] copy, double[] array) {
      for (int r = 1; r < runs.length; r++) {
        System.arraycopy(copy, runs[r - 1], array, indices[runs[r - 1]], runs[r] - runs[r - 1]);
      }
      for (int k = 0; runs.length == 0 && k < indices.length; k++) {
        array[indices[k]] = copy[k];
      }
    }
  }

  private final Kernel kernel;

  /** The operands that all statements share. Only the first index of each counts. */
  private final Places[] uniform;

  /** The number of columns that take the result, one for each part of a number. */
  private final int results;

  /** For each block its columns. */
  private final Places[][] blocks;

  Loop(Kernel kernel, List<Places> uniform, List<Places> columns, int results) {
    this.results = results;
    this.kernel = kernel;
    this.uniform = uniform.toArray(Places[]::new);
    blocks =
        IntStream.iterate(0, from -> from < columns.get(0).indices.length, from -> from + BLOCK)
            .mapToObj(
                from -> columns.stream().map(places -> places.block(from)).toArray(Places[]::new))
            .toArray(Places[][]::new);
  }

  int operands() {
    return Math.max(uniform.length, blocks[0].length);
  }

  @Override
  void run(double[][] arrays, Workspace workspace) {
    for (int k = 0; k < uniform.length; k++) {
      workspace.uniform[k] = arrays[uniform[k].source][uniform[k].indices[0]];
    }
    for (Places[] block : blocks) {
      int operands = block.length - results;
      Places result = block[operands];
      boolean inPlace = result.indices[0] <= BLOCK && result.startsRunAt(result.indices[0]);
      int base = inPlace ? result.indices[0] : 0;
      for (int k = 0; k < block.length; k++) {
        double[] array = arrays[block[k].source];
        boolean copied = k < operands ? !block[k].startsRunAt(base) : !inPlace;
        if (copied && k < operands) {
          block[k].gather(array, workspace.copy(k), base);
        }
        workspace.columns[k] = copied ? workspace.copy(k) : array;
      }
      kernel.run(
          workspace.columns,
          workspace.uniform,
          workspace.register,
          base,
          base + result.indices.length);
      for (int k = operands; !inPlace && k < block.length; k++) {
        block[k].scatter(workspace.copy(k), arrays[block[k].source]);
      }
    }
  }
}
