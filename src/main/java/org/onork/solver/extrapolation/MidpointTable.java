package org.onork.solver.extrapolation;

import java.util.ArrayList;
import java.util.List;
import org.onork.number.Arithmetic;
import org.onork.solver.system.Vectors;

/**
 * The table of one step. Each row runs Gragg's midpoint rule with more substeps, and Neville's
 * scheme extrapolates in the square of the substep. All entries are changes of the state, which
 * keeps their rounding small.
 */
final class MidpointTable<T extends Number, V> {
  /** Evaluates f, and returns whether it is finite. */
  interface Evaluator<T, V> {
    boolean evaluate(T time, V point, V result);
  }

  final int[] substeps;

  /** The change over the step, from all rows so far. */
  final V change;

  /** How much the last row has altered {@link #change}. */
  final V correction;

  /** For each row, f after its first substep and before its last. */
  final List<V> firstSlopes = new ArrayList<>();

  final List<V> lastSlopes = new ArrayList<>();

  /** The last row's rough state and f in the middle of the step, and its f a quarter of the way. */
  final V middle;

  final V middleSlope;
  final V quarterSlope;

  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final Evaluator<T, V> f;
  private final List<V> columns = new ArrayList<>();
  private final List<T[]> factors = new ArrayList<>();
  private final V point;
  private final V even;
  private final V odd;

  MidpointTable(Vectors<T, V> vectors, Evaluator<T, V> f, int[] substeps) {
    this.vectors = vectors;
    this.f = f;
    this.substeps = substeps;
    a = vectors.arithmetic();
    change = vectors.zeros();
    correction = vectors.zeros();
    middle = vectors.zeros();
    middleSlope = vectors.zeros();
    quarterSlope = vectors.zeros();
    point = vectors.zeros();
    even = vectors.zeros();
    odd = vectors.zeros();
  }

  /**
   * Adds a row, counted from 0, to those before it. Returns false if a value of f is not finite.
   */
  boolean addRow(int row, T time, V state, V slope, T step) {
    if (row == columns.size()) {
      makeRoom(row);
    }
    T substep = a.divide(step, vectors.exactly(substeps[row]));
    T twice = a.add(substep, substep);
    V found = lastSlopes.get(row);
    vectors.addMultiple(null, substep, slope, odd);
    for (int k = 1; k < substeps[row]; k++) {
      V here = k % 2 == 1 ? odd : even;
      V other = k % 2 == 1 ? even : odd;
      vectors.add(state, here, point);
      if (!f.evaluate(a.add(time, a.multiply(a.of(k), substep)), point, found)) {
        return false;
      }
      vectors.addMultiple(k == 1 ? null : other, twice, found, other);
      if (k == 1) {
        vectors.assign(found, firstSlopes.get(row));
      }
      if (k == quarter(row)) {
        vectors.assign(found, quarterSlope);
      }
      if (2 * k == substeps[row]) {
        vectors.assign(point, middle);
        vectors.assign(found, middleSlope);
      }
    }
    for (int column = 0; column < row; column++) {
      vectors.subtract(even, columns.get(column), point);
      vectors.assign(even, columns.get(column));
      vectors.addMultiple(even, factors.get(row)[column], point, even);
    }
    vectors.assign(even, columns.get(row));
    vectors.subtract(even, change, correction);
    vectors.assign(even, change);
    return true;
  }

  /** The substep that ends nearest to a quarter of the way. */
  int quarter(int row) {
    return (substeps[row] + 2) / 4;
  }

  private void makeRoom(int row) {
    columns.add(vectors.zeros());
    firstSlopes.add(vectors.zeros());
    lastSlopes.add(vectors.zeros());
    T[] own = a.zeros(row);
    long square = (long) substeps[row] * substeps[row];
    for (int column = 0; column < row; column++) {
      long earlier = (long) substeps[row - 1 - column] * substeps[row - 1 - column];
      own[column] = a.divide(a.of(earlier), a.of(square - earlier));
    }
    factors.add(own);
  }
}
