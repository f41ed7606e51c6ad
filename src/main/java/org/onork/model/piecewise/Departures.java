package org.onork.model.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.onork.model.code.Probe;
import org.onork.model.operation.Op;
import org.onork.solver.system.Point;

/**
 * Decides how the state goes on from each surface that it is on: it leaves to one side, rests, or
 * slides. The rate of the argument decides, under f on the surface and on each side of it.
 *
 * <p>Where that rate is zero, the state is taken to rest. If the next step shows otherwise, the
 * solver comes back to the same moment, and what the step showed then stands in for the rate.
 */
final class Departures<T extends Number> {
  /** Two gradients are parallel if they agree to this relative error. */
  private static final double PARALLEL = 1e-9;

  /** What a step has shown of the heading on one side. A forced one overrules the rate. */
  private record Evidence(int heading, boolean forced) {}

  private final Readings<T> readings;
  private final Arrivals<T> arrivals;
  private final Sides<T> sides;

  /** By 3 · surface + side + 1. */
  private final Map<Integer, Evidence> evidence = new HashMap<>();

  private boolean changed;

  Departures(Readings<T> readings, Arrivals<T> arrivals) {
    this.readings = readings;
    this.arrivals = arrivals;
    sides = readings.sides;
  }

  void forget() {
    evidence.clear();
  }

  /** Returns what brings the present evidence back. */
  Runnable saveEvidence() {
    Map<Integer, Evidence> saved = Map.copyOf(evidence);
    return () -> {
      evidence.clear();
      evidence.putAll(saved);
    };
  }

  /** Notes that the state has been seen to go through a boundary. */
  void observe(int boundary, boolean immediate) {
    int surface = boundary / 2;
    int direction = Sides.direction(boundary);
    int side = sides.slideOf(surface) >= 0 ? direction : sides.side[surface] == 0 ? 0 : -direction;
    if (immediate || sides.side[surface] == 0) {
      evidence.put(3 * surface + side + 1, new Evidence(direction, immediate));
    }
  }

  /** Returns a surface for which no choice is consistent, or −1. One choice may change another. */
  int decide(Point<T> point) {
    for (int pass = 0; ; pass++) {
      changed = false;
      int[] open = arrivals.touched.stream().filter(readings.piece().moving::get).toArray();
      int[] before = Arrays.stream(open).map(surface -> sides.side[surface]).toArray();
      endSpentSlides(point);
      decidePassive(
          point, Arrays.stream(open).filter(s -> !readings.piece().driven.get(s)).toArray());
      int stuck =
          decideDriven(point, Arrays.stream(open).filter(readings.piece().driven::get).toArray());
      int moved =
          IntStream.range(0, open.length)
              .filter(k -> sides.side[open[k]] != before[k])
              .map(k -> open[k])
              .findFirst()
              .orElse(-1);
      if (moved < 0 && !changed) {
        return stuck;
      }
      if (pass > 2 * open.length + 4) {
        return moved < 0 ? arrivals.touched.nextSetBit(0) : moved;
      }
    }
  }

  private int heading(int surface, int side, int byRate) {
    Evidence seen = evidence.get(3 * surface + side + 1);
    return seen != null && (seen.forced || byRate == 0) ? seen.heading : byRate;
  }

  /** A slide ends once one of its sides lets the state go. */
  private void endSpentSlides(Point<T> point) {
    int[] rates =
        readings.signs(
            Point.of(readings.a, point.time(), point.state()),
            IntStream.range(sides.side.length, readings.piece().functionCount).toArray());
    for (int k = rates.length / 2 - 1; k >= 0; k--) {
      int surface = sides.slides.get(k).surface();
      if (heading(surface, -1, readings.direction * rates[2 * k]) < 0
          || heading(surface, 1, readings.direction * rates[2 * k + 1]) > 0) {
        sides.slides.remove(k);
        changed = true;
      }
    }
    readings.follow();
  }

  /** The rates of these surfaces are the same on all of their sides. */
  private void decidePassive(Point<T> point, int[] surfaces) {
    int[] headings = readings.headings(point, surfaces);
    boolean spreads = false;
    for (int k = 0; k < surfaces.length; k++) {
      int surface = surfaces[k];
      int side = heading(surface, 0, headings[k]);
      side = side == 0 || heading(surface, side, side) == side ? side : -side;
      spreads |= side != sides.side[surface] && readings.all.withDependents.get(surface);
      sides.set(surface, side);
    }
    if (spreads) {
      arrivals.follow(point);
    }
  }

  private int decideDriven(Point<T> point, int[] surfaces) {
    int stuck = -1;
    BitSet newDrivers = new BitSet();
    for (Map<Integer, Integer> group : coinciding(point, surfaces)) {
      int leader = group.keySet().iterator().next();
      if (arrivals.touched.get(leader)
          && group.keySet().stream().allMatch(surface -> sides.slideOf(surface) < 0)) {
        // Building a piece is slow, so it waits until a rate depends on one of the new slides.
        if (usesInRate(leader).anyMatch(newDrivers::get)) {
          readings.follow();
          newDrivers.clear();
        }
        int slides = sides.slides.size();
        stuck = decideGroup(point, leader, group) ? stuck : leader;
        sides.slides.stream()
            .skip(slides)
            .forEach(slide -> slide.drivers().forEach(newDrivers::set));
      }
    }
    return readings.follow() ? stuck : surfaces[0];
  }

  private IntStream usesInRate(int surface) {
    Probe<T> probe = readings.probe();
    return probe
        .leaves(probe.slice(readings.piece().flow(surface)), Op.BRANCH)
        .filter(use -> use < readings.all.uses.size());
  }

  /**
   * Groups the surfaces that are one surface under different formulas, as their gradients tell. A
   * group maps each to 1 if its argument grows with that of the first, and else to −1.
   */
  private List<Map<Integer, Integer>> coinciding(Point<T> point, int[] surfaces) {
    double[] first = ratesInADirection(point, surfaces, 1);
    double[] second = ratesInADirection(point, surfaces, 2);
    NavigableMap<Double, Integer> byRatio = new TreeMap<>();
    Map<Integer, Map<Integer, Integer>> groups = new LinkedHashMap<>();
    for (int k = 0; k < surfaces.length; k++) {
      double ratio = first[k] / second[k];
      double reach = PARALLEL * Math.abs(ratio);
      Map.Entry<Double, Integer> near = byRatio.ceilingEntry(ratio - reach);
      int leader = near != null && near.getKey() <= ratio + reach ? near.getValue() : k;
      byRatio.putIfAbsent(ratio, leader);
      groups
          .computeIfAbsent(leader, key -> new LinkedHashMap<>())
          .put(surfaces[k], first[k] * first[leader] < 0 ? -1 : 1);
    }
    return List.copyOf(groups.values());
  }

  private double[] ratesInADirection(Point<T> point, int[] surfaces, int seed) {
    Probe<T> probe = readings.probe();
    int[] outputs = Arrays.stream(surfaces).map(readings.piece()::rate).toArray();
    if (outputs.length < 2) {
      return new double[outputs.length];
    }
    probe.evaluate(
        probe.slice(outputs),
        point.time(),
        point.state(),
        i ->
            readings.a.of(new SplittableRandom(2L * i + seed).nextInt(1 << 19, 1 << 20) * 0x1p-20));
    return Arrays.stream(outputs)
        .mapToObj(probe::value)
        .mapToDouble(rate -> rate == null ? 0 : rate.doubleValue())
        .toArray();
  }

  /** Returns whether the state can go on from this group of surfaces. */
  private boolean decideGroup(Point<T> point, int leader, Map<Integer, Integer> group) {
    int[] byRate = new int[3];
    int[] headings = new int[3];
    List<T[]> held = new ArrayList<>();
    for (int side = -1; side <= 1; side++) {
      move(point, group, side);
      held.add(sides.branches.values.clone());
      byRate[side + 1] = readings.headings(point, leader)[0];
      headings[side + 1] = byRate[side + 1];
      for (Map.Entry<Integer, Integer> member : group.entrySet()) {
        int turn = member.getValue();
        headings[side + 1] =
            turn * heading(member.getKey(), turn * side, turn * headings[side + 1]);
      }
    }
    int on = headings[1];
    int origin = arrivals.origin[leader];
    if (origin != 0 && headings[1 + origin] == -origin && headings[1 - origin] == -origin) {
      return move(point, group, -origin);
    }
    if (on == 0 || headings[1 + on] == on || headings[1 - on] == -on) {
      return move(point, group, headings[1 + on] == on ? on : -on);
    }
    List<Integer> drivers = drivers(leader, group, held);
    if (drivers.isEmpty() || (headings[0] == 0 && headings[2] == 0 && byRate[1] != 0)) {
      return move(point, group, on) && headings[1 + on] == 0 && byRate[1] == 0;
    }
    move(point, group, 0);
    return slide(leader, group, drivers, held);
  }

  /** Starts a slide along the leader's surface, and returns whether it is well defined. */
  private boolean slide(
      int leader, Map<Integer, Integer> group, List<Integer> drivers, List<T[]> held) {
    for (int use : drivers) {
      sides.hold(Sides.beside(readings.all, use, -1), held.get(0)[use]);
      sides.hold(Sides.beside(readings.all, use, 1), held.get(2)[use]);
    }
    sides.slides.add(new Piece.Slide(leader, drivers));
    changed = true;
    // The values on the two sides are kept, so no other surface may be able to change them.
    return drivers.stream()
        .map(use -> readings.all.uses.get(use).surface())
        .allMatch(surface -> group.containsKey(surface) || !readings.piece().moving.get(surface));
  }

  private List<Integer> drivers(int leader, Map<Integer, Integer> group, List<T[]> held) {
    return usesInRate(leader)
        .filter(
            use ->
                held.stream()
                    .anyMatch(values -> readings.a.compare(values[use], held.get(1)[use]) != 0))
        .filter(
            use ->
                readings.all.uses.get(use).jumps()
                    || !group.containsKey(readings.all.uses.get(use).surface()))
        .boxed()
        .toList();
  }

  private boolean move(Point<T> point, Map<Integer, Integer> group, int side) {
    group.forEach((surface, turn) -> sides.set(surface, turn * side));
    if (group.keySet().stream().anyMatch(readings.all.withDependents::get)) {
      arrivals.follow(point);
    }
    return true;
  }
}
