package org.onork.method;

import static org.onork.method.LinearSystem.power;
import static org.onork.number.Exact.ONE;
import static org.onork.number.Exact.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.number.Exact;

/**
 * The pairs of orders 5 and 4 that Dormand and Prince (1980) state by four parameters, and which
 * Higham and Hall searched. Stages are counted from 0 here. The last one is f at the new point.
 */
final class DormandPrinceFamily {
  private static final int STAGES = 6;

  /** The stages that have a weight. The second has none. */
  private static final int[] WEIGHTED = {0, 2, 3, 4, 5};

  private DormandPrinceFamily() {}

  static Tableau tableau(Exact c3, Exact c4, Exact c5, Exact lastEmbedded) {
    List<Exact> c = List.of(ZERO, c3.multiply(Exact.of(2, 3)), c3, c4, c5, ONE);
    LinearSystem quadrature = new LinearSystem(WEIGHTED.length);
    IntStream.range(0, 5)
        .forEach(k -> quadrature.add(j -> power(c.get(WEIGHTED[j]), k), Exact.of(1, k + 1L)));
    List<Exact> b = withSecond(quadrature.solve());
    List<Stage> stages = stages(c, b);
    LinearSystem embedded = new LinearSystem(WEIGHTED.length);
    IntStream.range(0, 4)
        .forEach(
            k ->
                embedded.add(
                    j -> power(c.get(WEIGHTED[j]), k), Exact.of(1, k + 1L).subtract(lastEmbedded)));
    embedded.add(j -> j == 0 ? ZERO : stages.get(WEIGHTED[j]).coefficients().get(1), ZERO);
    List<Exact> other = withSecond(embedded.solve());
    if (lastEmbedded.signum() == 0) {
      throw new ArithmeticException(
          "with a last weight of zero the embedded formula is the formula itself");
    }
    stages.add(new Stage.Value(b));
    List<Exact> errors =
        IntStream.rangeClosed(0, STAGES)
            .mapToObj(i -> i < STAGES ? b.get(i).subtract(other.get(i)) : lastEmbedded.negate())
            .toList();
    return new Tableau(
        stages,
        Stream.concat(b.stream(), Stream.of(ZERO)).toList(),
        List.of(new Estimate(4, errors)));
  }

  private static List<Exact> withSecond(List<Exact> weights) {
    List<Exact> all = new ArrayList<>(weights);
    all.add(1, ZERO);
    return all;
  }

  private static List<Stage> stages(List<Exact> c, List<Exact> b) {
    CouplingSystem system = new CouplingSystem(0, STAGES);
    for (int row = 1; row < STAGES; row++) {
      // The second stage has stage order 1, and the later ones 3.
      for (int k : row == 1 ? new int[] {0} : new int[] {0, 1, 2}) {
        system.addRow(
            row, j -> power(c.get(j), k), power(c.get(row), k + 1).divide(Exact.of(k + 1L)));
      }
      int column = row - 1;
      system.addColumn(column, b::get, b.get(column).multiply(ONE.subtract(c.get(column))));
    }
    system.addColumn(1, i -> b.get(i).multiply(c.get(i)), ZERO);
    Exact[][] a = new Exact[STAGES][];
    Arrays.setAll(a, Exact[]::new);
    system.solveInto(a);
    List<Stage> stages = new ArrayList<>();
    for (Exact[] row : a) {
      stages.add(new Stage.Value(List.of(row)));
    }
    return stages;
  }
}
