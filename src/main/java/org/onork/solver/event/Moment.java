package org.onork.solver.event;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.ode.IntegrationException;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Point;
import org.onork.solver.system.Surfaces;
import org.onork.solver.system.SymbolicEvent.Trigger;

/**
 * All that happens at one time: the state passes some surfaces, events act in the order of the
 * problem's list, and their resets may set off others.
 *
 * <p>A condition is read three times: before the moment, on the surfaces, and after the state has
 * left them. Its event acts if it turns from false to true between two of these readings.
 */
final class Moment<T extends Number, V> {
  /** A cascade of this many rounds, beyond one for each event, is taken to go on for ever. */
  private static final int LONGEST_CASCADE = 1000;

  /** An event that has acted, with the state that it found. */
  record Action<V>(int event, V state) {}

  final List<Action<V>> actions = new ArrayList<>();

  /** The events that must not act if the state turns out to leave a surface at this very time. */
  final BitSet quiet;

  /** The events whose conditions have turned true, but which were quiet. */
  final BitSet suppressed = new BitSet();

  /** The events whose conditions a reset has made true, and which do not act on that. */
  final BitSet skipped = new BitSet();

  boolean stops;
  boolean resets;

  /** A boundary from which the state can go nowhere, if there is one. */
  int impasse = Surfaces.NO_BOUNDARY;

  private final EventList<T, V> events;
  private final Point<T> point;
  private final SortedSet<Integer> due = new TreeSet<>();
  private final BitSet acted = new BitSet();
  private int[] on = {};
  private int[] after = {};
  private Surfaces.@Nullable Saved onSurfaces;

  /** The point must follow the state that {@link #act} changes. */
  Moment(EventList<T, V> events, Point<T> point, BitSet quiet) {
    this.events = events;
    this.point = point;
    this.quiet = (BitSet) quiet.clone();
  }

  /** Passes some boundaries, and returns the events that are due, besides the given ones. */
  SortedSet<Integer> arrive(List<Integer> boundaries, Collection<Integer> given) {
    due.addAll(given);
    Surfaces<T> surfaces = events.surfaces;
    if (surfaces != null) {
      int[] before = surfaces.levels();
      surfaces.touch(boundaries, point);
      leave(surfaces);
      for (int c = 0; c < before.length; c++) {
        int event = events.conditions[c];
        if (turns(event, before[c], on[c]) || turns(event, on[c], after[c])) {
          if (quiet.get(event)) {
            suppressed.set(event);
          } else {
            due.add(event);
          }
        }
      }
    }
    due.forEach(quiet::set);
    return due;
  }

  private void leave(Surfaces<T> surfaces) {
    on = surfaces.levels();
    onSurfaces = on.length == 0 ? null : surfaces.save();
    impasse = surfaces.leave(point);
    after = surfaces.levels();
  }

  private boolean turns(int event, int from, int to) {
    return events.trigger(event) == Trigger.SIGN ? from != 0 && to != from : to > from;
  }

  /**
   * Lets the events act that are due, and those that they set off. A reset that is listed after a
   * stop does not happen.
   *
   * @param reset applies the reset of an event to the state
   */
  void act(V state, IntConsumer reset) {
    for (int round = 0; !due.isEmpty(); round++) {
      if (round > LONGEST_CASCADE + events.size()) {
        throw endlessCascade();
      }
      boolean changed = false;
      for (int event : due) {
        if (!(stops && events.resets(event))) {
          actions.add(new Action<>(event, events.system.vectors.copy(state)));
          acted.set(event);
          stops |= events.stops(event);
          if (events.resets(event)) {
            reset.accept(event);
            changed = true;
          }
        }
      }
      due.clear();
      resets |= changed;
      if (changed && events.surfaces != null) {
        afterReset(events.surfaces);
      }
    }
  }

  private void afterReset(Surfaces<T> surfaces) {
    int[] wasOn = on;
    int[] wasAfter = after;
    Surfaces.Saved earlier = onSurfaces;
    surfaces.jump(point);
    BitSet moved = new BitSet();
    IntStream.range(0, wasOn.length)
        .filter(c -> Objects.requireNonNull(earlier).differsFor(c))
        .forEach(moved::set);
    leave(surfaces);
    for (int c = 0; c < on.length && !stops; c++) {
      int event = events.conditions[c];
      boolean turned = turns(event, wasAfter[c], after[c]);
      if (events.trigger(event) == Trigger.WHENEVER && moved.get(c)) {
        if (turned || (turns(event, wasOn[c], on[c]) && wasAfter[c] == 0)) {
          due.add(event);
        }
      } else if (moved.get(c)) {
        skipped.set(event, (turned || skipped.get(event)) && after[c] != 0 && !hasActed(event));
        quiet.set(event);
      } else if (turns(event, on[c], after[c]) && !quiet.get(event)) {
        // The reset has left the state on the surface, and has only made it leave.
        due.add(event);
      }
    }
    due.forEach(quiet::set);
  }

  boolean hasActed(int event) {
    return acted.get(event);
  }

  private Halt endlessCascade() {
    String names =
        actions.stream()
            .skip(actions.size() / 2)
            .map(Action::event)
            .distinct()
            .sorted()
            .limit(6)
            .map(events.system::eventName)
            .collect(Collectors.joining(" and "));
    return new Halt(
        IntegrationException.Reason.EVENTS_ACCUMULATE,
        "The resets of " + names + " set each other off without end",
        "Write 'when' for one that should not act on the jump of a reset.");
  }
}
