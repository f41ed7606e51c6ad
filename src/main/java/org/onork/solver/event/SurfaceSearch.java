package org.onork.solver.event;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.event.ZeroSearch.Zero;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.system.Margins;
import org.onork.solver.system.Point;
import org.onork.solver.system.Surfaces;
import org.onork.solver.system.SymbolicEquations;
import org.onork.solver.system.Vectors;

/**
 * Finds where the state reaches a switching surface, or leaves one on which it has rested. One that
 * changes f at a known time is found before the step, and becomes the clock's stop. All others are
 * found on the interpolant.
 */
final class SurfaceSearch<T extends Number, V> {
  /** So many steps ahead are searched at once, which spreads the cost of the search. */
  static final double HORIZON = 8;

  /** A resting state is tested at the end of each step, and also here in the first one. */
  private static final double INNER_PROBE = 0.618;

  /** The way in which it leaves is read at the earliest of some points, this factor apart. */
  private static final double PROBE_RATIO = 8;

  private static final int PROBES = 8;

  private final Position<T, V> position;
  private final Surfaces<T> surfaces;
  private final Uncertainty<T, V> uncertainty;
  private final Clock<T> clock;
  private final Vectors<T, V> vectors;

  /** Whether f is smooth within each step. With fixed steps it may not be. */
  private final boolean smooth;

  /** No surface in time lies before this. */
  private T clearUntil;

  private @Nullable Zero<T> ahead;

  SurfaceSearch(Position<T, V> position, Surfaces<T> surfaces) {
    this.position = position;
    this.surfaces = surfaces;
    uncertainty = new Uncertainty<>(position);
    clock = position.clock;
    vectors = position.run.vectors();
    clearUntil = clock.time();
    SymbolicEquations model = Objects.requireNonNull(position.run.system().description.model());
    smooth = !model.isPiecewise() || position.run.holdsBranches();
  }

  /** Drops what is known of the way ahead, since the stop has moved. */
  void forget() {
    clearUntil = clock.time();
    ahead = null;
  }

  /** Moves the stop to a surface in time that a step of this size would pass. */
  void lookAhead(double wanted) {
    Arithmetic<T> a = vectors.arithmetic();
    double size = Math.min(wanted, clock.distanceToStop());
    if (ahead == null
        && surfaces.inTime().size() > 0
        && clock.isBefore(clearUntil, clock.stop())
        && Math.abs(a.subtract(clearUntil, clock.time()).doubleValue()) < 2 * size) {
      clock.plan(HORIZON * Math.max(size, clock.resolution()));
      if (clock.isBefore(clearUntil, clock.nextTime())) {
        StepPath<T, V> times =
            new StepPath<>(
                vectors,
                clearUntil,
                clock.nextTime(),
                time -> position.vector(),
                time -> position.vector());
        ahead =
            new ZeroSearch<>(times)
                .pausingAfter(clock.span / position.run.settings().maxSteps())
                .first(surfaces.inTime());
        clearUntil = clock.nextTime();
      }
      if (ahead != null) {
        ahead = atStopIfNear(ahead);
        clock.stopAt(ahead.time());
      }
    }
  }

  /** A zero that only rounding parts from the stop belongs to the same moment. */
  Zero<T> atStopIfNear(Zero<T> zero) {
    return !zero.immediate() && uncertainty.coincide(clock.stop(), zero.time())
        ? new Zero<>(clock.stop(), zero.id(), false)
        : zero;
  }

  /** Returns the surface in time at which the run stands, if it does. */
  @Nullable Zero<T> reachedInTime() {
    return ahead == null
            || clock.isBefore(clock.time(), ahead.time())
            || ahead.id() == Surfaces.NO_BOUNDARY
        ? null
        : ahead;
  }

  /**
   * Returns the first boundary that the rest of a step passes.
   *
   * @param fresh whether that rest begins at a moment
   */
  @Nullable Zero<T> first(AcceptedStep<T, V> step, T from, boolean fresh) {
    if (!clock.isBefore(from, step.endTime())) {
      return null;
    }
    StepPath<T, V> path =
        new StepPath<>(
            vectors,
            from,
            step.endTime(),
            step::vectorAt,
            time -> step.interpolant().slopeAt(time));
    Zero<T> leaving = surfaces.hasResting() ? departure(path, fresh) : null;
    Margins<T> margins = surfaces.onPath();
    if ((leaving != null && smooth) || (leaving == null && staysClear(step, from, margins))) {
      return leaving;
    }
    Zero<T> crossing =
        new ZeroSearch<>(path).tolerating(uncertainty::withinTolerance).first(margins);
    return crossing == null || (leaving != null && !clock.isBefore(crossing.time(), leaving.time()))
        ? leaving
        : crossing;
  }

  /** An interpolant of low order costs no evaluations, and often shows that no surface is near. */
  private boolean staysClear(AcceptedStep<T, V> step, T from, Margins<T> margins) {
    return margins.size() == 0
        || (margins.readsState()
            && step.lowOrderInterpolant()
                .map(
                    rough ->
                        new StepPath<>(vectors, from, step.endTime(), rough::at, rough::slopeAt)
                            .widened())
                .filter(
                    path ->
                        Arrays.stream(path.ranges(margins, 0, 1))
                            .allMatch(range -> range.lo() >= 0))
                .isPresent());
  }

  /** A smooth function that is not zero all along a window leaves zero at the very start of it. */
  private @Nullable Zero<T> departure(StepPath<T, V> path, boolean fresh) {
    Function<T, Integer> through =
        time -> surfaces.departure(uncertainty.withinTolerance(path.pointAt(time)));
    double seen = through.apply(path.end) != Surfaces.NO_BOUNDARY ? 1 : INNER_PROBE;
    if (seen < 1 && !(fresh && through.apply(path.timeAt(seen)) != Surfaces.NO_BOUNDARY)) {
      return null;
    }
    int probe = PROBES;
    T time = path.timeAt(seen * Math.pow(PROBE_RATIO, -probe));
    while (through.apply(time) == Surfaces.NO_BOUNDARY) {
      probe--;
      time = path.timeAt(seen * Math.pow(PROBE_RATIO, -probe));
    }
    if (smooth || probe == PROBES) {
      return new Zero<>(path.start, through.apply(time), fresh, true);
    }
    T first =
        Roots.lastWhere(
            vectors, each -> through.apply(each) != Surfaces.NO_BOUNDARY, time, path.start);
    return new Zero<>(first, through.apply(first), false, true);
  }

  /** Returns whether the state has passed a surface at this point. */
  boolean liesBeyond(T time, V state) {
    Margins<T> margins = surfaces.onPath();
    Point<T> point = Point.of(vectors.arithmetic(), time, i -> vectors.get(state, i));
    return IntStream.range(0, margins.size())
        .mapToObj(margins::get)
        .filter(margin -> !margin.isDeparting())
        .map(margin -> margin.value(point))
        .anyMatch(value -> value != null && vectors.arithmetic().signum(value) <= 0);
  }
}
