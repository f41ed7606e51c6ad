package org.onork.solver.event;

import java.util.stream.IntStream;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.step.Tolerances;

/** Decides whether a step that a surface has cut must be taken again, and aimed at that surface. */
final class Retakes<T extends Number, V> {
  /** A step is taken again if its end allows this many times the error that its cut does. */
  private static final double OVERGROWN = 8;

  /**
   * Within this part of a step from either end, even a rough interpolant is as good as the step.
   */
  private static final double NEAR_AN_END = 0.004;

  private final Position<T, V> position;

  /** Whether the present step has been aimed at a surface already. */
  private boolean aimed;

  Retakes(Position<T, V> position) {
    this.position = position;
  }

  /**
   * Returns the size with which to take the step again, or 0 if it can stand. Beyond the surface
   * the held branch may have grown so large that the error was judged against nothing real. And a
   * rough interpolant must not hand its error on to the rest of the run.
   */
  double sizeFor(AcceptedStep<T, V> step) {
    Clock<T> clock = position.clock;
    double distance =
        Math.abs(position.run.arithmetic().subtract(step.endTime(), step.startTime).doubleValue());
    if (!position.run.settings().isAdaptive() || !clock.resolves(distance)) {
      return 0;
    }
    if (distance < clock.size() / 2 && isOvergrown(step.vectorAt(step.endTime()))) {
      return 1.25 * distance;
    }
    boolean inside =
        distance > NEAR_AN_END * clock.size() && distance < (1 - NEAR_AN_END) * clock.size();
    aimed = !aimed && inside && position.stepper.traits().roughInterpolant();
    return aimed ? (1 + NEAR_AN_END / 2) * distance : 0;
  }

  private boolean isOvergrown(V atCut) {
    Tolerances<T, V> tolerances = position.run.tolerances();
    return IntStream.range(0, position.run.vectors().dimension())
        .anyMatch(
            i ->
                tolerances.allowed(position.stepper.nextState(), i)
                    > OVERGROWN
                        * Math.max(
                            tolerances.allowed(atCut, i),
                            tolerances.allowed(position.vector(), i)));
  }
}
