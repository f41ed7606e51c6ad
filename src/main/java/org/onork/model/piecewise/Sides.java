package org.onork.model.piecewise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Branches;
import org.onork.number.Arithmetic;

/** On which side of each surface a run is, and the values that are held for that. */
final class Sides<T extends Number> {
  /** −1, 0 or 1 for a state that is below, on or above the surface. */
  final int[] side;

  /** The value of the argument on the surface. It is zero, except for a floor or a table. */
  final T[] level;

  /** For each use its value. Then come its values below and above a surface that it drives. */
  final Branches<T> branches;

  final List<Piece.Slide> slides = new ArrayList<>();

  /** The boundaries that the state has just come through, and how far it lay behind each. */
  final Map<Integer, Double> departing = new HashMap<>();

  private final Discontinuities all;
  private final Arithmetic<T> a;

  Sides(Discontinuities all, Arithmetic<T> a) {
    this.all = all;
    this.a = a;
    side = new int[all.surfaces.size()];
    level = a.zeros(side.length);
    branches = new Branches<>(a, 3 * all.uses.size());
  }

  /** Returns the index of a use's value on one side of a slide. */
  static int beside(Discontinuities all, int use, int side) {
    return (side < 0 ? 1 : 2) * all.uses.size() + use;
  }

  static int boundary(int surface, int direction) {
    return 2 * surface + (direction > 0 ? 1 : 0);
  }

  /** Returns 1 for a boundary that leads up, and −1 for one that leads down. */
  static int direction(int boundary) {
    return boundary % 2 == 0 ? -1 : 1;
  }

  void set(int surface, int newSide) {
    side[surface] = newSide;
    for (int index : all.surfaces.get(surface).uses()) {
      Discontinuities.Use use = all.uses.get(index);
      T oriented = a.of(use.orientation() * newSide);
      hold(
          index,
          all.surfaces.get(surface).isAtZero()
              ? use.op().apply(a, oriented, oriented)
              : count(surface));
    }
  }

  void hold(int index, T value) {
    branches.set(index, value);
  }

  /**
   * Returns the argument's value at a boundary, or null if the present side has no such boundary.
   */
  @Nullable T bound(int boundary) {
    int surface = boundary / 2;
    int direction = direction(boundary);
    if (side[surface] == -direction) {
      return level[surface];
    }
    return side[surface] == direction
        ? all.surfaces.get(surface).at().next(a, level[surface], direction)
        : null;
  }

  /** Returns the place of a surface among the slides, or −1. */
  int slideOf(int surface) {
    for (int k = 0; side[surface] == 0 && k < slides.size(); k++) {
      if (slides.get(k).surface() == surface) {
        return k;
      }
    }
    return -1;
  }

  /** Returns whether a surface is on another side than in an earlier copy. */
  boolean differs(Sides<T> other, int surface) {
    return (side[surface] == 0) != (other.side[surface] == 0)
        || a.compare(count(surface), other.count(surface)) != 0;
  }

  private T count(int surface) {
    return all.surfaces.get(surface).at().count(a, level[surface], side[surface] < 0);
  }

  /**
   * Takes over all of another's values. The arrays stay the same, since compiled code reads them.
   */
  Sides<T> assign(Sides<T> other) {
    System.arraycopy(other.side, 0, side, 0, side.length);
    System.arraycopy(other.level, 0, level, 0, level.length);
    branches.assign(other.branches);
    slides.clear();
    slides.addAll(other.slides);
    departing.clear();
    departing.putAll(other.departing);
    return this;
  }
}
