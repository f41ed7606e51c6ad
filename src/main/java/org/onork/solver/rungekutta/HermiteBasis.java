package org.onork.solver.rungekutta;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.onork.number.Arithmetic;
import org.onork.number.Exact;
import org.onork.support.Memo;

/**
 * The matrix that turns the data of a {@link StepPolynomial} into its coefficients. The data are
 * the slopes at both ends, the second derivatives there if known, and the slopes at the nodes.
 */
record HermiteBasis<T extends Number>(List<T> nodes, List<T[]> rows) {
  private static final Memo<Key, HermiteBasis<?>> BASES = new Memo<>(256);

  private record Key(Arithmetic<?> arithmetic, boolean withDerivatives, int inner) {}

  @SuppressWarnings("unchecked") // The key holds the arithmetic, which settles T.
  static <T extends Number> HermiteBasis<T> of(
      Arithmetic<T> a, boolean withDerivatives, int inner) {
    return (HermiteBasis<T>)
        BASES.get(new Key(a, withDerivatives, inner), key -> derive(a, withDerivatives, inner));
  }

  private static <T extends Number> HermiteBasis<T> derive(
      Arithmetic<T> a, boolean withDerivatives, int inner) {
    int size = (withDerivatives ? 4 : 2) + inner;
    List<Exact> nodes = innerNodes(inner);
    List<List<Exact>> conditions = new ArrayList<>();
    for (int derivative = 1; derivative <= (withDerivatives ? 2 : 1); derivative++) {
      conditions.add(condition(derivative, Exact.ZERO, size));
      conditions.add(condition(derivative, Exact.ONE, size));
    }
    nodes.forEach(node -> conditions.add(condition(1, node, size)));
    List<T[]> rows = new ArrayList<>();
    for (List<Exact> row : inverse(conditions)) {
      rows.add(row.stream().map(a::of).toList().toArray(a.zeros(size)));
    }
    return new HermiteBasis<>(nodes.stream().map(a::of).toList(), rows);
  }

  /**
   * The nodes at which slopes are taken. The error of the fit is zero at both ends, so its slope
   * has one zero more than there are nodes. The error is least if all these zeros are spaced as
   * Chebyshev's points are. So the nodes are such points, without the middle one, where the extra
   * zero then falls.
   */
  private static List<Exact> innerNodes(int count) {
    return IntStream.rangeClosed(1, count + 1)
        .filter(j -> j != (count + 2) / 2)
        .mapToObj(
            j -> Exact.of(Math.round(64 * (1 - StrictMath.cos(Math.PI * j / (count + 2)))), 128))
        .toList();
  }

  /** A derivative with respect to θ of each of (s^k − s^(k+2)) / 4. */
  private static List<Exact> condition(int derivative, Exact theta, int size) {
    Exact s = theta.add(theta).subtract(Exact.ONE);
    return IntStream.range(0, size)
        .mapToObj(
            k ->
                monomial(derivative, k, s)
                    .subtract(monomial(derivative, k + 2, s))
                    .divide(Exact.of(4)))
        .toList();
  }

  private static Exact monomial(int derivative, int power, Exact s) {
    if (derivative > 0) {
      return Exact.of(2L * power).multiply(monomial(derivative - 1, Math.max(power - 1, 0), s));
    }
    return Collections.nCopies(power, s).stream().reduce(Exact.ONE, Exact::multiply);
  }

  /** Gauss-Jordan elimination. */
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
