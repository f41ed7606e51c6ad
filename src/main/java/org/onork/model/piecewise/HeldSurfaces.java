package org.onork.model.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Place;
import org.onork.solver.system.Margins;
import org.onork.solver.system.Point;
import org.onork.solver.system.Surfaces;

/** The surfaces of a model during one run, as the solver sees them. */
final class HeldSurfaces<T extends Number> implements Surfaces<T> {
  private final Readings<T> readings;
  private final Discontinuities all;
  private final Sides<T> sides;
  private final Arrivals<T> arrivals;
  private final Departures<T> departures;
  private final Map<Integer, BitSet> surfacesOfEvents = new HashMap<>();

  /** What is watched on the present sides; null until it is asked for. */
  private @Nullable Watched<T> watched;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  private record Watched<T extends Number>(Margins<T> inTime, Margins<T> onPath, int[] resting) {}

  HeldSurfaces(Readings<T> readings) {
    this.readings = readings;
    all = readings.all;
    sides = readings.sides;
    arrivals = new Arrivals<>(readings);
    departures = new Departures<>(readings, arrivals);
  }

  private Watched<T> watched() {
    if (watched == null) {
      List<TapeMargins.Entry<T>> inTime = new ArrayList<>();
      List<TapeMargins.Entry<T>> onPath = new ArrayList<>();
      for (int boundary = 0; boundary < 2 * sides.side.length; boundary++) {
        TapeMargins.Entry<T> margin = readings.margin(boundary);
        if (margin != null) {
          boolean ahead =
              changesEquations(boundary) && !readings.piece().readingState.get(margin.output());
          (ahead ? inTime : onPath).add(margin);
        }
      }
      int[] resting =
          IntStream.range(0, sides.side.length)
              .filter(
                  s -> sides.side[s] == 0 && readings.piece().moving.get(s) && sides.slideOf(s) < 0)
              .toArray();
      watched = new Watched<>(margins(inTime), margins(onPath), resting);
    }
    return watched;
  }

  private Margins<T> margins(List<TapeMargins.Entry<T>> entries) {
    return new TapeMargins<>(readings.probe(), readings.a, entries, sides.departing);
  }

  @Override
  public Margins<T> inTime() {
    return watched().inTime;
  }

  @Override
  public Margins<T> onPath() {
    return watched().onPath;
  }

  @Override
  public boolean changesEquations(int boundary) {
    return all.inEquations.get(boundary / 2);
  }

  @Override
  public String describe(int boundary) {
    Discontinuities.Surface surface = all.surfaces.get(boundary / 2);
    Place place = surface.place();
    return place != null ? place.call() : surface.isAtZero() ? "sign" : "floor";
  }

  @Override
  public boolean hasResting() {
    return watched().resting.length > 0;
  }

  @Override
  public int departure(Point<T> point) {
    int[] resting = watched().resting;
    int[] headings = readings.headings(point, resting);
    for (int k = 0; k < resting.length; k++) {
      if (headings[k] != 0 && readings.signs(point, readings.piece().flow(resting[k]))[0] != 0) {
        return Sides.boundary(resting[k], headings[k]);
      }
    }
    return NO_BOUNDARY;
  }

  @Override
  public void confirmDepartures(Point<T> point) {
    for (int boundary :
        sides.departing.isEmpty() ? List.<Integer>of() : List.copyOf(sides.departing.keySet())) {
      if (!(depthBehind(boundary, point) >= 0)) {
        sides.departing.remove(boundary);
      }
    }
  }

  /**
   * Returns how far the state lies behind a boundary, 0 within rounding, and NaN clearly before it.
   */
  private double depthBehind(int boundary, Point<T> point) {
    TapeMargins.Entry<T> entry = readings.margin(boundary);
    if (entry == null) {
      return Double.NaN;
    }
    Margins.Margin<T> margin = margins(List.of(entry)).get(0);
    T value = margin.value(point);
    boolean before =
        value != null
            && readings.a.signum(value) > 0
            && !readings.isNoise(value, margin.noise(point));
    return before ? Double.NaN : value == null ? 0 : Math.max(0, -value.doubleValue());
  }

  @Override
  public void enter(Point<T> point) {
    departures.forget();
    arrivals.enter(point);
  }

  @Override
  public List<Integer> reached(Point<T> point, int found, boolean immediate) {
    if (!immediate) {
      departures.forget();
    }
    List<Integer> reached = arrivals.near(point);
    if (found != NO_BOUNDARY) {
      departures.observe(found, immediate);
      reached.removeIf(boundary -> boundary / 2 == found / 2);
      reached.add(0, found);
    }
    return reached;
  }

  @Override
  public void touch(List<Integer> boundaries, Point<T> point) {
    arrivals.near(point);
    arrivals.touch(boundaries, point);
  }

  @Override
  public void jump(Point<T> point) {
    departures.forget();
    arrivals.touched.stream().forEach(surface -> sides.set(surface, 0));
    arrivals.follow(point);
  }

  @Override
  public int leave(Point<T> point) {
    int stuck = departures.decide(point);
    watched = null;
    // Rounding, or the drift of a slide, can leave the state just behind the boundary it came by.
    arrivals.touched.stream()
        .flatMap(s -> IntStream.of(2 * s, 2 * s + 1))
        .forEach(
            boundary -> {
              int side = sides.side[boundary / 2];
              double depth = depthBehind(boundary, point);
              if (depth >= 0 || side == -Sides.direction(boundary)) {
                sides.departing.put(boundary, depth > 0 ? 2 * depth : 0);
              } else {
                sides.departing.remove(boundary);
              }
            });
    return stuck < 0 ? NO_BOUNDARY : 2 * stuck;
  }

  @Override
  public int[] levels() {
    return readings.levels();
  }

  @Override
  public Map<Integer, T> pinned(Point<T> point) {
    Map<Integer, T> values = new HashMap<>();
    Piece piece = readings.piece();
    for (int surface : arrivals.touched.stream().filter(all.inEquations::get).toArray()) {
      T value =
          sides.side[surface] == 0
                  && piece.pinned[surface] >= 0
                  && all.surfaces.get(surface).isAtZero()
              ? readings.value(point, piece.pinnedValue(surface))
              : null;
      if (value != null) {
        values.put(piece.pinned[surface], value);
      }
    }
    return values;
  }

  @Override
  public Saved save() {
    Sides<T> earlier = new Sides<>(all, readings.a).assign(sides);
    Runnable evidence = departures.saveEvidence();
    return new Saved() {
      @Override
      public void restore() {
        sides.assign(earlier);
        evidence.run();
        readings.follow();
        watched = null;
      }

      @Override
      public boolean equationsDiffer() {
        return !sides.slides.equals(earlier.slides)
            || all.inEquations.stream().anyMatch(surface -> sides.differs(earlier, surface));
      }

      @Override
      public boolean equationsJump() {
        return !sides.slides.equals(earlier.slides)
            || all.inEquations.stream()
                .flatMap(surface -> all.surfaces.get(surface).uses().stream().mapToInt(use -> use))
                .anyMatch(
                    use ->
                        all.uses.get(use).jumps()
                            && readings.a.compare(
                                    sides.branches.values[use], earlier.branches.values[use])
                                != 0);
      }

      @Override
      public boolean differsFor(int event) {
        return surfacesOfEvents
            .computeIfAbsent(event, key -> all.surfacesOf(all.levels[key]))
            .stream()
            .anyMatch(surface -> sides.differs(earlier, surface));
      }
    };
  }

  @Override
  public @Nullable T delay(int boundary, int parameter, Point<T> point) {
    TapeMargins.Entry<T> entry = readings.margin(boundary);
    if (entry == null
        || Double.isNaN(depthBehind(boundary, point))
        || readings.headings(point, entry.output())[0] != -entry.sign()) {
      return null;
    }
    T shift = readings.value(point, readings.piece().shift(entry.output(), parameter));
    T rate = readings.value(point, readings.piece().flow(entry.output()));
    return shift == null || rate == null ? null : readings.a.negate(readings.a.divide(shift, rate));
  }

  @Override
  public List<Integer> displace(int parameter, Point<T> point) {
    arrivals.near(point);
    int[] on =
        arrivals.touched.stream()
            .filter(
                surface ->
                    readings.piece().readingState.get(surface)
                        || readings.piece().moving.get(surface))
            .toArray();
    int[] shifts = shifts(on, parameter, point);
    List<Integer> boundaries = new ArrayList<>();
    for (int k = 0; k < on.length; k++) {
      if (shifts[k] != 0) {
        int surface = on[k];
        sides.slides.removeIf(slide -> slide.surface() == surface);
        sides.set(surface, shifts[k]);
        arrivals.touched.clear(on[k]);
        boundaries.add(Sides.boundary(on[k], -shifts[k]));
      }
    }
    readings.follow();
    arrivals.follow(point);
    leave(point);
    return boundaries;
  }

  @Override
  public List<Integer> pushedFromRest(int parameter, Point<T> point) {
    int[] resting =
        all.inEquations.stream().filter(s -> sides.side[s] == 0 && sides.slideOf(s) < 0).toArray();
    if (resting.length == 0) {
      return List.of();
    }
    int[] shifts = shifts(resting, parameter, point);
    return IntStream.range(0, resting.length)
        .filter(k -> shifts[k] != 0)
        .mapToObj(k -> Sides.boundary(resting[k], shifts[k]))
        .toList();
  }

  private int[] shifts(int[] surfaces, int parameter, Point<T> point) {
    return readings.signs(
        point, Arrays.stream(surfaces).map(s -> readings.piece().shift(s, parameter)).toArray());
  }

  @Override
  public void holdBeyond(int boundary) {
    sides.set(boundary / 2, Sides.direction(boundary));
  }
}
