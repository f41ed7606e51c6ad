package org.onork.solver.event;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.event.ChebyshevSampler.Sample;
import org.onork.solver.system.Guards;
import org.onork.solver.system.Vectors;
import org.onork.support.Interval;

/**
 * Finds the first time in a window at which a guard turns negative. Interval arithmetic rules out
 * whole parts of the window, and the rest is halved until each guard is monotone in it. So no
 * crossing is missed, however short the excursion. The values at the ends of those parts then
 * decide, and are computed in the arithmetic of the run.
 */
final class ExitSearch<T extends Number> {
  /** In an {@link Exit}: the search gave up there, and no guard is crossed before. */
  static final int NO_GUARD = -1;

  /** Enough parts to close in on several crossings or touches, at about two for each bit. */
  private static final int MOST_PARTS = 600;

  /** Beyond that number, parts of this share of the window are not halved further. */
  private static final double COARSE = 1.0 / 32;

  record Exit<T>(T time, int guard) {}

  private final Vectors<T, ?> vectors;
  private final Arithmetic<T> a;
  private final Guards<T> guards;
  private final T start;
  private final T end;
  private final T length;
  private final PathBounds path;
  private final Function<T, T[]> stateAt;

  /** The share of the window that a double can no longer resolve. */
  private final double finest;

  /** The rounding of the arithmetic, in units of that of the intervals. */
  private final double roundingRatio;

  private double leastProgress = Double.POSITIVE_INFINITY;
  private int parts;
  private @Nullable IntToDoubleFunction tolerance;

  <V> ExitSearch(Vectors<T, V> vectors, Guards<T> guards, T start, T end, Function<T, V> stateAt) {
    this.vectors = vectors;
    this.guards = guards;
    this.start = start;
    this.end = end;
    this.stateAt =
        time ->
            guards.components().length == 0
                ? vectors.arithmetic().zeros(0)
                : vectors.boxed(stateAt.apply(time));
    a = vectors.arithmetic();
    length = a.subtract(end, start);
    path =
        new PathBounds(
            vectors,
            guards.components(),
            fraction -> stateAt.apply(timeAt(fraction)),
            length.doubleValue());
    finest = Math.max(0x1p-52, 0x1p-50 * Math.abs(start.doubleValue() / length.doubleValue()));
    roundingRatio = a.unitRoundoff().doubleValue() / 0x1p-53;
  }

  /** Lets a search that runs out of parts end where it is, if it has covered this distance. */
  ExitSearch<T> endingAfter(double distance) {
    leastProgress = distance / Math.abs(length.doubleValue());
    return this;
  }

  /** Takes no notice of a crossing that these errors in the components could explain. */
  ExitSearch<T> tolerating(IntToDoubleFunction errors) {
    tolerance = errors;
    return this;
  }

  /** For a path that is only a sketch: whether all guards keep clear of zero all the same. */
  boolean staysAway() {
    path.widen();
    return Arrays.stream(guards.ranges(times(0, 1), path.over(0, 1)[0]))
        .allMatch(range -> range.lo() >= 0);
  }

  @Nullable Exit<T> first() {
    return search(0, 1, IntStream.range(0, guards.numbers().length).toArray());
  }

  private @Nullable Exit<T> search(double from, double to, int[] open) {
    if (++parts > MOST_PARTS && from > leastProgress) {
      return new Exit<>(timeAt(from), NO_GUARD);
    }
    Interval times = times(from, to);
    Interval[][] box = path.over(from, to);
    Interval[] ranges = guards.ranges(times, box[0]);
    int[] near = Arrays.stream(open).filter(k -> ranges[k].lo() < 0).toArray();
    if (near.length == 0) {
      return null;
    }
    double middle = (from + to) / 2;
    Interval[] rates = guards.rates(times, box[0], box[1]);
    Interval[] atMiddle = rangesAt(middle);
    double radius = (to - from) / 2 * Math.abs(length.doubleValue());
    // The mean value theorem gives a second bound, which is the tighter one on short parts.
    int[] left =
        Arrays.stream(near).filter(k -> !(atMiddle[k].lo() >= rates[k].most() * radius)).toArray();
    boolean settled =
        to - from <= (parts > MOST_PARTS ? Math.max(COARSE, finest) : finest)
            || Arrays.stream(left)
                .allMatch(k -> !rates[k].contains(0) || isNoise(k, from, to, atMiddle[k]));
    if (settled) {
      return left.length == 0 ? null : decide(from, to, left);
    }
    Exit<T> exit = search(from, middle, left);
    return exit != null ? exit : search(middle, to, left);
  }

  /**
   * Whether a guard cannot be told from zero anywhere in a short part, by points that no period
   * fits.
   */
  private boolean isNoise(int index, double from, double to, Interval atMiddle) {
    return to - from <= 0.25
        && atMiddle.contains(0)
        && DoubleStream.of(0, 1, 1 / Math.E, Math.PI / 4)
            .allMatch(share -> rangesAt(from + share * (to - from))[index].contains(0));
  }

  private @Nullable Exit<T> decide(double from, double to, int[] near) {
    T time = timeAt(to);
    List<@Nullable T> values = guards.values(time, stateAt.apply(time));
    Interval[] point = path.over(to, to)[0];
    if (tolerance != null) {
      for (int i : guards.components()) {
        point[i] =
            point[i].add(Interval.around(-tolerance.applyAsDouble(i), tolerance.applyAsDouble(i)));
      }
    }
    Interval[] rounding = guards.ranges(times(to, to), point);
    double ratio = tolerance == null ? roundingRatio : Math.max(roundingRatio, 1);
    Exit<T> first = null;
    for (int k : near) {
      T value = values.get(k);
      double noise = Double.isFinite(rounding[k].width()) ? ratio * rounding[k].width() : 0;
      if (value != null && a.signum(value) < 0 && -value.doubleValue() >= noise + guards.slack(k)) {
        T root = root(k, from, new Sample<>(time, value));
        if (first == null || a.signum(length) * a.compare(root, first.time) < 0) {
          first = new Exit<>(root, guards.numbers()[k]);
        }
      }
    }
    return first;
  }

  /** A guard that has not been positive since the start of the window is crossed right there. */
  private T root(int index, double from, Sample<T> beyond) {
    UnaryOperator<T> guard =
        time ->
            Objects.requireNonNullElse(
                guards.values(time, stateAt.apply(time)).get(index), beyond.value());
    for (double share : new double[] {1, 1 - 0x1p-20, 0.5, 0}) {
      T time = timeAt(share * from);
      T value = guard.apply(time);
      if (a.signum(value) > 0) {
        return Roots.firstPast(vectors, guard, new Sample<>(time, value), beyond);
      }
    }
    return start;
  }

  private Interval[] rangesAt(double fraction) {
    return guards.ranges(times(fraction, fraction), path.over(fraction, fraction)[0]);
  }

  private Interval times(double from, double to) {
    double origin = start.doubleValue();
    double size = length.doubleValue();
    return Interval.around(origin).add(Interval.around(from * size, to * size));
  }

  private T timeAt(double fraction) {
    return fraction == 1 ? end : a.add(start, a.multiply(vectors.exactly(fraction), length));
  }
}
