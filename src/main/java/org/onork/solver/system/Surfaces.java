package org.onork.solver.system;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The switching surfaces of a model during one run. Every comparison, {@code sign}, {@code abs},
 * {@code min}, {@code max} and {@code floor} has one, in f and in the conditions of events alike.
 * The state is below, on or above each, and that side is held until the solver finds it changed.
 *
 * <p>A boundary is a way to leave the present side. Number 2s leads down across surface s, and
 * number 2s + 1 leads up.
 */
public interface Surfaces<T extends Number> {
  int NO_BOUNDARY = -1;

  /** The sides as they were at some moment. */
  interface Saved {
    void restore();

    /** Returns whether f is another function by now. */
    boolean equationsDiffer();

    /** Returns whether f may have jumped since, and has not only had a kink. */
    boolean equationsJump();

    /** Returns whether a surface of this event's condition is on another side by now. */
    boolean differsFor(int event);
  }

  /** Returns the distances to the boundaries that change f and depend on the time alone. */
  Margins<T> inTime();

  /** Returns the distances to all other boundaries. */
  Margins<T> onPath();

  boolean changesEquations(int boundary);

  /** Returns the text of the comparison or the call that has this boundary. */
  String describe(int boundary);

  /** Returns whether the state rests on a surface that it could leave. */
  boolean hasResting();

  /** Returns a boundary through which the state is leaving a surface on which it has rested. */
  int departure(Point<T> point);

  /** Notes which of the surfaces that the state has just left lie clearly behind it. */
  void confirmDepartures(Point<T> point);

  /** Finds all sides anew, where a run starts. {@link #leave} must follow. */
  void enter(Point<T> point);

  /**
   * Begins a moment, and returns the boundaries that are reached in it.
   *
   * @param found one that the search has found, or {@link #NO_BOUNDARY}
   * @param immediate whether it was found right after the last moment, which proves the side that
   *     was chosen then to be wrong
   */
  List<Integer> reached(Point<T> point, int found, boolean immediate);

  /** Puts the state on the surfaces of these boundaries. */
  void touch(List<Integer> boundaries, Point<T> point);

  /** Takes note of a reset, which leaves the state on every surface that it does not move. */
  void jump(Point<T> point);

  /**
   * Decides for each surface that the state is on whether it leaves, rests or slides.
   *
   * @return a boundary for which none of these is possible, or {@link #NO_BOUNDARY}
   */
  int leave(Point<T> point);

  /** Returns for each event the truth of its condition as 1 or 0, or the sign that it watches. */
  int[] levels();

  /** Returns the exact values of the components that stay on a surface of their own. */
  Map<Integer, T> pinned(Point<T> point);

  Saved save();

  /** Returns how much later a parameter makes the state reach a boundary; null if it does not. */
  @Nullable T delay(int boundary, int parameter, Point<T> point);

  /**
   * Moves the state off the surfaces from which a larger value of a parameter would move it, and
   * returns the boundaries through which it comes back.
   */
  List<Integer> displace(int parameter, Point<T> point);

  /**
   * Returns the boundaries through which a larger value of a parameter would take the state off the
   * surfaces of f on which it rests.
   */
  List<Integer> pushedFromRest(int parameter, Point<T> point);

  /** Holds f on the far side of a boundary. */
  void holdBeyond(int boundary);
}
