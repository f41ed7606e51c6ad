package org.onork.solver.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.onork.number.Arithmetic;
import org.onork.ode.State;
import org.onork.solver.callback.Vectors;
import org.onork.solver.step.Interpolant;
import org.onork.support.BadInput;

/** The interpolants of a whole run. */
final class Trajectory<T extends Number, V> {
  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final State initial;
  private final List<Interpolant<T, V>> pieces = new ArrayList<>();
  private final List<T> ends = new ArrayList<>();

  Trajectory(Vectors<T, V> vectors, State initial) {
    this.vectors = vectors;
    a = vectors.arithmetic();
    this.initial = initial;
  }

  void add(Interpolant<T, V> piece, T end) {
    pieces.add(piece);
    ends.add(end);
  }

  State at(Number when) {
    T time = a.of(when);
    T start = initial.time(a);
    if (a.compare(time, start) == 0) {
      return initial;
    }
    T end = ends.isEmpty() ? start : ends.get(ends.size() - 1);
    int direction = a.compare(end, start);
    if (direction * a.compare(time, start) <= 0 || direction * a.compare(time, end) > 0) {
      throw new BadInput(
          String.format(
              "The time %s lies outside the run, which went from %s to %s.",
              a.format(time), a.format(start), a.format(end)));
    }
    int found = Collections.binarySearch(ends, time, (p, q) -> direction * a.compare(p, q));
    Interpolant<T, V> piece = pieces.get(found >= 0 ? found : -found - 1);
    return vectors.toState(time, piece.at(time));
  }
}
