package org.onork.solver.run;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.callback.Vectors;
import org.onork.solver.step.Position;
import org.onork.solver.step.Stepper;

/**
 * Guards against corners and jumps that no text has shown. Across one, an error estimate can be a
 * thousand times too low, and by chance it can vanish. So near one, the estimate counts a thousand
 * times.
 *
 * <p>The first sign of a corner is a step that fails by far, and a shorter one within it that does
 * so again. From the first such failure on, each step is also tested by the trapezoidal rule, whose
 * error jumps at a corner wherever that lies in the step. Most smooth problems never pay for that
 * test.
 */
final class Corners<T extends Number, V> {
  /** A smooth f seldom makes a step fail by more than this, squared. */
  private static final double BY_FAR = 100;

  private static final double CAUTION = 1e6;

  /** Where f is smooth, the trapezoidal rule's error constant grows by less than this in a step. */
  private static final double JUMP = 4;

  private final Position<T, V> position;

  /** How much of a step that may hold a corner still lies ahead. */
  private double ahead;

  private boolean cautious;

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
  }

  /** The squared error by which to judge an attempt of this size. A first step is only a guess. */
  double weigh(double error, double size, boolean first) {
    if (error > BY_FAR && !first && !cautious) {
      cautious = ahead > 0;
      ahead = cautious ? ahead : size;
      if (defects == null) {
        double[] unknown = new double[position.run.tolerances().controlled];
        Arrays.fill(unknown, Double.POSITIVE_INFINITY);
        defects = new double[][] {unknown, new double[unknown.length]};
      }
      return error;
    }
    if (ahead <= 0 && defects == null) {
      return error;
    }
    double[] now = defects != null && error <= 1 ? trapezoidalDefects() : null;
    if (now != null && !cautious && !first && hasJumped(now, size)) {
      cautious = true;
      ahead = Math.max(ahead, size);
    }
    double weighed = cautious ? error * CAUTION : error;
    if (weighed <= 1) {
      passed(size, now);
    }
    return weighed;
  }

  private void passed(double size, double @Nullable [] now) {
    ahead = Math.max(0, ahead - size);
    cautious &= ahead > 0;
    if (defects != null && now != null) {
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
    return IntStream.range(0, position.run.tolerances().controlled)
        .mapToDouble(i -> Math.abs(vectors.approximate(defect, i)))
        .toArray();
  }

  private boolean hasJumped(double[] now, double size) {
    double[][] before = Objects.requireNonNull(defects);
    double last = JUMP * Math.pow(size / sizes[0], 3);
    double earlier = JUMP * Math.pow(size / sizes[1], 3);
    return IntStream.range(0, now.length)
        .anyMatch(
            i ->
                now[i]
                    > Math.max(last * before[0][i], earlier * before[1][i])
                        + position.run.tolerances().allowed(position.vector(), i));
  }
}
