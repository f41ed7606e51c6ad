package org.onork.solver.event;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.event.ChebyshevSampler.Sample;
import org.onork.solver.system.Margins;
import org.onork.solver.system.Point;
import org.onork.solver.system.Surfaces;
import org.onork.support.Interval;

/**
 * Finds the first time in a window at which a margin turns negative. It is the one search for all
 * discontinuities of a model.
 *
 * <p>Interval arithmetic rules out whole parts of the window, and the rest is halved until each
 * margin is monotone in it, or too flat for a double. So no crossing is missed, however short the
 * excursion. The values at the ends of those parts, and at any minimum between, then decide. They
 * are computed in the arithmetic of the run.
 */
public final class ZeroSearch<T extends Number> {
  /** Enough parts to close in on several crossings or touches, at about two for each bit. */
  private static final int MOST_PARTS = 600;

  /** After each so many parts, the search checks whether cancellation has caused them. */
  private static final int PATIENCE = 150;

  /**
   * Terms cancel if a bound over a short piece is this many times as wide as the change over it.
   */
  private static final double CANCELLING = 1e3;

  private static final double SHORT = 0x1p-12;

  /** Beyond the most, parts of this share of the window are not halved further. */
  private static final double COARSE = 1.0 / 32;

  /** A margin is flat in a part where its range is at most this many times its rounding. */
  private static final double FLAT = 3;

  /** Fractions of a part at which a margin is sampled. They are irrational, so no period fits. */
  private static final double[] PROBES = {0, 1, 1 / Math.E, Math.PI / 4};

  /**
   * A margin's zero.
   *
   * @param id that of the margin, or {@link Surfaces#NO_BOUNDARY} where the search has only paused
   * @param immediate whether the margin was departing from zero, and has not been positive since
   * @param fromRest whether the state leaves a surface there on which it has rested
   */
  public record Zero<T>(T time, int id, boolean immediate, boolean fromRest) {
    Zero(T time, int id, boolean immediate) {
      this(time, id, immediate, false);
    }
  }

  private final StepPath<T, ?> path;
  private final Arithmetic<T> a;
  private final int direction;

  /** The share of the window that a double can no longer resolve. */
  private final double finest;

  private double leastProgress = Double.POSITIVE_INFINITY;
  private UnaryOperator<Point<T>> withinTolerance = point -> point;
  private boolean touches;
  private int parts;

  /**
   * The margins whose terms cancel, by their ids. Their bounds say nothing, so they are sampled.
   */
  private final Set<Integer> sampled = new HashSet<>();

  public ZeroSearch(StepPath<T, ?> path) {
    this.path = path;
    a = path.vectors.arithmetic();
    direction = path.length < 0 ? -1 : 1;
    finest = Math.max(0x1p-52, 0x1p-50 * Math.abs(path.start.doubleValue() / path.length));
  }

  /** Lets a search that runs out of parts pause where it is, if it has covered this distance. */
  ZeroSearch<T> pausingAfter(double distance) {
    leastProgress = distance / Math.abs(path.length);
    return this;
  }

  /** Allows for the error of the interpolant, which can outweigh a margin that departs slowly. */
  ZeroSearch<T> tolerating(UnaryOperator<Point<T>> errors) {
    withinTolerance = errors;
    return this;
  }

  /**
   * Also finds where a margin that reads the state only touches zero. The touches of the others are
   * always found, since no error of the steps blurs them.
   */
  public ZeroSearch<T> withTouches() {
    touches = true;
    return this;
  }

  public @Nullable Zero<T> first(Margins<T> margins) {
    return margins.size() == 0 ? null : search(0, 1, margins);
  }

  private @Nullable Zero<T> search(double from, double to, Margins<T> open) {
    if (++parts % PATIENCE == 0) {
      findCancellation(open);
    }
    if (parts > MOST_PARTS && from > leastProgress) {
      return new Zero<>(path.timeAt(from), Surfaces.NO_BOUNDARY, false);
    }
    Interval[] all = path.ranges(open, from, to);
    int[] unsure = IntStream.range(0, all.length).filter(k -> reachesZero(all[k])).toArray();
    if (unsure.length == 0) {
      return null;
    }
    Margins<T> near = open.only(unsure);
    double middle = (from + to) / 2;
    Interval[] rates = path.rates(near, from, to);
    Interval[] atMiddle = path.ranges(near, middle, middle);
    Interval[] ranges = new Interval[unsure.length];
    Arrays.setAll(
        ranges, k -> all[unsure[k]].meet(path.meanValueBound(atMiddle[k], rates[k], from, to)));
    int[] left = IntStream.range(0, ranges.length).filter(k -> reachesZero(ranges[k])).toArray();
    // A rate of one sign does not make a margin monotone across a pole, as tan shows.
    IntPredicate settled =
        k ->
            (!rates[k].contains(0) && Double.isFinite(ranges[k].width()))
                || (to - from <= COARSE && !sampled.isEmpty() && sampled.contains(near.get(k).id()))
                || ranges[k].width() < FLAT * atMiddle[k].width()
                || (atMiddle[k].contains(0) && isNoise(near.only(new int[] {k}), from, to));
    if (to - from <= (parts > MOST_PARTS ? Math.max(COARSE, finest) : finest)
        || Arrays.stream(left).allMatch(settled)) {
      return decide(from, to, near, left, rates);
    }
    Margins<T> rest = near.only(left);
    Zero<T> zero = search(from, middle, rest);
    return zero != null ? zero : search(middle, to, rest);
  }

  private boolean reachesZero(Interval range) {
    return range.lo() < 0 || (range.lo() == 0 && range.hi() > 0);
  }

  /**
   * Finds the margins that are far smaller than their terms all along the window, as the last
   * correction of a Newton iteration is. Bounding one would take millions of parts. A narrow pulse
   * is not among them, since its bounds are tight away from it.
   */
  private void findCancellation(Margins<T> open) {
    BitSet cancelling = new BitSet();
    cancelling.set(0, open.size());
    for (double probe : PROBES) {
      double from = probe * (1 - SHORT);
      Interval[] bounds = path.ranges(open, from, from + SHORT);
      Interval[] first = path.ranges(open, from, from);
      Interval[] last = path.ranges(open, from + SHORT, from + SHORT);
      for (int k = 0; k < bounds.length; k++) {
        double change =
            Math.max(first[k].hi(), last[k].hi()) - Math.min(first[k].lo(), last[k].lo());
        cancelling.set(k, cancelling.get(k) && bounds[k].width() > CANCELLING * change);
      }
    }
    cancelling.stream().forEach(k -> sampled.add(open.get(k).id()));
  }

  /** Returns whether a margin cannot be told from zero anywhere in a short part. */
  private boolean isNoise(Margins<T> one, double from, double to) {
    return to - from <= 0.25
        && Arrays.stream(PROBES)
            .map(share -> from + share * (to - from))
            .allMatch(at -> path.ranges(one, at, at)[0].contains(0));
  }

  private @Nullable Zero<T> decide(
      double from, double to, Margins<T> margins, int[] left, Interval[] rates) {
    Point<T> first = path.pointAt(path.timeAt(from));
    Point<T> last = path.pointAt(path.timeAt(to));
    Zero<T> earliest = null;
    for (int k : left) {
      // Once one zero is known, the others matter only if they come before it.
      Zero<T> zero = zeroBetween(margins.only(new int[] {k}), first, last, rates[k].contains(0));
      if (zero != null && (earliest == null || isBefore(zero.time, earliest.time))) {
        earliest = zero;
        last = path.pointAt(zero.time);
      }
    }
    return earliest;
  }

  private @Nullable Zero<T> zeroBetween(
      Margins<T> one, Point<T> first, Point<T> end, boolean mayTurn) {
    Margins.Margin<T> margin = one.get(0);
    Point<T> last =
        margin.value(end) != null
            ? end
            : path.pointAt(
                Roots.lastWhere(
                    path.vectors,
                    time -> margin.value(path.pointAt(time)) != null,
                    first.time(),
                    end.time()));
    if (hasCrossed(margin, last)) {
      return locate(margin, first.time(), last.time());
    }
    Point<T> lowest = mayTurn ? minimum(margin, first.time(), last.time()) : null;
    T value = lowest == null ? null : margin.value(lowest);
    if (lowest == null || value == null) {
      return null;
    }
    if (!touches && hasCrossed(margin, lowest)) {
      return locate(margin, first.time(), lowest.time());
    }
    boolean watched = touches || (!one.readsState() && !margin.isDeparting());
    return watched && value.doubleValue() <= 2 * margin.noise(withinTolerance.apply(lowest))
        ? new Zero<>(lowest.time(), margin.id(), false)
        : null;
  }

  /** Within the window a crossing must exceed the rounding. At its end, reaching zero is enough. */
  private boolean hasCrossed(Margins.Margin<T> margin, Point<T> point) {
    T value = margin.value(point);
    boolean atEnd = a.compare(point.time(), path.end) == 0;
    if (value == null || a.signum(value) > 0) {
      return false;
    }
    if (!margin.isDeparting()) {
      return atEnd || (a.signum(value) < 0 && -value.doubleValue() >= margin.noise(point));
    }
    double allowed =
        margin.slack()
            + Math.max(margin.noise(point), atEnd ? 0 : margin.noise(withinTolerance.apply(point)));
    return a.signum(value) < 0 && -value.doubleValue() >= allowed;
  }

  private @Nullable Point<T> minimum(Margins.Margin<T> margin, T from, T to) {
    UnaryOperator<T> rate =
        time ->
            Objects.requireNonNullElse(
                margin.rate(path.pointAt(time), path.slopeAt(time)), a.of(0));
    Sample<T> falling = new Sample<>(from, rate.apply(from));
    Sample<T> rising = new Sample<>(to, rate.apply(to));
    return a.signum(falling.value()) == -direction && a.signum(rising.value()) != -direction
        ? path.pointAt(Roots.firstPast(path.vectors, rate, falling, rising))
        : null;
  }

  /** A margin that has not been positive since the start of the window is crossed right there. */
  private Zero<T> locate(Margins.Margin<T> margin, T from, T beyond) {
    T negative = Objects.requireNonNull(margin.value(path.pointAt(beyond)));
    UnaryOperator<T> value =
        time -> Objects.requireNonNullElse(margin.value(path.pointAt(time)), negative);
    // A hop that has just begun may be far shorter than the window, so the way back shrinks.
    T distance = a.subtract(beyond, path.start);
    for (int tries = 0; tries < 4 * a.decimalDigits(); tries++) {
      T time = tries == 0 ? from : a.add(path.start, distance);
      T there = value.apply(time);
      boolean atStart = a.compare(time, path.start) == 0;
      if (a.signum(there) > 0
          && !(margin.isDeparting()
              && (atStart || there.doubleValue() < margin.noise(path.pointAt(time))))) {
        return new Zero<>(
            Roots.firstPast(
                path.vectors, value, new Sample<>(time, there), new Sample<>(beyond, negative)),
            margin.id(),
            false);
      }
      if (atStart && tries > 0) {
        break;
      }
      distance = a.divide(distance, a.of(2));
    }
    T atStart = value.apply(path.start);
    return !margin.isDeparting() && a.signum(atStart) > 0
        ? new Zero<>(
            Roots.firstPast(
                path.vectors,
                value,
                new Sample<>(path.start, atStart),
                new Sample<>(beyond, negative)),
            margin.id(),
            false)
        : new Zero<>(path.start, margin.id(), margin.isDeparting());
  }

  private boolean isBefore(T time, T other) {
    return direction * a.compare(time, other) < 0;
  }
}
