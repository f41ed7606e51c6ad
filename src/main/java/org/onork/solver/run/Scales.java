package org.onork.solver.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Warning;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Vectors;

/**
 * Follows the size of each component. Unless the user has stated an absolute tolerance, it sets one
 * from that size, so that accuracy does not depend on the unit of the state. The absolute tolerance
 * is the sum of
 *
 * <ul>
 *   <li>the relative tolerance times the present amplitude, which carries a component through zero;
 *   <li>the rounding of the component's largest value so far, below which a decay is not followed;
 *   <li>for a while after steps have failed, the {@link NoiseFloor}.
 * </ul>
 */
final class Scales<T extends Number, V> {
  /** An amplitude changes slowly, so after the first steps it is renewed only so often. */
  private static final int INTERVAL = 8;

  /** The amplitude is |y| plus the move in this many steps, which is about a radian of a wave. */
  private static final double STEPS_IN_A_RADIAN = 16;

  /**
   * A component that starts at zero may grow as a high power of the time, of which no step gets the
   * leading digits. If steps fail while it is still zero, it borrows the rounding of this part of
   * the largest component.
   */
  private static final double BORROWED = 1e-8;

  /** A stated absolute tolerance of this part of a component leaves it hardly two digits. */
  private static final double UNCONTROLLED = 0.01;

  /**
   * Rejections in a row are put down to noise only once the step has shrunk by this factor in vain.
   */
  private static final double IN_VAIN = 4;

  /**
   * A truncation error falls with a higher power of the step than this, squared. Noise does not.
   */
  private static final double STALLED = 5;

  /** A run crawls if it has this many steps left, and rejects one in sixteen. */
  private static final double CRAWL = 10_000;

  /**
   * Growth by this factor, while the count of steps doubles, is more than a low power of the time
   * gives.
   */
  private static final double CLIMB = 8;

  /** A blow-up takes steps below this part of the interval. */
  private static final double SUDDEN = 1e-4;

  private final Driver<T, V> driver;
  private final Vectors<T, V> vectors;
  private final Tolerances<T, V> tolerances;
  private final double[] peaks;
  private final double[] amplitudes;

  private final boolean[] startsAtZero;
  private final BitSet borrowers = new BitSet();
  private final Regrowth<T, V> regrowth;
  private @Nullable NoiseFloor<T, V> noise;
  private double lender;

  /** The peaks when the run was last asked whether it crawls. */
  private double[] earlierPeaks;

  private long sinceRestart;

  /** The size and the squared error of the rejection with which later ones are compared. */
  private double failedSize;

  private double failedError;

  /** The count of steps at which the run is next asked whether it crawls. */
  private long crawlCheck = 32;

  Scales(Driver<T, V> driver) {
    this.driver = driver;
    vectors = driver.run.vectors();
    tolerances = driver.run.tolerances();
    peaks = new double[tolerances.controlled];
    amplitudes = new double[peaks.length];

    startsAtZero = new boolean[peaks.length];

    earlierPeaks = new double[peaks.length];
    regrowth = new Regrowth<>(driver.position, peaks.length);
    V initial = driver.position.vector();
    for (int i = 0; i < peaks.length; i++) {
      startsAtZero[i] = vectors.approximate(initial, i) == 0;
    }
  }

  /** The largest size that any component has had. */
  double largest() {
    double largest = 0;
    for (double peak : peaks) {
      largest = peak > largest ? peak : largest;
    }
    return largest;
  }

  void restart() {
    sinceRestart = 0;
    noise = null;
    update(0);
  }

  /** Called after each step, with its size. */
  void accepted(double size) {
    if (++sinceRestart < INTERVAL / 2 || sinceRestart % INTERVAL == 0) {
      if (noise != null) {
        noise.renew(size, amplitudes, largest());
      }
      update(size);
    }
    if (driver.steps >= crawlCheck) {
      crawlCheck = 2 * driver.steps;
      double stepsLeft = driver.clock.remaining() / size;
      boolean failing =
          stepsLeft > CRAWL && driver.steps > 256 && 16 * driver.rejected > driver.steps;
      if (failing || (stepsLeft > 2 * driver.steps && isClimbing())) {
        measureNoise(size, failing);
      }
      earlierPeaks = peaks.clone();
    }
  }

  /** A component that climbs out of nothing holds the steps down, though none of them fails. */
  private boolean isClimbing() {
    for (int i = 0; i < peaks.length; i++) {
      if (startsAtZero[i] && earlierPeaks[i] > 0 && peaks[i] > CLIMB * earlierPeaks[i]) {
        return true;
      }
    }
    return false;
  }

  /** Called after so many rejections in a row, the last with this size and squared error. */
  void rejected(int rejections, double size, double error) {
    if (rejections > 1 && size * IN_VAIN > failedSize) {
      return;
    }
    if (rejections > 1
        && error >= failedError * Math.pow(size / failedSize, STALLED)
        && !overshoots()) {
      measureNoise(size, true);
    }
    failedSize = size;
    failedError = error;
  }

  /** A step that is far too long has an error as large as its result, and so seems stalled too. */
  private boolean overshoots() {
    V next = driver.position.stepper.nextState();
    double largest = largest();
    return largest > 0
        && IntStream.range(0, peaks.length)
            .anyMatch(i -> !(Math.abs(vectors.approximate(next, i)) <= 2 * largest));
  }

  private void measureNoise(double size, boolean failing) {
    if (tolerances.followsScale()) {
      noise = noise == null ? new NoiseFloor<>(driver, startsAtZero, peaks) : noise;
      noise.measure(size, amplitudes, largest(), failing);
      for (int i = 0; i < peaks.length; i++) {
        if ((peaks[i] == 0 || noise.isYoung(i)) && !noise.isForced(i)) {
          borrowers.set(i);
        }
      }
      // With all at rest there is nothing to borrow from yet. The bound of 1 is against a wild f.
      lender = Math.max(lender, Math.min(noise.forcedSize(), 1));
      update(size);
    }
  }

  private void update(double step) {
    V state = driver.position.vector();
    V slope = driver.position.stepper.slope();
    double reach = STEPS_IN_A_RADIAN * step;
    if (state instanceof double[] values && slope instanceof double[] slopes) {
      follow(values, slopes, reach);
    } else {
      follow(withinRange(state), withinRange(slope), reach);
    }
    if (!tolerances.followsScale()) {
      return;
    }
    regrowth.observe(amplitudes, peaks, step == 0);
    if (noise == null && borrowers.isEmpty()) {
      tolerances.rescale(amplitudes, peaks);
      return;
    }
    double[] magnitudes = peaks.clone();
    double loan = BORROWED * Math.max(largest(), lender);
    borrowers.stream().forEach(i -> magnitudes[i] += loan);
    tolerances.rescale(
        noise == null ? amplitudes : noise.raise(amplitudes, magnitudes), magnitudes);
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
    return Arrays.stream(vectors.approximate(vector))
        .map(value -> Double.isFinite(value) ? value : 0)
        .toArray();
  }

  void warnIfUncontrolled() {
    if (tolerances.followsScale()) {
      return;
    }
    update(0);
    for (int i = 0; i < peaks.length; i++) {
      double absolute = Tolerances.entry(tolerances.asked.absolute(), i).doubleValue();
      if (peaks[i] > 0 && absolute > UNCONTROLLED * peaks[i]) {
        driver.run.warn(
            Warning.Kind.UNCONTROLLED,
            String.format(
                "The absolute tolerance, %s, does not control %s, which never exceeds %s. Lower it,"
                    + " or give a single tolerance, which follows the size of each component.",
                Halt.rough(absolute), driver.run.problem().name(i), Halt.rough(peaks[i])));
        return;
      }
    }
  }

  /**
   * The errors of the steps shift a blow-up by about the tolerance, which near it changes every
   * digit.
   */
  void warnOfBlowUp() {
    Clock<T> clock = driver.clock;
    if (clock.remaining() > 0 || clock.size() > SUDDEN * clock.span) {
      return;
    }
    double largest = largest();
    for (int i = 0; i < peaks.length; i++) {
      double value = vectors.approximate(driver.position.vector(), i);
      double growthTime =
          clock.direction * value / vectors.approximate(driver.position.stepper.slope(), i);
      double shift = Math.min(SUDDEN, Math.pow(10, 1 - driver.run.digits())) * clock.span;
      if (Math.abs(value) >= largest && growthTime > 0 && growthTime < shift) {
        driver.run.warn(
            Warning.Kind.OTHER,
            "At the end "
                + driver.run.problem().name(i)
                + " grows by its own size in about "
                + Halt.rough(growthTime)
                + ", which is within the error of its timing. It may blow up there, and then its"
                + " value has no correct digit.");
        return;
      }
    }
  }
}
