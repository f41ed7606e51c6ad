package org.onork.method;

import static org.onork.method.LinearSystem.power;
import static org.onork.number.Exact.ONE;
import static org.onork.number.Exact.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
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
    List<int[]> links =
        IntStream.range(1, STAGES)
            .boxed()
            .flatMap(i -> IntStream.range(0, i).mapToObj(j -> new int[] {i, j}))
            .toList();
    LinearSystem system = new LinearSystem(links.size());
    BiConsumer<BiFunction<Integer, Integer, Exact>, Exact> require =
        (weight, value) -> system.add(n -> weight.apply(links.get(n)[0], links.get(n)[1]), value);
    for (int row : IntStream.range(1, STAGES).toArray()) {
      IntStream.range(0, row == 1 ? 1 : 3)
          .forEach(
              k ->
                  require.accept(
                      (i, j) -> i == row ? power(c.get(j), k) : ZERO,
                      power(c.get(row), k + 1).divide(Exact.of(k + 1L))));
      require.accept(
          (i, j) -> j == row - 1 ? b.get(i) : ZERO,
          b.get(row - 1).multiply(ONE.subtract(c.get(row - 1))));
    }
    require.accept((i, j) -> j == 1 ? b.get(i).multiply(c.get(i)) : ZERO, ZERO);
    List<Exact> a = system.solve();
    List<Stage> stages = new ArrayList<>();
    IntStream.range(0, STAGES)
        .forEach(i -> stages.add(new Stage.Value(a.subList(i * (i - 1) / 2, i * (i + 1) / 2))));
    return stages;
  }
}
