package org.onork.solver.scale;

import java.util.Arrays;
import java.util.BitSet;
import org.onork.ode.Warning;
import org.onork.solver.step.Position;
import org.onork.solver.system.Vectors;
import org.onork.support.Logs;

/**
 * Warns of a component that has decayed below the floor of its tolerance, and then grows again out
 * of itself. It grows from an error then, and not from its true value.
 */
final class Regrowth<T extends Number, V> {
  /** An error of so many tolerances, of the component's largest value, is worth a warning. */
  private static final double MISS = 1e3;

  /** A rise by less than this is no growth out of a trough. */
  private static final double RISE = 1e4;

  /** In a larger system this check would cost more than it is worth. */
  private static final int LARGEST = 200;

  private final Position<T, V> position;
  private final BitSet followed;
  private final double roundoff;
  private final double bearable;
  private final BitSet underflowed = new BitSet(0);

  /** For each component, its least amplitude as a part of its peak at that time. */
  private final double[] troughs;

  /** Some components are followed until they leave the range of the arithmetic. */
  Regrowth(Position<T, V> position, int dimension, BitSet followed) {
    this.followed = followed;
    this.position = position;
    roundoff = position.run.arithmetic().unitRoundoff().doubleValue();
    bearable = MISS * Logs.power(-Logs.OF_TEN * position.run.digits());
    troughs = new double[dimension > LARGEST ? 0 : dimension];
    Arrays.fill(troughs, 1);
  }

  /**
   * Returns the part of its peak above which a component needs no watching. It is infinite once one
   * has been below.
   */
  double watchedBelow() {
    for (double trough : troughs) {
      if (RISE * trough <= 2) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return 2 / RISE;
  }

  /** What has risen at a restart was put there by a reset. */
  void observe(double[] amplitudes, double[] peaks, boolean restart) {
    boolean anyFollowed = !followed.isEmpty();
    for (int i = 0; i < troughs.length; i++) {
      if (anyFollowed && followed.get(i)) {
        watchForUnderflow(i, amplitudes[i]);
        continue;
      }
      // Most components are neither at a new low nor far above one, which needs no division to
      // tell.
      if (amplitudes[i] > troughs[i] * peaks[i] && RISE * troughs[i] > 1) {
        continue;
      }
      double part = peaks[i] > 0 ? Math.max(amplitudes[i] / peaks[i], roundoff) : 1;
      double rise = part / troughs[i];
      if (rise < 1) {
        troughs[i] = part;
      } else if (rise > RISE && (restart || rise * roundoff > bearable)) {
        troughs[i] = part;
        if (!restart && feedsItself(i)) {
          position
              .run
              .warnings()
              .addOnce(
                  "regrowth",
                  Warning.Kind.UNCONTROLLED,
                  position.run.problem().name(i)
                      + " has decayed towards the rounding of its largest value and then grown"
                      + " again, so it may be far off. An absolute tolerance of 0 follows it all"
                      + " the way.");
        }
      }
    }
  }

  private void watchForUnderflow(int component, double amplitude) {
    underflowed.set(
        component,
        underflowed.get(component)
            || (amplitude < RISE * Vectors.TINY && position.run.arithmetic().hasNaN()));
    if (!underflowed.get(component)) {
      return;
    }
    if (amplitude > RISE * RISE * Vectors.TINY && feedsItself(component)) {
      warnOfUnderflow(component, " and then grown again, so it may be far off");
    } else if (amplitude > 0 && !position.run.problem().events().isEmpty()) {
      warnOfUnderflow(component, ", so an event that reads it may act wrongly");
    }
  }

  private void warnOfUnderflow(int component, String consequence) {
    position
        .run
        .warnings()
        .addOnce(
            "underflow" + consequence,
            Warning.Kind.UNCONTROLLED,
            position.run.problem().name(component)
                + " has decayed below the range of "
                + position.run.arithmetic()
                + consequence
                + ". Solve for its logarithm, or in quad.");
  }

  /** Whether it grows, and twice as much of it would grow about twice as fast. */
  private boolean feedsItself(int component) {
    Vectors<T, V> vectors = position.run.vectors();
    V doubled = vectors.copy(position.vector());
    T value = vectors.get(doubled, component);
    vectors.set(doubled, component, vectors.arithmetic().add(value, value));
    V slope = vectors.zeros();
    double rate = vectors.approximate(position.stepper.slope(), component);
    return position.run.clock().direction * rate * value.doubleValue() > 0
        && position.run.system().evaluateIfFinite(position.run.clock().time(), doubled, slope)
        && vectors.approximate(slope, component) / rate > 1.5;
  }
}
