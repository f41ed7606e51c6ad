package org.onork.solver.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.onork.ode.Warning;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Sparsity;
import org.onork.solver.system.Vectors;

/** Finds an entry of the Jacobian that the user's sparsity pattern leaves out. */
record PatternCheck<T extends Number, V>(RunContext<T, V> run, Sparsity pattern, T time, V state) {
  /** The rows that a random direction shows to be furthest off are examined, up to this many. */
  private static final int MOST_ROWS = 4;

  /** Warns of a missing entry, and returns whether it has found one. */
  boolean findsGap(UnaryOperator<double[]> product) {
    Vectors<T, V> vectors = run.vectors();
    double part = Math.sqrt(Math.max(run.arithmetic().unitRoundoff().doubleValue(), 1e-16));
    double size = Arrays.stream(vectors.approximate(state)).map(Math::abs).max().orElseThrow();
    double[] moves = new SplittableRandom(1).doubles(pattern.dimension(), 0.5, 1).toArray();
    Arrays.setAll(
        moves,
        i ->
            moves[i]
                * part
                * (size == 0 ? 1 : Math.abs(vectors.approximate(state, i)) + 1e-3 * size));
    V slope = vectors.zeros();
    if (!run.system().evaluateIfFinite(time, state, slope)) {
      return false;
    }
    double[] change = change(slope, moves, i -> true);
    double[] predicted = product.apply(moves);
    IntToDoubleFunction miss =
        i ->
            Math.abs(change[i] - predicted[i])
                / (Math.abs(change[i]) + Math.abs(predicted[i]) + Double.MIN_NORMAL);
    for (int row :
        IntStream.range(0, moves.length)
            .filter(i -> miss.applyAsDouble(i) > 1e3 * part)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -miss.applyAsDouble(i)))
            .limit(MOST_ROWS)
            .toList()) {
      int column = unlistedColumn(row, slope, moves);
      if (column >= 0) {
        run.warn(
            Warning.Kind.WRONG_DERIVATIVE,
            String.format(
                "The sparsity pattern misses the entry [%s][%s]: the equation of %s reads %s. That"
                    + " costs steps and accuracy, so add %s to pattern[%s].",
                row, column, run.problem().name(row), run.problem().name(column), column, row));
        return true;
      }
    }
    return false;
  }

  /** Components that a row does not read leave its value unchanged to the last bit. */
  private int unlistedColumn(int row, V slope, double[] moves) {
    IntPredicate isReadBelow =
        end ->
            change(slope, moves, i -> i < end && Arrays.binarySearch(pattern.reads[row], i) < 0)[
                    row]
                != 0;
    int low = 0;
    int high = moves.length;
    if (!isReadBelow.test(high)) {
      return -1;
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (isReadBelow.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  private double[] change(V slope, double[] moves, IntPredicate moved) {
    Vectors<T, V> vectors = run.vectors();
    V point = vectors.copy(state);
    IntStream.range(0, moves.length)
        .filter(moved)
        .forEach(
            i ->
                vectors.set(
                    point,
                    i,
                    run.arithmetic().add(vectors.get(state, i), vectors.exactly(moves[i]))));
    V change = vectors.zeros();
    if (!run.system().evaluateIfFinite(time, point, change)) {
      return new double[moves.length];
    }
    vectors.subtract(change, slope, change);
    return vectors.approximate(change);
  }
}
