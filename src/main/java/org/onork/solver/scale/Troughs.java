package org.onork.solver.scale;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.onork.solver.step.Position;
import org.onork.solver.system.SymbolicEquations;
import org.onork.support.Logs;

/**
 * Finds the components that must be followed below the rounding of their largest value, because a
 * model's equations say that they may recover from there.
 */
final class Troughs {
  /** A component is small once that rounding reaches this part of the error allowed in it. */
  private static final double SMALL = 0.01;

  /** The equations are asked again after at most this many updates, if more have become small. */
  private static final int LONGEST_WAIT = 8;

  final BitSet followed = new BitSet(0);

  private final Position<?, ?> position;
  private final @Nullable SymbolicEquations model;
  private final double share;
  private final BitSet small = new BitSet(0);
  private int asked;
  private int waited;

  Troughs(Position<?, ?> position) {
    this.position = position;
    model = position.run.system().description.symbolic();
    share =
        Math.min(
            SMALL,
            position.run.arithmetic().unitRoundoff().doubleValue()
                * Logs.power(Logs.OF_TEN * position.run.digits())
                / SMALL);
  }

  /**
   * Returns the part of its peak above which a component needs no watching. It is infinite while
   * one is followed, or may be.
   */
  double watchedBelow() {
    return followed.isEmpty() && small.cardinality() == asked ? share : Double.POSITIVE_INFINITY;
  }

  void observe(double[] amplitudes, double[] peaks) {
    for (int i = 0; model != null && i < peaks.length; i++) {
      if (amplitudes[i] < share * peaks[i]) {
        small.set(i);
      }
    }
    int count = small.isEmpty() ? 0 : small.cardinality();
    if (model != null
        && count > asked
        && (count <= LONGEST_WAIT || count > 2 * asked || ++waited > LONGEST_WAIT)) {
      asked = count;
      waited = 0;
      followed.or(
          model.mayRecover(small, position.state().values(), position.run.problem().events()));
    }
  }
}
