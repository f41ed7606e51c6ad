package org.onork.solver.rungekutta;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.onork.number.Arithmetic;
import org.onork.number.Exact;
import org.onork.solver.rungekutta.program.Extension;
import org.onork.solver.rungekutta.program.Extension.Fit;

/**
 * The matrix that turns the data of a fit into the coefficients of a {@link StepPolynomial}. The
 * data are, in this order: the slopes at both ends, the second derivatives there if they are known,
 * the moments, and the slopes at the nodes.
 */
record HermiteBasis<T extends Number>(Fit fit, List<T> nodes, List<T[]> rows) {

  static <T extends Number> HermiteBasis<T> of(Arithmetic<T> a, boolean withDerivatives, Fit fit) {
    int size = (withDerivatives ? 4 : 2) + fit.moments() + fit.nodes().size();
    List<List<Exact>> conditions = new ArrayList<>();
    for (int order : withDerivatives ? new int[] {1, 2} : new int[] {1}) {
      conditions.add(condition(size, n -> derivative(order, n, Exact.ZERO)));
      conditions.add(condition(size, n -> derivative(order, n, Exact.ONE)));
    }
    for (int m : IntStream.rangeClosed(1, fit.moments()).toArray()) {
      conditions.add(
          condition(size, n -> Exact.of(2L * n).multiply(Extension.meanOfPower(m + n - 1))));
    }
    for (Exact node : fit.nodes()) {
      conditions.add(condition(size, n -> derivative(1, n, node)));
    }
    List<T[]> rows = new ArrayList<>();
    for (List<Exact> row : inverse(conditions)) {
      rows.add(row.stream().map(a::of).toList().toArray(a.zeros(size)));
    }
    return new HermiteBasis<>(fit, fit.nodes().stream().map(a::of).toList(), rows);
  }

  /**
   * Returns the fit to so many new slopes that serves any method. The error of a fit is zero at
   * both ends, so its slope has one zero more than there are nodes. The error is least if all these
   * zeros are spaced as Chebyshev's points are. So the nodes are such points, without the middle
   * one, where the extra zero then falls.
   */
  static Fit toSlopes(int count) {
    List<Exact> nodes =
        IntStream.rangeClosed(1, count + 1)
            .filter(j -> j != (count + 2) / 2)
            .mapToObj(
                j ->
                    Exact.of(Math.round(64 * (1 - StrictMath.cos(Math.PI * j / (count + 2)))), 128))
            .toList();
    return new Fit(0, nodes, false);
  }

  /**
   * Applies a linear functional to each basis polynomial θ(1 − θ) s^k = (s^k − s^(k+2))/4, given
   * its value on s^n.
   */
  private static List<Exact> condition(int size, IntFunction<Exact> ofPower) {
    return IntStream.range(0, size)
        .mapToObj(k -> ofPower.apply(k).subtract(ofPower.apply(k + 2)).divide(Exact.of(4)))
        .toList();
  }

  /** Returns a derivative of s^n with respect to θ, where s = 2θ − 1. */
  private static Exact derivative(int order, int n, Exact theta) {
    return order == 0
        ? Extension.power(theta.add(theta).subtract(Exact.ONE), n)
        : Exact.of(2L * n).multiply(derivative(order - 1, Math.max(n - 1, 0), theta));
  }

  /** Inverts a matrix by Gauss-Jordan elimination. */
  private static List<List<Exact>> inverse(List<List<Exact>> matrix) {
    int size = matrix.size();
    List<List<Exact>> rows = new ArrayList<>();
    for (List<Exact> row : matrix) {
      List<Exact> augmented = new ArrayList<>(row);
      IntStream.range(0, size)
          .forEach(j -> augmented.add(j == rows.size() ? Exact.ONE : Exact.ZERO));
      rows.add(augmented);
    }
    for (int column = 0; column < size; column++) {
      int pivot = column;
      while (rows.get(pivot).get(column).signum() == 0) {
        pivot++;
      }
      Collections.swap(rows, pivot, column);
      List<Exact> unit = rows.get(column);
      Exact divisor = unit.get(column);
      unit.replaceAll(entry -> entry.divide(divisor));
      for (int i = 0; i < size; i++) {
        List<Exact> row = rows.get(i);
        Exact multiple = i == column ? Exact.ZERO : row.get(column);
        IntStream.range(0, 2 * size)
            .forEach(j -> row.set(j, row.get(j).subtract(multiple.multiply(unit.get(j)))));
      }
    }
    return rows.stream().map(row -> row.subList(size, 2 * size)).toList();
  }
}
