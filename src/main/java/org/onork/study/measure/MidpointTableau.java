package org.onork.study.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.onork.method.Estimate;
import org.onork.method.Method;
import org.onork.method.Stage;
import org.onork.method.Tableau;
import org.onork.number.Exact;
import org.onork.support.Memo;

/**
 * Polynomial extrapolation of Gragg's midpoint rule, with 2, 4, 6, ... substeps. At a fixed order
 * that is an explicit Runge-Kutta method, so it is written as a tableau and runs on the same
 * solver.
 */
public final class MidpointTableau {
  private static final Memo<Integer, Method> BY_ORDER = new Memo<>(32);

  private MidpointTableau() {}

  /** The order is even, and at least 4. */
  public static Method ofOrder(int order) {
    return BY_ORDER.get(order, MidpointTableau::derive);
  }

  private static Method derive(int order) {
    int columns = order / 2;
    int count = 1 + columns * columns;
    List<Stage> stages = new ArrayList<>(List.of(new Stage.Value(List.of())));
    List<List<Exact>> results = new ArrayList<>();
    for (int column = 1; column <= columns; column++) {
      List<Exact> before = Collections.nCopies(count, Exact.ZERO);
      List<Exact> point = plus(before, 0, Exact.of(1, 2L * column));
      for (int substep = 1; substep < 2 * column; substep++) {
        List<Exact> next = plus(before, stages.size(), Exact.of(1, column));
        stages.add(new Stage.Value(point.subList(0, stages.size())));
        before = point;
        point = next;
      }
      results.add(point);
    }
    List<Exact> weights = extrapolate(results, 1);
    List<Exact> lower = extrapolate(results, 2);
    List<Exact> error =
        IntStream.range(0, count).mapToObj(i -> weights.get(i).subtract(lower.get(i))).toList();
    return Method.of(
        "extrapolation of order " + order,
        order,
        new Tableau(stages, weights, List.of(new Estimate(order - 2, error))));
  }

  /** Lagrange's formula in the square of the substep, at zero, from this column on. */
  private static List<Exact> extrapolate(List<List<Exact>> results, int first) {
    List<Exact> sum = Collections.nCopies(results.get(0).size(), Exact.ZERO);
    for (long j = first; j <= results.size(); j++) {
      Exact factor = Exact.ONE;
      for (long other = first; other <= results.size(); other++) {
        factor = other == j ? factor : factor.multiply(Exact.of(j * j, j * j - other * other));
      }
      List<Exact> result = results.get((int) j - 1);
      for (int i = 0; i < result.size(); i++) {
        sum = plus(sum, i, factor.multiply(result.get(i)));
      }
    }
    return sum;
  }

  private static List<Exact> plus(List<Exact> row, int index, Exact amount) {
    List<Exact> changed = new ArrayList<>(row);
    changed.set(index, row.get(index).add(amount));
    return changed;
  }
}
