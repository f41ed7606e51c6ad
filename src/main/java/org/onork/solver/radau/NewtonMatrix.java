package org.onork.solver.radau;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.solver.linear.FactorPlan;
import org.onork.solver.linear.Factors;
import org.onork.solver.linear.Jacobian;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Sparsity;
import org.onork.support.BadInput;
import org.onork.support.Heap;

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

  private @Nullable Sparsity pattern;
  private @Nullable FactorPlan plan;
  private double[][] work = {};

  /** The step that the factors are for, or 0 if they are out of date. */
  private double step;

  private double realShift;
  private int stages;

  NewtonMatrix(Jacobian<?, ?> jacobian, OdeSystem<?, ?> system) {
    this.jacobian = jacobian;
    this.system = system;
    dimension = system.vectors.dimension();
  }

  FactorPlan plan() {
    if (plan == null || pattern != jacobian.pattern()) {
      pattern = jacobian.pattern();
      plan = FactorPlan.of(pattern);
      factors.clear();
    }
    return plan;
  }

  /** Returns why the factors for so many stages do not fit into memory, if they do not. */
  Optional<String> shortage(int stageCount) {
    return Heap.shortage(plan().bytes(stageCount))
        .map(
            words ->
                "For the factors of the Jacobian of "
                    + dimension
                    + " equations Radau needs "
                    + words
                    + ". Give it more");
  }

  void forget() {
    step = 0;
  }

  /** Returns by what factor a step differs from the one that the factors are for. */
  double mismatch(double h) {
    return step == 0 ? Double.POSITIVE_INFINITY : Math.max(h / step, step / h);
  }

  /**
   * Factors, unless the factors for this step are there. Returns false if the matrix is singular.
   */
  boolean prepare(Collocation method, double h) {
    if (method.stages == stages && mismatch(h) < 1 + 1e-6) {
      return true;
    }
    system.work.factorings++;
    stages = method.stages;
    makeFactors();
    double[] entries = jacobian.entries();
    work = work.length < stages ? new double[stages][dimension] : work;
    boolean regular = true;
    for (int k = 0; k < stages && regular; k += k == method.realColumn ? 1 : 2) {
      regular = factors(method, k).factor(method.real[k] / h, method.imaginary[k] / h, entries);
    }
    step = regular ? h : 0;
    realShift = method.real[method.realColumn] / h;
    return regular;
  }

  private void makeFactors() {
    FactorPlan current = plan();
    if (factors.isEmpty()) {
      shortage(stages)
          .ifPresent(
              words -> {
                throw new BadInput(words + ".");
              });
    }
    while (factors.size() < 1 + stages / 2) {
      factors.add(current.newFactors(!factors.isEmpty()));
    }
  }

  private Factors factors(Collocation method, int column) {
    return factors.get(column == method.realColumn ? 0 : 1 + column / 2);
  }

  /** Turns the defects of the stages into their corrections. */
  void solve(Collocation method, double[][] vectors) {
    for (int i = 0; i < stages; i++) {
      Combinations.set(work[i], method.inverse[i], vectors, stages);
    }
    for (int k = 0; k < stages; k += k == method.realColumn ? 1 : 2) {
      factors(method, k).solve(work[k], work[Math.min(k + 1, stages - 1)]);
    }
    for (int i = 0; i < stages; i++) {
      Combinations.set(vectors[i], method.basis[i], work, stages);
    }
  }

  /** Returns the σ of the real matrix σI − J. */
  double realShift() {
    return realShift;
  }

  /** Solves with the real matrix. That turns a defect into its error, which a stiff mode damps. */
  void filter(double[] defect) {
    factors.get(0).solve(defect, defect);
  }
}
