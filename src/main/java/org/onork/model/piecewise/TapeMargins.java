package org.onork.model.piecewise;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Probe;
import org.onork.model.operation.Op;
import org.onork.number.Arithmetic;
import org.onork.solver.system.Margins;
import org.onork.solver.system.Point;
import org.onork.support.Interval;
import org.onork.support.Memo;

/** Margins that are outputs of a tape, each less a bound and times a sign. */
final class TapeMargins<T extends Number> implements Margins<T> {
  /**
   * One margin, which is sign · (output − bound).
   *
   * @param rate the output that has the derivative in a direction
   */
  record Entry<T>(int id, int output, int rate, int sign, T bound) {}

  private final Probe<T> probe;
  private final Arithmetic<T> a;
  private final List<Entry<T>> entries;
  private final Map<Integer, Double> departing;
  private final int[] valueSlice;
  private final Supplier<int[]> rateSlice;
  private final boolean readsState;

  TapeMargins(
      Probe<T> probe, Arithmetic<T> a, List<Entry<T>> entries, Map<Integer, Double> departing) {
    this.probe = probe;
    this.a = a;
    this.entries = entries;
    this.departing = departing;
    valueSlice = probe.slice(entries.stream().mapToInt(Entry::output).toArray());
    rateSlice = Memo.lazy(() -> probe.slice(entries.stream().mapToInt(Entry::rate).toArray()));
    readsState = probe.leaves(valueSlice, Op.STATE).findAny().isPresent();
  }

  @Override
  public int size() {
    return entries.size();
  }

  @Override
  public boolean readsState() {
    return readsState;
  }

  @Override
  public TapeMargins<T> only(int[] indices) {
    return indices.length == size()
        ? this
        : new TapeMargins<>(
            probe, a, Arrays.stream(indices).mapToObj(entries::get).toList(), departing);
  }

  @Override
  public Interval[] ranges(Interval time, IntFunction<Interval> state) {
    probe.bound(valueSlice, time, state, state);
    Interval[] ranges = new Interval[size()];
    for (int k = 0; k < ranges.length; k++) {
      Entry<T> entry = entries.get(k);
      Interval above =
          probe.range(entry.output).subtract(Interval.around(entry.bound.doubleValue()));
      ranges[k] = entry.sign > 0 ? above : above.negate();
    }
    return ranges;
  }

  @Override
  public Interval[] rates(Interval time, IntFunction<Interval> state, IntFunction<Interval> slope) {
    probe.bound(rateSlice.get(), time, state, slope);
    Interval[] rates = new Interval[size()];
    Arrays.setAll(
        rates,
        k ->
            entries.get(k).sign > 0
                ? probe.range(entries.get(k).rate)
                : probe.range(entries.get(k).rate).negate());
    return rates;
  }

  @Override
  public Margin<T> get(int index) {
    return only(new int[] {index}).new Single();
  }

  /** The only margin of its set. */
  private final class Single implements Margin<T> {
    private final Entry<T> entry = entries.get(0);

    @Override
    public int id() {
      return entry.id;
    }

    @Override
    public @Nullable T value(Point<T> point) {
      probe.evaluate(valueSlice, point.time(), point.state(), point.state());
      T value = probe.value(entry.output);
      return value == null ? null : signed(a.subtract(value, entry.bound));
    }

    @Override
    public @Nullable T rate(Point<T> point, IntFunction<T> slope) {
      probe.evaluate(rateSlice.get(), point.time(), point.state(), slope);
      T rate = probe.value(entry.rate);
      return rate == null ? null : signed(rate);
    }

    private T signed(T value) {
      return entry.sign > 0 ? value : a.negate(value);
    }

    @Override
    public double noise(Point<T> point) {
      return point.noise(ranges(point.timeBounds(), point::bounds)[0]);
    }

    @Override
    public boolean isDeparting() {
      return departing.containsKey(entry.id);
    }

    @Override
    public double slack() {
      return departing.getOrDefault(entry.id, 0.0);
    }
  }
}
