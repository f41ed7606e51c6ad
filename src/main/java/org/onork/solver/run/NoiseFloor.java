package org.onork.solver.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.onork.number.Arithmetic;
import org.onork.solver.step.Clock;
import org.onork.solver.system.Vectors;

/**
 * Measures how exactly f can be known. A component that is small because large terms cancel, as in
 * 1 − cos t near 0, cannot be had to a relative tolerance, and steps would shrink in vain.
 * Measuring costs evaluations, so it is done only after steps have failed, and repeated only while
 * it helps.
 */
final class NoiseFloor<T extends Number, V> {
  /** The steps for which a measurement holds. */
  private static final int LIFETIME = 16;

  /** A floor is this many times the noise, and is kept if it is this many times the tolerance. */
  private static final double MARGIN = 4;

  /** The look ahead goes in strides of this factor, and so reaches 4^24 steps in double. */
  private static final double STRIDE = 4;

  private static final int MOST_STRIDES = 24;

  /** The part of its drivers' errors that a component is allowed. Those may in fact be exact. */
  private static final double DRIVEN = 1e-3;

  /** A finer nudge has a square that no double holds. Rounding then goes unmeasured. */
  private static final double LEAST_NUDGE = 1e-150;

  private final Driver<T, V> driver;
  private final Clock<T> clock;
  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final boolean[] startsAtZero;
  private final double[] peaks;

  /** The relative tolerance, in unit roundoffs. */
  private final double roundoffs;

  /** The relative size of a probing move, at which f is linear and its rounding is fresh. */
  private final double nudge;

  /** The size of the terms that other components add to each one in a step. */
  private double[] coupling = {};

  /** The error of each component in a step from the rounding of f, in unit roundoffs. */
  private double[] rounding = {};

  /** The size that f reaches later on at the present state, for each young component. */
  private final double[] far;

  private long measuredAt = -LIFETIME;

  NoiseFloor(Driver<T, V> driver, boolean[] startsAtZero, double[] peaks) {
    this.driver = driver;
    this.startsAtZero = startsAtZero;
    this.peaks = peaks;
    far = new double[peaks.length];
    clock = driver.clock;
    vectors = driver.run.vectors();
    a = vectors.arithmetic();
    roundoffs =
        a.divide(vectors.get(driver.run.tolerances().relative, 0), a.unitRoundoff()).doubleValue();
    nudge = Math.max(Math.sqrt(a.unitRoundoff().doubleValue()), LEAST_NUDGE);
  }

  /**
   * Measures, unless that was done within the last few steps. Without failures, coupling is no
   * issue.
   */
  void measure(double step, double[] amplitudes, double largest, boolean failing) {
    if (driver.steps >= measuredAt + LIFETIME) {
      measuredAt = driver.steps;
      coupling = failing ? useful(coupling(step), 1, amplitudes) : coupling;
      rounding = useful(rounding(step, largest), roundoffs, amplitudes);
    }
  }

  /** Measures again what has helped, once it is out of date. */
  void renew(double step, double[] amplitudes, double largest) {
    if (coupling.length + rounding.length > 0 && driver.steps >= measuredAt + LIFETIME) {
      measuredAt = driver.steps;
      coupling = coupling.length == 0 ? coupling : useful(coupling(step), 1, amplitudes);
      rounding =
          rounding.length == 0 ? rounding : useful(rounding(step, largest), roundoffs, amplitudes);
    }
  }

  /** Whether f has shown a scale for this component, without any other having to move first. */
  boolean isForced(int component) {
    return far[component] > 0;
  }

  /** How large the forced components may grow over the way that is left. */
  double forcedSize() {
    return Arrays.stream(far).max().orElse(0) * clock.remaining();
  }

  /** Adds the rounding to the magnitudes, and returns the amplitudes with the coupling added. */
  double[] raise(double[] amplitudes, double[] magnitudes) {
    for (int i = 0; i < rounding.length; i++) {
      magnitudes[i] += rounding[i];
    }
    return coupling.length == 0
        ? amplitudes
        : IntStream.range(0, amplitudes.length)
            .mapToDouble(i -> amplitudes[i] + coupling[i])
            .toArray();
  }

  /** Keeps the floors that matter; empty if none does. */
  private static double[] useful(double[] floors, double unit, double[] amplitudes) {
    boolean any = false;
    for (int i = 0; i < floors.length; i++) {
      floors[i] = floors[i] > MARGIN * unit * amplitudes[i] ? Math.min(floors[i], 1e300) : 0;
      any |= floors[i] > 0;
    }
    return any ? floors : new double[0];
  }

  /** A component cannot be much more exact than the errors allowed in those that drive it. */
  private double[] coupling(double step) {
    V point = vectors.copy(driver.position.vector());
    SplittableRandom random = new SplittableRandom(driver.steps);
    for (int i = 0; i < vectors.dimension(); i++) {
      T entry = vectors.get(point, i);
      vectors.set(
          point,
          i,
          a.add(entry, a.multiply(entry, vectors.exactly(nudge * random.nextDouble(-2, 2)))));
    }
    double[] floors = new double[peaks.length];
    V change = vectors.zeros();
    if (peaks.length > 1 && driver.run.system().evaluateIfFinite(clock.time(), point, change)) {
      vectors.subtract(change, driver.position.stepper.slope(), change);
      double share = Math.max(DRIVEN, gain() / roundoffs);
      Arrays.setAll(floors, i -> share * step * Math.abs(vectors.approximate(change, i)) / nudge);
    }
    return floors;
  }

  private double gain() {
    return MARGIN * driver.position.stepper.noiseGain();
  }

  private double[] rounding(double step, double largest) {
    double[] near = new double[peaks.length];
    // At the resolution of the time, a jump or a pole would pass for noise.
    if (step > 1000 * clock.resolution()) {
      double reach = Math.min(step, clock.room());
      double spacing = Math.max(nudge * step / 8, 1.37 * clock.resolution());
      // Over so short a distance, the second difference of a smooth f is nothing but its rounding.
      addDifference(0.29 * reach, spacing, near, 1, -2, 1);
      addDifference(0.83 * reach, spacing, near, 1, -2, 1);
      // The rounding of a stage's time moves f by its slope times the resolution. No difference
      // magnifies that.
      double rounded = MARGIN / gain() * clock.resolution() / reach;
      addDifference(0, reach, near, rounded, -rounded);
    }
    Arrays.fill(far, 0);
    if (IntStream.range(0, peaks.length).anyMatch(this::isYoung)) {
      // Far ahead, a held branch is no longer f.
      Runnable farLook =
          () -> {
            lookAhead(step);
            addPureNoise(near);
          };
      if (driver.switches == null) {
        farLook.run();
      } else {
        driver.switches.released(farLook);
      }
    }
    // The run may never get to where f is huge, so what that gives is bounded by the plain
    // tolerance.
    double bound = roundoffs * Math.max(largest, 1);
    return IntStream.range(0, peaks.length)
        .mapToDouble(
            i -> Math.max(gain() * step * near[i], Math.min(gain() * step * far[i], bound)))
        .toArray();
  }

  /** Whether a component has come from zero and is still on its way up. */
  boolean isYoung(int component) {
    return startsAtZero[component]
        && Math.abs(vectors.approximate(driver.position.vector(), component)) >= peaks[component];
  }

  /**
   * An f that is nothing but rounding may be constant nearby. Further on it jumps by all of its
   * size.
   */
  private void addPureNoise(double[] noise) {
    double[] jumps = new double[peaks.length];
    for (double share : new double[] {0.13, 0.37, 0.59, 0.71}) {
      addDifference(share * clock.room(), nudge * clock.room() / 8, jumps, 1, -2, 1);
    }
    double roundoff = a.unitRoundoff().doubleValue();
    Arrays.setAll(
        noise,
        i ->
            far[i] > 0 && jumps[i] * roundoff > far[i] / 4
                ? Math.max(noise[i], far[i] / roundoff)
                : noise[i]);
  }

  /** Raises the noise to a weighted sum of values of f at equal spacing, in unit roundoffs. */
  private void addDifference(double distance, double spacing, double[] noise, double... factors) {
    List<V> slopes = new ArrayList<>();
    for (int k = 0; k < factors.length && nudge > LEAST_NUDGE; k++) {
      // In double, this sum would lose the spacing that a wider arithmetic needs.
      slopeAfter(a.add(vectors.exactly(distance), a.multiply(a.of(k), vectors.exactly(spacing))))
          .ifPresent(slopes::add);
    }
    if (slopes.size() == factors.length) {
      V difference = vectors.zeros();
      T[] weights = a.zeros(factors.length);
      Arrays.setAll(weights, k -> vectors.exactly(factors[k]));
      vectors.combine(null, weights, slopes, difference);
      Arrays.setAll(
          noise,
          i ->
              Math.max(
                  noise[i],
                  Math.abs(a.divide(vectors.get(difference, i), a.unitRoundoff()).doubleValue())));
    }
  }

  /**
   * A young component has no scale yet. The size that its f will reach tells the size of the terms.
   */
  private void lookAhead(double step) {
    // With more digits the steps start further below the scale of f.
    double factor =
        Math.max(
            STRIDE,
            Math.min(
                Math.pow(STRIDE, a.decimalDigits() / 17.0),
                Math.pow(clock.room() / step, 1.0 / (MOST_STRIDES - 1))));
    double distance = step;
    for (int stride = 0; stride < MOST_STRIDES && distance < factor * clock.room(); stride++) {
      slopeAfter(vectors.exactly(distance))
          .ifPresent(
              slope ->
                  Arrays.setAll(
                      far,
                      i ->
                          isYoung(i)
                              ? Math.max(far[i], Math.abs(vectors.approximate(slope, i)))
                              : 0));
      distance *= factor;
    }
  }

  /** The value of f at the present state and a later time, which is not beyond the stop. */
  private Optional<V> slopeAfter(T distance) {
    T time = a.add(clock.time(), clock.directed(distance));
    V slope = vectors.zeros();
    return driver
            .run
            .system()
            .evaluateIfFinite(
                clock.isBefore(time, clock.stop()) ? time : clock.stop(),
                driver.position.vector(),
                slope)
        ? Optional.of(slope)
        : Optional.empty();
  }
}
