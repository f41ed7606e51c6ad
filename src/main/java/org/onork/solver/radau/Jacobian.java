package org.onork.solver.radau;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.SpectralRadius;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Sparsity;
import org.onork.solver.system.SymbolicEquations;
import org.onork.solver.system.Vectors;
import org.onork.support.BadInput;
import org.onork.support.Heap;

/**
 * The Jacobian in double: the user's, or from the directional derivative, or else from differences.
 */
final class Jacobian<T extends Number, V> {
  /**
   * Df is linear in its direction, so in one this long the part that comes from the time vanishes.
   */
  private static final double LONG = 0x1p60;

  private static final int LARGEST_EXPONENT = 600;

  /**
   * For each entry of a full matrix: the bytes of it, its pattern and the user's own copy; and
   * those of the factors for seven stages.
   */
  private static final double BYTES_IF_FULL = 22;

  private static final double BYTES_OF_FACTORS = 208;

  /** The entries of a larger full matrix do not fit into one array. */
  private static final int LARGEST_FULL = 46_000;

  private final Sparsity pattern;

  /** In the order of the pattern. */
  private final double[] entries;

  /** Null if the pattern is known to be sparse. */
  private final @Nullable Nonzeros nonzeros;

  /** Where the matrix has had entries so far; null if it is dense. */
  @Nullable Sparsity filled;

  private final RunContext<T, V> run;
  private final OdeSystem<T, V> system;
  private final Vectors<T, V> vectors;
  private final List<int[]> groups;
  private final boolean typed;

  private final V moved;
  private final V base;
  private final V result;
  private final T zero;

  Jacobian(RunContext<T, V> run) {
    this.run = run;
    system = run.system();
    vectors = run.vectors();
    Optional<String> shortage = shortage(run);
    if (shortage.isPresent()) {
      throw new BadInput(shortage.get() + ".");
    }

    filled = sparsity(run).orElse(null);
    nonzeros = filled == null ? new Nonzeros(vectors.dimension()) : null;
    pattern = sparsity(run).orElseGet(() -> Sparsity.full(run.vectors().dimension()));
    entries = new double[pattern.rows.length];
    groups = pattern.groups();
    typed = run.system().hasExactDerivative();

    moved = vectors.zeros();
    base = vectors.zeros();
    result = vectors.zeros();
    zero = vectors.exactly(0);
  }

  private static Optional<Sparsity> sparsity(RunContext<?, ?> run) {
    return run.system().hasJacobian()
        ? Optional.empty()
        : run.system().symbolic().flatMap(SymbolicEquations::sparsity);
  }

  /** Why the matrix does not fit into memory, if it does not. */
  static Optional<String> shortage(RunContext<?, ?> run) {
    if (sparsity(run).isPresent()) {
      return Optional.empty();
    }
    return shortage(run, BYTES_IF_FULL)
        .or(
            () ->
                run.vectors().dimension() > LARGEST_FULL
                    ? Optional.of(
                        "Radau takes more than "
                            + LARGEST_FULL
                            + " equations only if they are typed, and each reads a few components")
                    : Optional.empty());
  }

  /** The same for the factors of a dense matrix. */
  Optional<String> shortageForFactors() {
    return filled == null ? shortage(run, BYTES_OF_FACTORS) : Optional.empty();
  }

  private static Optional<String> shortage(RunContext<?, ?> run, double bytesForEach) {
    int dimension = run.vectors().dimension();
    return Heap.shortage(bytesForEach * dimension * dimension)
        .map(
            words ->
                "For the full Jacobian of "
                    + dimension
                    + " equations Radau needs "
                    + words
                    + ". Give it more; or type the equations, each reading only a few components,"
                    + " so that the matrix is stored as a sparse one");
  }

  boolean mayProveSparse() {
    return nonzeros != null && !nonzeros.isDense();
  }

  /** The entries in the order of {@link #filled}, or else all of them, column by column. */
  double[] entries() {
    return filled == null || nonzeros == null ? entries : Nonzeros.gather(entries, filled);
  }

  /** What the matrix and its factors add to a step, in steps of an explicit formula. */
  double cost() {
    double dimension = vectors.dimension();
    return nonzeros == null ? 0 : dimension * (filled == null ? dimension / 15 : 0.1);
  }

  /**
   * An entry that cannot be had is left at zero. That may slow the iteration, but cannot falsify
   * it.
   */
  void evaluate(T time, V point) {
    system.work.jacobians++;
    boolean trusted = run.problem().hasDerivative() && !run.audit().hasFoundFault();
    if (!(trusted && succeeds(() -> differentiate(time, point)) && (typed || isRight(time, point)))
        && !succeeds(() -> takeDifferences(time, point))) {
      Arrays.setAll(entries, k -> Double.isFinite(entries[k]) ? entries[k] : 0);
    }
    if (nonzeros != null) {
      filled = nonzeros.add(entries);
    }
  }

  /**
   * A wrong Jacobian can make the iteration seem to converge, so the user's is tested each time
   * that their count has doubled.
   */
  private boolean isRight(T time, V point) {
    if (Long.bitCount(system.work.jacobians) == 1) {
      run.audit().spotCheck(time, point, this::times, "so Radau takes differences instead");
    }
    return !run.audit().hasFoundFault();
  }

  private boolean succeeds(Runnable computation) {
    try {
      computation.run();
    } catch (ArithmeticException e) {
      system.takeAsNaN(e);
      return false;
    }
    double total = 0;
    for (double entry : entries) {
      total += 0 * entry;
    }
    return total == 0;
  }

  private void differentiate(T time, V point) {
    if (system.hasJacobian()) {
      system.jacobian(time, point, entries);
      return;
    }
    for (int i = 0; i < vectors.dimension(); i++) {
      vectors.set(moved, i, zero);
    }
    if (!typed) {
      system.differentiate(time, point, moved, base);
    }
    double size = 0;
    for (int i = 0; i < vectors.dimension(); i++) {
      size = Math.max(size, Math.abs(vectors.approximate(point, i)));
    }
    // A direction has the unit of a slope. A power of two adds no rounding.
    int exponent = (size > 0 ? Math.getExponent(size) : 0) - Math.getExponent(run.clock().size());
    double length =
        Math.scalb(
            run.clock().direction * (typed ? LONG : 1),
            Math.max(-LARGEST_EXPONENT, Math.min(exponent, LARGEST_EXPONENT)));
    T along = vectors.exactly(length);
    for (int[] group : groups) {
      for (int column : group) {
        vectors.set(moved, column, along);
      }
      system.differentiate(time, point, moved, result);
      if (!typed) {
        vectors.subtract(result, base, result);
      }
      for (int column : group) {
        vectors.set(moved, column, zero);
        store(column, length);
      }
    }
  }

  /**
   * A component moves by a small part of its size, or of what a step adds to it, and away from
   * zero.
   */
  private void takeDifferences(T time, V point) {
    Arithmetic<T> a = run.arithmetic();
    double part = Math.sqrt(Math.max(a.unitRoundoff().doubleValue(), 1e-32));
    system.evaluate(time, point, base);
    for (int[] group : groups) {
      vectors.assign(point, moved);
      for (int column : group) {
        double value = vectors.approximate(point, column);
        double size =
            Math.max(
                Math.abs(value),
                part * run.clock().size() * Math.abs(vectors.approximate(base, column)));
        double least = Math.min(vectors.approximate(run.tolerances().absolute, column), 1);
        double offset = Math.max(part * size, size == 0 && least < 1e-200 ? part * part : least);
        vectors.set(
            moved,
            column,
            a.add(vectors.get(point, column), vectors.exactly(value < 0 ? -offset : offset)));
      }
      system.evaluate(time, moved, result);
      vectors.subtract(result, base, result);
      for (int column : group) {
        store(
            column,
            a.subtract(vectors.get(moved, column), vectors.get(point, column)).doubleValue());
      }
    }
  }

  private void store(int column, double length) {
    for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
      entries[k] = vectors.approximate(result, pattern.rows[k]) / length;
    }
  }

  /** Roughly the largest size of an eigenvalue, by power iteration. */
  double spectralRadius() {
    return SpectralRadius.of(pattern.dimension(), this::times);
  }

  private double[] times(double[] vector) {
    double[] image = new double[vector.length];
    for (int column = 0; column < vector.length; column++) {
      for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
        image[pattern.rows[k]] += entries[k] * vector[column];
      }
    }
    return image;
  }
}
