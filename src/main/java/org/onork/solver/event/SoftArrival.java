package org.onork.solver.event;

import org.onork.solver.step.Position;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.Vectors;

/**
 * Puts a component on zero when it arrives there with no speed left, as the level of a draining
 * tank does. The stages then overshoot and turn back, so it would hover above zero for ever.
 */
final class SoftArrival<T extends Number, V> {
  /** A component counts as zero at this part of the tolerance, relative to its largest value. */
  private static final double SETTLED = 0.01;

  private final Position<T, V> position;
  private final Pieces<T> pieces;
  private final double[] peaks;

  SoftArrival(Position<T, V> position, Pieces<T> pieces) {
    this.position = position;
    this.pieces = pieces;
    peaks = new double[pieces.switchingComponents().length];
  }

  /** Is called after each step, and returns whether it has moved the state. */
  boolean settle() {
    Vectors<T, V> vectors = position.run.vectors();
    boolean overstepped = pieces.hasOverstepped();
    boolean settled = false;
    for (int k = 0; k < peaks.length; k++) {
      int i = pieces.switchingComponents()[k];
      double size = Math.abs(vectors.approximate(position.vector(), i));
      peaks[k] = Math.max(peaks[k], size);
      if (overstepped
          && size > 0
          && size
              < SETTLED * vectors.approximate(position.run.tolerances().relative, i) * peaks[k]) {
        position.jump(position.clock.time(), position.vector());
        vectors.set(position.vector(), i, vectors.exactly(0));
        settled = true;
      }
    }
    return settled;
  }
}
