package org.onork.solver.guard;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.SymbolicEquations;
import org.onork.solver.system.Vectors;

/**
 * Refuses a step across a pole of typed equations. One whose residue is small, as that of s/(K + s)
 * with a small K, can lie between the stages unseen. So where a divisor changes its sign in a step,
 * f is tried close to that zero. A zero that the numerator cancels is no pole.
 */
final class Poles<T extends Number, V> implements Guard {
  /**
   * The nearer trial lies at least this part of the step from the zero, and clear of the divisor's
   * rounding.
   */
  private static final double NEAREST = 1e-12;

  private static final double CLEARANCE = 1e3;

  /** The other lies this many times as far, and at a pole f is then smaller by nearly as much. */
  private static final double FARTHER = 100;

  private static final double GROWTH = 30;
  private static final int HALVINGS = 52;

  /** A front in a large array may flip very many divisors in one step. */
  private static final int MOST_SEARCHES = 4;

  private final Stepper<T, V> stepper;
  private final RunContext<T, V> run;
  private final Vectors<T, V> vectors;
  private final Clock<T> clock;
  private final BiFunction<Double, double[], double[]> divisors;

  private Poles(Position<T, V> position, BiFunction<Double, double[], double[]> divisors) {
    this.divisors = divisors;
    stepper = position.stepper;
    run = position.run;
    vectors = run.vectors();
    clock = run.clock();
  }

  static Guard of(Position<?, ?> position) {
    return position
        .run
        .system()
        .symbolic()
        .flatMap(SymbolicEquations::divisors)
        .<Guard>map(divisors -> new Poles<>(position, divisors))
        .orElse(NONE);
  }

  @Override
  public double judge(double squaredError) {
    return squaredError <= 1 && lieInStep() ? Double.POSITIVE_INFINITY : squaredError;
  }

  /** Whether there is one on the chord of the attempt that has passed. */
  private boolean lieInStep() {
    double[] from = vectors.approximate(stepper.state());
    double[] to = vectors.approximate(stepper.nextState());
    double[] before = divisors.apply(clock.time().doubleValue(), from);
    double[] after = divisors.apply(clock.nextTime().doubleValue(), to);
    int searches = 0;
    for (int k = 0; k < before.length && searches < MOST_SEARCHES; k++) {
      if (Math.signum(before[k]) * Math.signum(after[k]) < 0) {
        searches++;
        int index = k;

        if (isPole(part -> divisors.apply(timeAt(part), between(from, to, part))[index])) {
          return true;
        }
      }
    }
    return false;
  }

  private double timeAt(double part) {
    return clock.time().doubleValue() + part * clock.step().doubleValue();
  }

  private static double[] between(double[] from, double[] to, double part) {
    double[] point = new double[from.length];
    Arrays.setAll(point, i -> from[i] + part * (to[i] - from[i]));
    return point;
  }

  private boolean isPole(DoubleUnaryOperator divisor) {
    double first = divisor.applyAsDouble(0);
    double low = 0;
    double high = 1;
    for (int k = 0; k < HALVINGS; k++) {
      double middle = (low + high) / 2;
      if (divisor.applyAsDouble(middle) / first > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double distance =
        Math.max(
            NEAREST,
            CLEARANCE * Math.abs(divisor.applyAsDouble(low) / (divisor.applyAsDouble(1) - first)));
    V near = vectors.zeros();
    V far = vectors.zeros();
    if (!(FARTHER * distance < low)
        || !slopeAt(low - distance, near)
        || !slopeAt(low - FARTHER * distance, far)) {
      return false;
    }
    return IntStream.range(0, vectors.dimension())
        .anyMatch(
            i ->
                Math.abs(vectors.approximate(near, i))
                    > GROWTH
                        * Math.max(
                            Math.abs(vectors.approximate(far, i)),
                            Math.abs(vectors.approximate(stepper.slope(), i)) / 3));
  }

  private boolean slopeAt(double part, V slope) {
    V point = vectors.zeros();
    vectors.subtract(stepper.nextState(), stepper.state(), point);
    vectors.addMultiple(stepper.state(), vectors.exactly(part), point, point);
    return run.system()
        .evaluateIfFinite(
            run.arithmetic()
                .add(clock.time(), run.arithmetic().multiply(vectors.exactly(part), clock.step())),
            point,
            slope);
  }
}
