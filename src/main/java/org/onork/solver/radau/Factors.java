package org.onork.solver.radau;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;

/** The LU factors of (real + i · imaginary) I − J, for one eigenvalue of the method. */
interface Factors {
  /** Returns false if the matrix is singular. */
  boolean factor(double real, double imaginary, double[] jacobian);

  /** Solves in place. A real matrix ignores the imaginary part. */
  void solve(double[] real, double[] imaginary);

  /**
   * A complex matrix is written as a real one of twice the size. EJML's complex library shares its
   * packages with the real one, so the two cannot stand on the module path together.
   */
  final class Dense implements Factors {
    private final int dimension;
    private final DMatrixRMaj matrix;
    private final LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();

    /** Empty for a real matrix. */
    private final double[] both;

    Dense(int dimension, boolean complex) {
      this.dimension = dimension;
      both = new double[complex ? 2 * dimension : 0];
      matrix = new DMatrixRMaj(Math.max(dimension, both.length), Math.max(dimension, both.length));
    }

    @Override
    public boolean factor(double real, double imaginary, double[] jacobian) {
      int n = dimension;
      int width = matrix.numCols;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          matrix.data[i * width + j] = (i == j ? real : 0) - jacobian[j * n + i];
        }
        if (width > n) {
          System.arraycopy(matrix.data, i * width, matrix.data, (n + i) * width + n, n);
          matrix.data[i * width + n + i] = -imaginary;
          matrix.data[(n + i) * width + i] = imaginary;
        }
      }
      return lu.decompose(matrix);
    }

    @Override
    public void solve(double[] real, double[] imaginary) {
      if (both.length == 0) {
        lu._solveVectorInternal(real);
        return;
      }
      System.arraycopy(real, 0, both, 0, dimension);
      System.arraycopy(imaginary, 0, both, dimension, dimension);
      lu._solveVectorInternal(both);
      System.arraycopy(both, 0, real, 0, dimension);
      System.arraycopy(both, dimension, imaginary, 0, dimension);
    }
  }
}
