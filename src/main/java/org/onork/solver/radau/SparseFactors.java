package org.onork.solver.radau;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.onork.solver.system.Sparsity;

/**
 * Sparse factors. A complex matrix is written as a real one of twice the size, with the two parts
 * of each unknown side by side.
 */
final class SparseFactors implements Factors {
  private final Sparsity pattern;

  /** The place of each unknown in the order of elimination. */
  private final int[] places;

  private final int[] order;

  /** 1 for a real matrix, and 2 for a complex one. */
  private final int parts;

  private final DMatrixSparseCSC matrix;
  private final DMatrixRMaj vector;
  private final DMatrixRMaj solution;
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
      LinearSolverFactory_DSCC.lu(FillReducing.NONE);

  SparseFactors(Sparsity pattern, int[] order, boolean complex) {
    this.pattern = pattern;
    this.order = order;
    places = new int[order.length];
    IntStream.range(0, order.length).forEach(k -> places[order[k]] = k);
    parts = complex ? 2 : 1;
    int size = parts * order.length;
    matrix = new DMatrixSparseCSC(size, size, parts * pattern.rows.length + (parts - 1) * size);
    vector = new DMatrixRMaj(size, 1);
    solution = new DMatrixRMaj(size, 1);
  }

  @Override
  public boolean factor(double real, double imaginary, double[] jacobian) {
    matrix.nz_length = 0;
    for (int place = 0; place < parts * order.length; place++) {
      int column = order[place / parts];
      int part = place % parts;
      for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
        append(
            parts * places[pattern.rows[k]] + part,
            (pattern.rows[k] == column ? real : 0) - jacobian[k]);
      }
      if (parts == 2) {
        append(place ^ 1, part == 0 ? imaginary : -imaginary);
      }
      matrix.col_idx[place + 1] = matrix.nz_length;
    }
    matrix.indicesSorted = false;
    return solver.setA(matrix);
  }

  private void append(int row, double value) {
    matrix.nz_rows[matrix.nz_length] = row;
    matrix.nz_values[matrix.nz_length++] = value;
  }

  @Override
  public void solve(double[] real, double[] imaginary) {
    for (int part = 0; part < parts; part++) {
      double[] given = part == 0 ? real : imaginary;
      for (int i = 0; i < given.length; i++) {
        vector.data[parts * places[i] + part] = given[i];
      }
    }
    solver.solve(vector, solution);
    for (int part = 0; part < parts; part++) {
      double[] wanted = part == 0 ? real : imaginary;
      for (int i = 0; i < wanted.length; i++) {
        wanted[i] = solution.data[parts * places[i] + part];
      }
    }
  }
}
