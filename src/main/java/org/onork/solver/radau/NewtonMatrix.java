package org.onork.solver.radau;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.solver.system.Halt;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Sparsity;
import org.onork.support.BadInput;

/**
 * The matrix of the simplified Newton iteration. In the method's eigenvectors it falls apart into
 * one real and some complex systems.
 */
final class NewtonMatrix {
  private final Jacobian<?, ?> jacobian;
  private final OdeSystem<?, ?> system;
  private final int dimension;

  /** The real factors, and then the complex ones. */
  private final List<Factors> factors = new ArrayList<>();

  /** The pattern that they are made for, with its order of elimination; null if they are dense. */
  private @Nullable Sparsity pattern;

  private int[] order = {};
  private double[][] work = {};

  /** What the factors are for; a step of 0 if they are out of date. */
  private double step;

  private int stages;

  NewtonMatrix(Jacobian<?, ?> jacobian, OdeSystem<?, ?> system) {
    this.jacobian = jacobian;
    this.system = system;
    dimension = system.vectors.dimension();
  }

  void forget() {
    step = 0;
  }

  /**
   * Factors, unless the factors for this step are there. Returns false if the matrix is singular.
   */
  boolean prepare(Collocation method, double h) {
    if (method.stages == stages && Math.abs(h - step) < 1e-6 * Math.abs(h)) {
      return true;
    }
    system.work.factorings++;
    stages = method.stages;
    makeFactors(1 + stages / 2);
    double[] entries = jacobian.entries();
    work = work.length < stages ? new double[stages][dimension] : work;
    boolean regular = true;
    for (int k = 0; k < stages && regular; k += k == method.realColumn ? 1 : 2) {
      if (Thread.currentThread().isInterrupted()) {
        throw Halt.interrupted();
      }
      regular = factors(method, k).factor(method.real[k] / h, method.imaginary[k] / h, entries);
    }
    step = regular ? h : 0;
    return regular;
  }

  private void makeFactors(int count) {
    if (factors.isEmpty() || pattern != jacobian.filled) {
      factors.clear();
      Optional<String> shortage = jacobian.shortageForFactors();
      if (shortage.isPresent()) {
        throw new BadInput(shortage.get() + ".");
      }
      pattern = jacobian.filled;
      order = pattern == null ? order : Dissection.order(pattern);
    }
    while (factors.size() < count) {
      boolean complex = !factors.isEmpty();
      factors.add(
          pattern == null
              ? new Factors.Dense(dimension, complex)
              : new SparseFactors(pattern, order, complex));
    }
  }

  private Factors factors(Collocation method, int column) {
    return factors.get(column == method.realColumn ? 0 : 1 + column / 2);
  }

  /** Turns the defects of the stages into their corrections. */
  void solve(Collocation method, double[][] vectors) {
    transform(method.inverse, vectors, work);
    for (int k = 0; k < stages; k += k == method.realColumn ? 1 : 2) {
      factors(method, k).solve(work[k], work[Math.min(k + 1, stages - 1)]);
    }
    transform(method.basis, work, vectors);
  }

  private void transform(double[][] matrix, double[][] from, double[][] to) {
    for (int i = 0; i < stages; i++) {
      double[] row = matrix[i];
      double[] result = to[i];
      for (int k = 0; k < dimension; k++) {
        double sum = 0;
        for (int j = 0; j < row.length; j++) {
          sum += row[j] * from[j][k];
        }
        result[k] = sum;
      }
    }
  }

  /**
   * Turns a defect into the error that it causes. That of a stiff component is damped at once, and
   * so is small.
   */
  void filter(double[] defect) {
    factors.get(0).solve(defect, defect);
  }
}
