package org.onork.model.piecewise;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.IntervalTape;
import org.onork.model.code.TapeRunner;
import org.onork.solver.system.Guards;
import org.onork.support.Interval;

/**
 * The two guards of each switch in a group: how far its argument lies above the lower end of its
 * range, and how far below the upper end. Guard 2i is the first of switch i, and 2i + 1 the second.
 */
final class SwitchGuards<T extends Number> implements Guards<T> {
  private static final Interval UNBOUNDED =
      new Interval(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Holding<T> holding;
  private final int[] numbers;
  private final int[] components;
  private final TapeRunner<T> arguments;
  private final IntervalTape ranges;
  private final IntervalTape rates;

  SwitchGuards(Piece.Group group, Holding<T> holding) {
    this.holding = holding;
    numbers =
        group.switches().stream()
            .flatMapToInt(index -> IntStream.of(2 * index, 2 * index + 1))
            .toArray();
    components = group.arguments().components();
    arguments = holding.runner(group.arguments());
    ranges = holding.intervals(group.arguments());
    rates = holding.intervals(group.rates());
  }

  /** The end of the range that a guard watches: −1 for the lower, and 1 for the upper. */
  static int side(int guard) {
    return guard % 2 == 0 ? -1 : 1;
  }

  @Override
  public int[] numbers() {
    return numbers;
  }

  @Override
  public int[] components() {
    return components;
  }

  @Override
  public List<@Nullable T> values(T time, T[] state) {
    List<@Nullable T> found = arguments.definedOutputs(time, state, state);
    List<@Nullable T> margins = new ArrayList<>(numbers.length);
    for (int k = 0; k < numbers.length; k++) {
      margins.add(holding.margin(numbers[k] / 2, side(k), found.get(k / 2)));
    }
    return margins;
  }

  @Override
  public Interval[] ranges(Interval time, Interval[] state) {
    Interval[] found = ranges.run(time, state, state, holding.rough);
    Interval[] margins = new Interval[numbers.length];
    for (int k = 0; k < numbers.length; k++) {
      T bound = holding.bound(numbers[k] / 2, side(k));
      Interval above =
          bound == null ? UNBOUNDED : found[k / 2].subtract(Interval.around(bound.doubleValue()));
      margins[k] = bound != null && side(k) > 0 ? above.negate() : above;
    }
    return margins;
  }

  @Override
  public Interval[] rates(Interval time, Interval[] state, Interval[] slope) {
    Interval[] found = rates.run(time, state, slope, holding.rough);
    return IntStream.range(0, numbers.length)
        .mapToObj(k -> side(k) > 0 ? found[k / 2].negate() : found[k / 2])
        .toArray(Interval[]::new);
  }

  @Override
  public double slack(int index) {
    return holding.slack[numbers[index] / 2];
  }
}
