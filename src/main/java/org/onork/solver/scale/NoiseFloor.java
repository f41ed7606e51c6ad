package org.onork.solver.scale;

import static org.onork.solver.scale.ScaleTuning.INHERITED_ERROR;
import static org.onork.solver.scale.ScaleTuning.LEAST_NUDGE;
import static org.onork.solver.scale.ScaleTuning.LEAST_SPACING;
import static org.onork.solver.scale.ScaleTuning.MOST_STRIDES;
import static org.onork.solver.scale.ScaleTuning.NOISE_LIFETIME;
import static org.onork.solver.scale.ScaleTuning.NOISE_MARGIN;
import static org.onork.solver.scale.ScaleTuning.SHRUNK_IN_VAIN;
import static org.onork.solver.scale.ScaleTuning.STRIDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.onork.number.Arithmetic;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.Vectors;

/**
 * Measures how exactly f can be known. A component that is small because large terms cancel, as in
 * 1 − cos t near 0, cannot be had to a relative tolerance, and steps would shrink in vain.
 * Measuring costs evaluations, so it is done only after steps have failed, and repeated only while
 * it helps.
 *
 * <p>{@code ScaleTest.smallLargeAndNoisyComponentsAreRightInFewSteps} fails without it.
 */
final class NoiseFloor<T extends Number, V> {
  /**
   * Where the rounding of f is sampled, as parts of the step and of the way to the stop. They are
   * no simple fractions, at which a periodic term might vanish.
   */
  private static final double[] WITHIN_STEP = {0.29, 0.83};

  private static final double[] WITHIN_WAY = {0.13, 0.37, 0.59, 0.71};

  private final Position<T, V> position;
  private final Clock<T> clock;
  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final boolean[] startsAtZero;
  private final double[] peaks;

  /** The relative tolerance, in unit roundoffs. */
  private final double roundoffs;

  /** The relative size of a probing move. Over it f is linear, but rounds differently. */
  private final double nudge;

  /** The size of the terms that other components add to each one in a step. */
  private double[] coupling = {};

  /** The error of each component in a step from the rounding of f, in unit roundoffs. */
  private double[] rounding = {};

  /**
   * For each component that is rising from zero, the size that f reaches at later times and the
   * present state.
   */
  private final double[] later;

  private long measuredAt = -NOISE_LIFETIME;

  /** The step for which the coupling was measured. It is in proportion to that step. */
  private double measuredFor;

  NoiseFloor(Position<T, V> position, boolean[] startsAtZero, double[] peaks) {
    this.position = position;
    this.startsAtZero = startsAtZero;
    this.peaks = peaks;
    later = new double[peaks.length];
    clock = position.clock;
    vectors = position.run.vectors();
    a = vectors.arithmetic();
    roundoffs =
        a.divide(vectors.get(position.run.tolerances().relative, 0), a.unitRoundoff())
            .doubleValue();
    nudge = Math.max(Math.sqrt(a.unitRoundoff().doubleValue()), LEAST_NUDGE);
  }

  /**
   * Measures, unless that was done within the last few steps. The coupling is measured only if
   * steps are failing.
   */
  void measure(double step, double[] amplitudes, double largest, boolean failing) {
    if (position.steps() >= measuredAt + NOISE_LIFETIME) {
      measuredAt = position.steps();
      measuredFor = step;
      coupling = failing ? useful(coupling(step), 1, amplitudes) : coupling;
      rounding = useful(rounding(step, largest), roundoffs, amplitudes);
    }
  }

  /** Measures again what has helped, once it is out of date. */
  void renew(double step, double[] amplitudes, double largest) {
    if (coupling.length + rounding.length > 0 && position.steps() >= measuredAt + NOISE_LIFETIME) {
      measuredAt = position.steps();
      measuredFor = step;
      coupling = coupling.length == 0 ? coupling : useful(coupling(step), 1, amplitudes);
      rounding =
          rounding.length == 0 ? rounding : useful(rounding(step, largest), roundoffs, amplitudes);
    }
  }

  /** Whether the time alone will move this component, even if all others stay where they are. */
  boolean isForced(int component) {
    return later[component] > 0;
  }

  /** How large the forced components may grow over the way that is left. */
  double forcedSize() {
    return Arrays.stream(later).max().orElse(0) * clock.remaining();
  }

  /** Adds the rounding to the magnitudes, and returns the amplitudes with the coupling added. */
  double[] raise(double step, double[] amplitudes, double[] magnitudes) {
    double share = Math.min(1, SHRUNK_IN_VAIN * step / measuredFor);
    for (int i = 0; i < rounding.length; i++) {
      magnitudes[i] += rounding[i];
    }
    return coupling.length == 0
        ? amplitudes
        : IntStream.range(0, amplitudes.length)
            .mapToDouble(i -> amplitudes[i] + share * coupling[i])
            .toArray();
  }

  /** Keeps the floors that matter; empty if none does. */
  private static double[] useful(double[] floors, double unit, double[] amplitudes) {
    boolean any = false;
    for (int i = 0; i < floors.length; i++) {
      floors[i] = floors[i] > NOISE_MARGIN * unit * amplitudes[i] ? Math.min(floors[i], 1e300) : 0;
      any |= floors[i] > 0;
    }
    return any ? floors : new double[0];
  }

  /** A component cannot be much more exact than the errors allowed in those that drive it. */
  private double[] coupling(double step) {
    V point = vectors.copy(position.vector());
    SplittableRandom random = new SplittableRandom(position.steps());
    for (int i = 0; i < vectors.dimension(); i++) {
      T entry = vectors.get(point, i);
      vectors.set(
          point,
          i,
          a.add(entry, a.multiply(entry, vectors.exactly(nudge * random.nextDouble(-2, 2)))));
    }
    double[] floors = new double[peaks.length];
    V change = vectors.zeros();
    if (peaks.length > 1 && position.run.system().evaluateIfFinite(clock.time(), point, change)) {
      vectors.subtract(change, position.stepper.slope(), change);
      double share = Math.max(INHERITED_ERROR, gain() / roundoffs);
      Arrays.setAll(floors, i -> share * step * Math.abs(vectors.approximate(change, i)) / nudge);
    }
    return floors;
  }

  private double gain() {
    return NOISE_MARGIN * position.stepper.traits().noiseGain();
  }

  private double[] rounding(double step, double largest) {
    double[] near = new double[peaks.length];
    // At the resolution of the time, a jump or a pole would pass for noise.
    if (clock.resolves(step)) {
      double reach = Math.min(step, clock.distanceToStop());
      double spacing = Math.max(nudge * step / 8, LEAST_SPACING * clock.resolution());
      // Over so short a distance, the second difference of a smooth f is nothing but its rounding.
      for (double share : WITHIN_STEP) {
        addDifference(share * reach, spacing, near, 1, -2, 1);
      }
      // The rounding of a stage's time moves f by its slope times the resolution. No difference
      // magnifies that.
      double rounded = NOISE_MARGIN / gain() * clock.resolution() / reach;
      addDifference(0, reach, near, rounded, -rounded);
    }
    Arrays.fill(later, 0);
    if (IntStream.range(0, peaks.length).anyMatch(i -> startsAtZero[i])) {
      // Far ahead, the branches that are held now may no longer be the true ones.
      Runnable sampling =
          () -> {
            sampleLater(step);
            addPureNoise(near);
            Arrays.setAll(later, i -> isRisingFromZero(i) ? later[i] : 0);
          };
      Pieces<T> pieces = position.run.pieces();
      if (pieces == null) {
        sampling.run();
      } else {
        pieces.released(sampling);
      }
    }
    // The run may never get to where f is huge, so what that gives is bounded by the plain
    // tolerance.
    double bound = roundoffs * Math.max(largest, 1);
    return IntStream.range(0, peaks.length)
        .mapToDouble(
            i -> Math.max(gain() * step * near[i], Math.min(gain() * step * later[i], bound)))
        .toArray();
  }

  /** Whether a component has come from zero and is still on its way up. */
  boolean isRisingFromZero(int component) {
    return startsAtZero[component]
        && Math.abs(vectors.approximate(position.vector(), component)) >= peaks[component];
  }

  /**
   * An f that is nothing but rounding may be constant nearby. Further on it jumps by all of its
   * size.
   */
  private void addPureNoise(double[] noise) {
    double[] jumps = new double[peaks.length];
    for (double share : WITHIN_WAY) {
      addDifference(
          share * clock.distanceToStop(), nudge * clock.distanceToStop() / 8, jumps, 1, -2, 1);
    }
    double roundoff = a.unitRoundoff().doubleValue();
    Arrays.setAll(
        noise,
        i ->
            later[i] > 0 && jumps[i] * roundoff > later[i] / 4
                ? Math.max(noise[i], later[i] / roundoff)
                : noise[i]);
  }

  /** Raises the noise to a weighted sum of values of f at equal spacing, in unit roundoffs. */
  private void addDifference(double distance, double spacing, double[] noise, double... factors) {
    List<V> slopes = new ArrayList<>();
    // The times are spaced exactly, as those of a method's differences are.
    T first = timeAfter(vectors.exactly(distance));
    T gap = a.subtract(a.add(first, clock.directed(vectors.exactly(spacing))), first);
    for (int k = 0; k < factors.length && nudge > LEAST_NUDGE; k++) {
      slopeAt(a.add(first, a.multiply(a.of(k), gap))).ifPresent(slopes::add);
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
   * A component that is rising from zero has no size yet. The size that its f will reach shows how
   * large the terms in it are.
   */
  private void sampleLater(double step) {
    // With more digits the steps start further below the scale of f.
    double factor =
        Math.max(
            STRIDE,
            Math.min(
                Math.pow(STRIDE, a.decimalDigits() / 17.0),
                Math.pow(clock.distanceToStop() / step, 1.0 / (MOST_STRIDES - 1))));
    double distance = step;
    for (int stride = 0;
        stride < MOST_STRIDES && distance < factor * clock.distanceToStop();
        stride++) {
      slopeAt(timeAfter(vectors.exactly(distance)))
          .ifPresent(
              slope ->
                  Arrays.setAll(
                      later,
                      i ->
                          startsAtZero[i]
                              ? Math.max(later[i], Math.abs(vectors.approximate(slope, i)))
                              : 0));
      distance *= factor;
    }
  }

  private T timeAfter(T distance) {
    return a.add(clock.time(), clock.directed(distance));
  }

  /** Returns f at the present state and a later time, or at the stop if that comes first. */
  private Optional<V> slopeAt(T time) {
    V slope = vectors.zeros();
    return position
            .run
            .system()
            .evaluateIfFinite(
                clock.isBefore(time, clock.stop()) ? time : clock.stop(), position.vector(), slope)
        ? Optional.of(slope)
        : Optional.empty();
  }
}
