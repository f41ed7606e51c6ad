package org.onork.solver.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.onork.number.Arithmetic;
import org.onork.ode.State;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Interpolant;
import org.onork.solver.system.Vectors;
import org.onork.support.BadInput;

/** The interpolants of a whole run. */
final class Trajectory<T extends Number, V> {
  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final State initial;
  private final List<Interpolant<T, V>> pieces = new ArrayList<>();
  private final List<T> ends = new ArrayList<>();

  /** An interpolant meets the end of its step only up to rounding. */
  private final List<State> endStates = new ArrayList<>();

  Trajectory(Vectors<T, V> vectors, State initial) {
    this.vectors = vectors;
    a = vectors.arithmetic();
    this.initial = initial;
  }

  void add(AcceptedStep<T, V> step) {
    pieces.add(step.interpolant());
    ends.add(step.endTime());
    endStates.add(step.end());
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
    return found >= 0
        ? endStates.get(found)
        : vectors.toState(time, pieces.get(-found - 1).at(time));
  }
}
