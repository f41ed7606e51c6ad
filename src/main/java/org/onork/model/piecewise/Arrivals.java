package org.onork.model.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.system.Point;

/**
 * Finds the surfaces that the state is on at one moment, and puts it on the right side of the rest.
 */
final class Arrivals<T extends Number> {
  /**
   * The surfaces that the state is on at this moment, even if it has been decided that it leaves.
   */
  final BitSet touched = new BitSet();

  /** For each touched surface, the side from which the state has come, or 0. */
  final int[] origin;

  private final Readings<T> readings;
  private final Sides<T> sides;
  private final Arithmetic<T> a;

  /** The arguments as they were last read at this moment. */
  private final @Nullable T[] arguments;

  Arrivals(Readings<T> readings) {
    this.readings = readings;
    sides = readings.sides;
    a = readings.a;
    origin = new int[sides.side.length];
    arguments = a.zeros(origin.length);
  }

  void enter(Point<T> point) {
    Arrays.fill(arguments, null);
    IntStream.range(0, origin.length).forEach(surface -> sides.set(surface, 1));
    follow(point);
  }

  /** Begins a moment, and returns the boundaries that lie within rounding and are not receding. */
  List<Integer> near(Point<T> point) {
    List<Integer> near = new ArrayList<>();
    Arrays.fill(origin, 0);
    readings.forEachArgument(
        point,
        (surface, argument, noise) -> {
          arguments[surface] = argument;
          touched.set(surface, sides.side[surface] == 0);
          for (int boundary = 2 * surface;
              argument != null && boundary < 2 * surface + 2;
              boundary++) {
            T margin = margin(boundary, argument);
            if (margin != null && (readings.isNoise(margin, noise) || a.signum(margin) < 0)) {
              near.add(boundary);
            } else if (margin != null) {
              sides.departing.remove(boundary);
            }
          }
        });
    near.removeIf(
        boundary ->
            sides.departing.containsKey(boundary) || !readings.piece().moving.get(boundary / 2));
    int[] headings =
        readings.headings(point, near.stream().mapToInt(boundary -> boundary / 2).toArray());
    return IntStream.range(0, headings.length)
        .filter(k -> headings[k] != -Sides.direction(near.get(k)))
        .mapToObj(near::get)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Returns how far an argument lies before a boundary, or null if there is no such boundary. */
  @Nullable T margin(int boundary, T argument) {
    T bound = sides.bound(boundary);
    return bound == null
        ? null
        : Sides.direction(boundary) > 0 ? a.subtract(bound, argument) : a.subtract(argument, bound);
  }

  void touch(List<Integer> boundaries, Point<T> point) {
    boolean spreads = false;
    for (int boundary : boundaries) {
      int surface = boundary / 2;
      T bound = sides.bound(boundary);
      if (bound != null) {
        sides.level[surface] = bound;
        origin[surface] = -Sides.direction(boundary);
        // An argument that changes its sign through a pole is never on the surface.
        boolean throughPole = readings.hadPole(surface);
        sides.set(surface, throughPole ? -origin[surface] : 0);
        touched.set(surface, !throughPole);
        spreads |= readings.all.withDependents.get(surface);
      }
    }
    if (spreads) {
      follow(point);
    }
  }

  /** Finds the side anew for each surface whose argument has jumped since it was last read. */
  void follow(Point<T> point) {
    int slides = sides.slides.size();
    readings.forEachArgument(
        point,
        (surface, argument, noise) -> {
          T earlier = arguments[surface];
          if (argument != null
              && (earlier == null || !readings.isNoise(a.subtract(argument, earlier), noise))) {
            place(surface, argument, noise);
          }
          arguments[surface] = argument;
        });
    if (sides.slides.size() != slides) {
      readings.follow();
    }
  }

  private void place(int surface, T argument, double noise) {
    sides.level[surface] = readings.all.surfaces.get(surface).at().nearest(a, argument);
    T distance = a.subtract(argument, sides.level[surface]);
    boolean on = readings.isNoise(distance, noise);
    sides.slides.removeIf(slide -> slide.surface() == surface);
    sides.departing.remove(2 * surface);
    sides.departing.remove(2 * surface + 1);
    sides.set(surface, on ? 0 : a.signum(distance));
    touched.set(surface, on);
    origin[surface] = 0;
  }
}
