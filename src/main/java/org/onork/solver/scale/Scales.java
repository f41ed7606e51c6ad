package org.onork.solver.scale;

import static org.onork.solver.scale.ScaleTuning.ASSUMED_SHARE;
import static org.onork.solver.scale.ScaleTuning.FIRST_PROGRESS_CHECK;
import static org.onork.solver.scale.ScaleTuning.LEAST_STEPS_IN_A_RADIAN;
import static org.onork.solver.scale.ScaleTuning.MANY_STEPS_LEFT;
import static org.onork.solver.scale.ScaleTuning.MANY_STEPS_TAKEN;
import static org.onork.solver.scale.ScaleTuning.SHRUNK_IN_VAIN;
import static org.onork.solver.scale.ScaleTuning.STALLED_POWER;
import static org.onork.solver.scale.ScaleTuning.STEEP_GROWTH;
import static org.onork.solver.scale.ScaleTuning.STEPS_FOR_A_REJECTION;
import static org.onork.solver.scale.ScaleTuning.STEPS_IN_A_RADIAN;
import static org.onork.solver.scale.ScaleTuning.STIFF_STEPS_IN_A_RADIAN;
import static org.onork.solver.scale.ScaleTuning.SUDDEN;
import static org.onork.solver.scale.ScaleTuning.UNCONTROLLED_SHARE;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Warning;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.DropInEquations;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Vectors;
import org.onork.support.Logs;

/**
 * Follows the size of each component. Unless the user has stated an absolute tolerance, it sets one
 * from that size, so that accuracy does not depend on the unit of the state. The absolute tolerance
 * is the sum of
 *
 * <ul>
 *   <li>the relative tolerance times the present amplitude, which carries a component through zero;
 *   <li>the rounding error of the component's largest value so far, below which a decay is not
 *       followed, unless it is one of the {@link Troughs};
 *   <li>for a while after steps have failed, the {@link NoiseFloor}.
 * </ul>
 */
public final class Scales<T extends Number, V> {
  private final Position<T, V> position;
  private final Vectors<T, V> vectors;
  private final Tolerances<T, V> tolerances;

  /** The largest size that each component has had. */
  private final double[] peaks;

  private final double[] amplitudes;
  private final boolean[] startsAtZero;
  private final Regrowth<T, V> regrowth;
  private final Troughs troughs;
  private final @Nullable SecondaryControl<T, V> secondary;
  private @Nullable NoiseFloor<T, V> noise;

  /** The components that have shown no size of their own, and so take one from the others. */
  private final BitSet unscaled = new BitSet(0);

  /** The size that the state is expected to reach, for as long as all of it is at rest. */
  private double expectedSize;

  private int stretches = -1;
  private boolean implicit;
  private long stepsSinceRestart;
  private double stepsInARadian;

  /** An amplitude changes little in half a radian, so it is renewed only once in so many steps. */
  private int interval;

  /** The size and the squared error of the rejected step with which later ones are compared. */
  private double failedSize;

  private double failedError;

  /** The count of steps at which progress is checked next, and the peaks at the last such check. */
  private long progressCheckDue = FIRST_PROGRESS_CHECK;

  private double[] earlierPeaks;

  /**
   * The part of its peak above which a component is quiet. It is NaN until it is needed after an
   * update.
   */
  private double watchedBelow = Double.NaN;

  public Scales(Position<T, V> position) {
    this.position = position;
    vectors = position.run.vectors();
    tolerances = position.run.tolerances();
    peaks = new double[tolerances.controlled];
    DropInEquations dropIn = position.run.system().description.dropIn();
    secondary =
        dropIn != null && peaks.length < vectors.dimension()
            ? new SecondaryControl<>(dropIn, position)
            : null;
    amplitudes = new double[peaks.length];
    startsAtZero = new boolean[peaks.length];
    earlierPeaks = peaks;
    troughs = new Troughs(position);
    regrowth = new Regrowth<>(position, peaks.length, troughs.followed);
    for (int i = 0; i < peaks.length; i++) {
      startsAtZero[i] = vectors.approximate(position.vector(), i) == 0;
    }
  }

  /** The largest size that any component has had. */
  public double largest() {
    double largest = 0;
    for (double peak : peaks) {
      largest = peak > largest ? peak : largest;
    }
    return largest;
  }

  public void restart() {
    stepsSinceRestart = 0;
    int power = position.stepper.traits().errorPower();
    double steps = Logs.power(Logs.OF_TEN * position.run.digits() / power) / 6;
    stepsInARadian = Math.max(LEAST_STEPS_IN_A_RADIAN, Math.min(steps, STEPS_IN_A_RADIAN));
    interval = Integer.highestOneBit((int) (stepsInARadian / 1.4));
    noise = null;
    update(0);
  }

  /** Called after each step, with its size. */
  public void accepted(double size) {
    if (countStep() || isImplicit()) {
      if (noise != null) {
        noise.renew(size, amplitudes, largest());
      }
      update(size);
    }
    if (position.steps() >= progressCheckDue) {
      checkProgress(size);
    }
  }

  /** Returns whether the amplitudes are to be renewed after this step. */
  private boolean countStep() {
    return ++stepsSinceRestart < interval / 2 || (stepsSinceRestart & (interval - 1)) == 0;
  }

  /** Returns whether an explicit step to this state needs no more than {@link #acceptedPlainly}. */
  public boolean isQuiet(double[] state) {
    if (Double.isNaN(watchedBelow)) {
      boolean plain = noise == null && secondary == null && unscaled.isEmpty();
      watchedBelow =
          plain
              ? Math.max(regrowth.watchedBelow(), troughs.watchedBelow())
              : Double.POSITIVE_INFINITY;
    }
    boolean quiet = position.steps() + 1 < progressCheckDue;
    for (int i = 0; i < peaks.length; i++) {
      quiet &= Math.abs(state[i]) >= watchedBelow * peaks[i];
    }
    return quiet;
  }

  /** Does what {@link #accepted} does after a quiet step, from these vectors at its end. */
  public void acceptedPlainly(double size, double[] state, double[] slope) {
    if (countStep()) {
      follow(state, slope, stepsInARadian * size);
      if (tolerances.followsScale()) {
        tolerances.rescale(amplitudes, peaks);
      }
    }
  }

  /** Noise can also slow a run down without making two steps in a row fail. */
  private void checkProgress(double size) {
    long steps = position.steps();
    double stepsLeft = position.clock.remaining() / size;
    boolean failing =
        stepsLeft > MANY_STEPS_LEFT
            && steps > MANY_STEPS_TAKEN
            && STEPS_FOR_A_REJECTION * position.rejected() > steps;
    if (failing || (stepsLeft > 2 * steps && growsSteeplyFromZero())) {
      measureNoise(size, failing);
    }
    for (int i = 0; i < peaks.length && stepsLeft > MANY_STEPS_LEFT; i++) {
      if (startsAtZero[i]
          && peaks[i] == 0
          && vectors.log2(position.vector(), i) > Double.NEGATIVE_INFINITY) {
        // It is rising from below the range of a double, through more decades than steps can
        // follow.
        peaks[i] = Vectors.TINY;
        update(size);
      }
    }
    progressCheckDue = 2 * steps;
    earlierPeaks = peaks.clone();
  }

  /** Such a component holds the steps down, though none of them fails. */
  private boolean growsSteeplyFromZero() {
    for (int i = 0; i < peaks.length; i++) {
      if (startsAtZero[i] && earlierPeaks[i] > 0 && peaks[i] > STEEP_GROWTH * earlierPeaks[i]) {
        return true;
      }
    }
    return false;
  }

  /** Called after so many rejections in a row, the last with this size and squared error. */
  public void rejected(int rejections, double size, double error) {
    if (secondary != null) {
      secondary.rejected();
    }
    if (rejections > 1 && size * SHRUNK_IN_VAIN > failedSize) {
      return;
    }
    if (rejections > 1
        && error >= failedError * Math.pow(size / failedSize, STALLED_POWER)
        && !overshoots()) {
      measureNoise(size, true);
    } else if (noise != null) {
      update(size);
    }
    failedSize = size;
    failedError = error;
  }

  /** A step that is far too long has an error as large as its result, and so seems stalled too. */
  private boolean overshoots() {
    V next = position.stepper.nextState();
    double largest = largest();
    return largest > 0
        && IntStream.range(0, peaks.length)
            .anyMatch(i -> !(Math.abs(vectors.approximate(next, i)) <= 2 * largest));
  }

  private void measureNoise(double size, boolean failing) {
    if (!tolerances.followsScale()) {
      return;
    }
    noise = noise == null ? new NoiseFloor<>(position, startsAtZero, peaks) : noise;
    noise.measure(size, amplitudes, largest(), failing);
    for (int i = 0; i < peaks.length; i++) {
      if ((peaks[i] == 0 || noise.isRisingFromZero(i)) && !noise.isForced(i)) {
        unscaled.set(i);
      }
    }
    // The bound of 1 guards against an f that is huge where the solution never goes.
    expectedSize = Math.max(expectedSize, Math.min(noise.forcedSize(), 1));
    update(size);
  }

  private void update(double step) {
    watchedBelow = Double.NaN;
    boolean stiff = isImplicit();
    follow(
        withinRange(position.vector()),
        withinRange(position.stepper.slope()),
        (stiff ? STIFF_STEPS_IN_A_RADIAN : stepsInARadian) * step);
    if (secondary != null) {
      secondary.update(largest());
    }
    if (!tolerances.followsScale()) {
      return;
    }
    regrowth.observe(amplitudes, peaks, step == 0);
    troughs.observe(amplitudes, peaks);
    if (noise == null && unscaled.isEmpty() && troughs.followed.isEmpty()) {
      tolerances.rescale(amplitudes, peaks);
      return;
    }
    double[] magnitudes = peaks.clone();
    troughs.followed.stream().forEach(i -> magnitudes[i] = 0);
    double assumed = ASSUMED_SHARE * Math.max(largest(), expectedSize);
    unscaled.stream().filter(i -> !troughs.followed.get(i)).forEach(i -> magnitudes[i] += assumed);
    tolerances.rescale(
        noise == null ? amplitudes : noise.raise(step, amplitudes, magnitudes), magnitudes);
  }

  /** An implicit step may be longer than any time scale, so the state can fall far in one. */
  private boolean isImplicit() {
    // Asking for the traits allocates, so it is done only when the method has changed.
    if (position.run.stretches().size() != stretches) {
      stretches = position.run.stretches().size();
      implicit = position.stepper.traits().stabilityEdge() == Double.POSITIVE_INFINITY;
    }
    return implicit;
  }

  /** This loop has no branch, so that the JIT vectorizes it. */
  private void follow(double[] state, double[] slope, double reach) {
    for (int i = 0; i < peaks.length; i++) {
      double size = Math.abs(state[i]);
      peaks[i] = Math.max(peaks[i], size);
      amplitudes[i] = Math.min(peaks[i], size + reach * Math.abs(slope[i]));
    }
  }

  /**
   * A value beyond the range of a double sets no scale, and is held to the relative tolerance
   * alone.
   */
  private double[] withinRange(V vector) {
    double[] entries = vectors.approximate(vector);
    for (int i = 0; !vectors.isUnboxed() && i < entries.length; i++) {
      entries[i] = Double.isFinite(entries[i]) ? entries[i] : 0;
    }
    return entries;
  }

  /** Adds the warnings that follow from the sizes, at the end of a run. */
  public void finish() {
    if (!tolerances.followsScale()) {
      update(0);
      warnIfUncontrolled();
    }
    warnOfBlowUp();
  }

  private void warnIfUncontrolled() {
    for (int i = 0; i < peaks.length; i++) {
      double absolute = Tolerances.entry(tolerances.asked.absolute(), i).doubleValue();
      if (peaks[i] > 0 && absolute > UNCONTROLLED_SHARE * peaks[i]) {
        position.run.warn(
            Warning.Kind.UNCONTROLLED,
            String.format(
                "The absolute tolerance, %s, does not control %s, which never exceeds %s. Lower it,"
                    + " or give a single tolerance, which follows the size of each component.",
                Halt.rough(absolute), position.run.problem().name(i), Halt.rough(peaks[i])));
        return;
      }
    }
  }

  /**
   * The errors of the steps shift the time of a blow-up by about the tolerance. Near it, that
   * changes every digit.
   */
  private void warnOfBlowUp() {
    Clock<T> clock = position.clock;
    if (clock.remaining() > 0 || clock.size() > SUDDEN * clock.span) {
      return;
    }
    double largest = largest();
    double shift = Math.min(SUDDEN, Math.pow(10, 1 - position.run.digits())) * clock.span;
    for (int i = 0; i < peaks.length; i++) {
      double value = vectors.approximate(position.vector(), i);
      double growthTime =
          clock.direction * value / vectors.approximate(position.stepper.slope(), i);
      if (Math.abs(value) >= largest && growthTime > 0 && growthTime < shift) {
        position.run.warn(
            Warning.Kind.OTHER,
            "At the end "
                + position.run.problem().name(i)
                + " grows by its own size in about "
                + Halt.rough(growthTime)
                + ", which is within the error of its timing. It may blow up there, and then its"
                + " value has no correct digit.");
        return;
      }
    }
  }
}
