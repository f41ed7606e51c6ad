package org.onork.solver.run;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.step.Position;
import org.onork.solver.step.Stepper;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.Vectors;

/**
 * Guards against corners and jumps that no text has shown. Across one, an error estimate can be a
 * thousand times too low, and by chance it can vanish. So near one, the estimate counts a thousand
 * times.
 *
 * <p>The first sign of a corner is a step that fails by far, and a shorter one within it that does
 * so again. Within the first of these, and for good after the second, each step is also tested by
 * the trapezoidal rule, whose error jumps at a corner wherever that lies in the step. A smooth
 * problem hardly pays for that test.
 */
final class Corners<T extends Number, V> {
  /** A smooth f seldom makes a step fail by more than this, squared. */
  private static final double BY_FAR = 100;

  private static final double CAUTION = 1e6;

  /**
   * A step across a corner is taken to err by at least this part of the trapezoidal rule's error.
   */
  private static final double SHARE = 0.003;

  /**
   * Long steps bend nearly as much as a corner does, so the test is tightened once f has shown one.
   */
  private static final double AFTER_A_CORNER = 0.2;

  /** A shorter step could not be cut enough to pass the test, and so is spared it. */
  private static final double LEAST_RESOLUTIONS = 256;

  private final Position<T, V> position;

  /** How much of a step that may hold a corner still lies ahead. */
  private double ahead;

  private boolean cautious;

  /** By what part of their size the last two errors may fail to foretell the next. */
  private double allowance = 1;

  /**
   * For the last two steps, the trapezoidal rule's error in each component; null until it is
   * needed.
   */
  private double @Nullable [][] defects;

  private final double[] sizes = new double[2];

  Corners(Position<T, V> position) {
    this.position = position;
  }

  void restart() {
    ahead = 0;
    cautious = false;
    if (defects != null) {
      defects = unknown();
    }
  }

  private double[][] unknown() {
    double[] last = new double[position.run.tolerances().controlled];
    Arrays.fill(last, Double.POSITIVE_INFINITY);
    return new double[][] {last, new double[last.length]};
  }

  /** The squared error by which to judge an attempt of this size. A first step is only a guess. */
  double weigh(double error, double size, boolean first) {
    if (error > BY_FAR && !first && !cautious) {
      suspect(size);
      return error;
    }
    return ahead <= 0 && defects == null ? error : test(error, size, first);
  }

  private void suspect(double size) {
    cautious = ahead > 0;
    allowance = cautious ? AFTER_A_CORNER : allowance;
    ahead = cautious ? ahead : size;
    defects = defects == null ? unknown() : defects;
  }

  private double test(double error, double size, boolean first) {
    double[] now = defects != null && error <= 1 ? trapezoidalDefects() : null;
    boolean resolved = size > LEAST_RESOLUTIONS * position.run.clock().resolution();
    double jump = now == null || first || !resolved ? 0 : jump(now, size);
    if (jump > 1 && !cautious) {
      cautious = true;
      ahead = Math.max(ahead, size);
    }
    double weighed = cautious ? Math.max(error * CAUTION, SHARE * jump * SHARE * jump) : error;
    if (weighed <= 1) {
      passed(size, now);
    }
    return weighed;
  }

  private void passed(double size, double @Nullable [] now) {
    ahead = Math.max(0, ahead - size);
    cautious &= ahead > 0;
    if (ahead == 0 && allowance > AFTER_A_CORNER) {
      // The failure was a smooth one after all.
      defects = null;
    } else if (defects != null && now != null) {
      boolean first = defects[0][0] == Double.POSITIVE_INFINITY;
      defects[1] = first ? now : defects[0];
      defects[0] = now;
      sizes[1] = first ? size : sizes[0];
      sizes[0] = size;
    }
  }

  private double[] trapezoidalDefects() {
    Stepper<T, V> stepper = position.stepper;
    Vectors<T, V> vectors = position.run.vectors();
    Arithmetic<T> a = vectors.arithmetic();
    T[] weights = a.zeros(4);
    weights[0] = a.of(1);
    weights[1] = a.of(-1);
    weights[2] = a.multiply(vectors.exactly(-0.5), position.run.clock().step());
    weights[3] = weights[2];
    V defect = vectors.zeros();
    vectors.combine(
        null,
        weights,
        List.of(stepper.nextState(), stepper.state(), stepper.slope(), stepper.nextSlope()),
        defect);
    return Arrays.copyOf(vectors.approximate(defect), position.run.tolerances().controlled);
  }

  /** Where f is smooth, the last two errors foretell this one. Returns the miss, in tolerances. */
  private double jump(double[] now, double size) {
    double[][] before = Objects.requireNonNull(defects);
    Tolerances<T, V> tolerances = position.run.tolerances();
    double last = Math.pow(size / sizes[0], 3);
    double earlier = Math.pow(size / sizes[1], 3);
    double onward = (size + sizes[0]) / (sizes[0] + sizes[1]);
    return IntStream.range(0, now.length)
        .mapToDouble(
            i -> {
              double newer = last * before[0][i];
              double older = earlier * before[1][i];
              double miss =
                  Math.abs(now[i] - newer - onward * (newer - older))
                      - allowance * Math.max(Math.abs(newer), Math.abs(older));
              return miss > 0
                  ? miss
                      / Math.max(
                          tolerances.allowed(position.vector(), i),
                          tolerances.allowed(position.stepper.nextState(), i))
                  : 0;
            })
        .max()
        .orElse(0);
  }
}
