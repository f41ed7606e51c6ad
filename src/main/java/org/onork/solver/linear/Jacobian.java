package org.onork.solver.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.SpectralRadius;
import org.onork.solver.system.JacobianPattern;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Sparsity;
import org.onork.solver.system.SymbolicEquations;
import org.onork.solver.system.Vectors;
import org.onork.support.BadInput;
import org.onork.support.Heap;

/**
 * The Jacobian in double: the user's, or from the directional derivative, or else from differences.
 */
public final class Jacobian<T extends Number, V> {
  /**
   * Df is linear in its direction, so in one this long the part that comes from the time vanishes.
   */
  private static final double LONG = 0x1p60;

  private static final int LARGEST_EXPONENT = 600;

  /**
   * The bytes for each entry of a full matrix: its own, those of its pattern, and the user's copy.
   */
  private static final double BYTES_IF_FULL = 22;

  /** The entries of a larger full matrix do not fit into one array. */
  private static final int LARGEST_FULL = 46_000;

  private static final String CURE =
      "If each equation reads only a few components, give the problem withSparsity, or write it as"
          + " a model, so that the matrix is stored as a sparse one";

  private final Sparsity pattern;

  /** In the order of the pattern. */
  private final double[] entries;

  /** Null if the pattern is known to be sparse. */
  private final @Nullable Nonzeros nonzeros;

  /** The pattern of {@link #entries()}. Without a known one, it is where entries have been seen. */
  private Sparsity filled;

  private final JacobianPattern known;

  /** Whether the pattern is the user's, and has not been found to miss an entry. */
  private boolean checksPattern;

  private final RunContext<T, V> run;
  private final OdeSystem<T, V> system;
  private final Vectors<T, V> vectors;
  private final List<int[]> groups;
  private final boolean exact;

  private boolean differenced;
  private boolean gap;

  private final V moved;
  private final V base;
  private final V result;
  private final T zero;

  public Jacobian(RunContext<T, V> run) {
    this.run = run;
    system = run.system();
    vectors = run.vectors();
    Optional<JacobianPattern> given = knownPattern(run);
    if (given.isEmpty()) {
      shortageIfFull(run)
          .ifPresent(
              words -> {
                throw new BadInput(words + ".");
              });
    }
    known = given.orElseGet(() -> withoutLongRows(Sparsity.full(run.vectors().dimension())));
    pattern = known.sparsity();
    filled = pattern;
    nonzeros = given.isEmpty() ? new Nonzeros(vectors.dimension()) : null;
    checksPattern = given.isPresent() && !system.description.isSymbolic();
    entries = new double[pattern.rows.length];
    groups = pattern.groups(known.longRows());
    exact = system.hasExactDerivative();
    moved = vectors.zeros();
    base = vectors.zeros();
    result = vectors.zeros();
    zero = vectors.exactly(0);
  }

  private static Optional<JacobianPattern> knownPattern(RunContext<?, ?> run) {
    return run.problem()
        .sparsity()
        .map(rows -> withoutLongRows(new Sparsity(rows)))
        .or(
            () ->
                run.system()
                    .symbolic()
                    .filter(model -> !run.system().hasJacobian())
                    .flatMap(SymbolicEquations::pattern));
  }

  private static JacobianPattern withoutLongRows(Sparsity sparsity) {
    return new JacobianPattern(sparsity, new BitSet(), (t, y, entries) -> {});
  }

  /** Returns why the matrix does not fit into memory, if it does not. */
  public static Optional<String> shortage(RunContext<?, ?> run) {
    return knownPattern(run).isPresent() ? Optional.empty() : shortageIfFull(run);
  }

  private static Optional<String> shortageIfFull(RunContext<?, ?> run) {
    int dimension = run.vectors().dimension();
    return Heap.shortage(BYTES_IF_FULL * dimension * dimension)
        .map(
            words ->
                "For the full Jacobian of "
                    + dimension
                    + " equations Radau needs "
                    + words
                    + ". Give it more. "
                    + CURE)
        .or(
            () ->
                Optional.of(
                        "Radau cannot form a full Jacobian of more than "
                            + LARGEST_FULL
                            + " equations. "
                            + CURE)
                    .filter(words -> dimension > LARGEST_FULL));
  }

  /** Returns whether only its values can show that the matrix is sparse. */
  public boolean mayProveSparse() {
    return nonzeros != null && !nonzeros.isDense();
  }

  /** Returns the pattern, which stays the same object until it has to grow. */
  public Sparsity pattern() {
    return filled;
  }

  /** Returns the relative error of an entry. */
  public double precision() {
    return differenced ? 1e-7 : 1e-15;
  }

  /** Returns the entries in the order of the pattern. */
  public double[] entries() {
    return filled == pattern ? entries : Nonzeros.gather(entries, filled);
  }

  /** Returns the number of evaluations that the matrix takes. */
  public int evaluations() {
    return groups.size();
  }

  /**
   * An entry that cannot be had is left at zero. That may slow the iteration, but cannot falsify
   * it.
   */
  public void evaluate(T time, V point) {
    system.work.jacobians++;
    // The user's Jacobian fills a full matrix, which is what a pattern is meant to avoid.
    boolean trusted =
        run.problem().hasDerivative()
            && !run.audit().hasFoundFault()
            && (nonzeros != null || !system.hasJacobian());
    differenced =
        !(trusted && succeeds(() -> differentiate(time, point)) && (exact || isRight(time, point)));
    if (differenced && !succeeds(() -> takeDifferences(time, point))) {
      Arrays.setAll(entries, k -> Double.isFinite(entries[k]) ? entries[k] : 0);
    } else if (differenced) {
      hasGap(time, point);
    }
    if (nonzeros != null) {
      filled = Objects.requireNonNullElse(nonzeros.add(entries), pattern);
    }
  }

  private boolean isDue() {
    return Long.bitCount(system.work.jacobians) == 1;
  }

  private boolean hasGap(T time, V point) {
    if (checksPattern
        && isDue()
        && new PatternCheck<>(run, pattern, time, point).findsGap(this::times)) {
      checksPattern = false;
      gap = true;
    }
    return gap;
  }

  /** The groups of columns are mixed up in these rows, so their entries are computed apart. */
  private void storeLongRows(T time, V point) {
    if (known.longRows().isEmpty()) {
      return;
    }
    double[] gradients =
        new double[known.longRows().stream().map(row -> pattern.reads[row].length).sum()];
    known.gradients().evaluate(time.doubleValue(), vectors.approximate(point), gradients);
    int next = 0;
    for (int row : known.longRows().stream().toArray()) {
      for (int column : pattern.reads[row]) {
        entries[
                Arrays.binarySearch(
                    pattern.rows, pattern.starts[column], pattern.starts[column + 1], row)] =
            gradients[next++];
      }
    }
  }

  /**
   * A wrong Jacobian can make the iteration seem to converge, so the user's is tested each time
   * that their count has doubled.
   */
  private boolean isRight(T time, V point) {
    if (isDue() && !hasGap(time, point)) {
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
    if (!exact) {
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
            run.clock().direction * (exact ? LONG : 1),
            Math.max(-LARGEST_EXPONENT, Math.min(exponent, LARGEST_EXPONENT)));
    T along = vectors.exactly(length);
    for (int[] group : groups) {
      for (int column : group) {
        vectors.set(moved, column, along);
      }
      system.differentiate(time, point, moved, result);
      if (!exact) {
        vectors.subtract(result, base, result);
      }
      for (int column : group) {
        vectors.set(moved, column, zero);
        store(column, length);
      }
    }
    storeLongRows(time, point);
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
    storeLongRows(time, point);
  }

  private void store(int column, double length) {
    for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
      entries[k] = vectors.approximate(result, pattern.rows[k]) / length;
    }
  }

  /** Roughly the largest size of an eigenvalue, by power iteration. */
  public double spectralRadius() {
    return SpectralRadius.of(pattern.dimension(), this::times);
  }

  private double[] times(double[] vector) {
    double[] image = new double[vector.length];
    pattern.addProduct(entries, vector, image);
    return image;
  }
}
