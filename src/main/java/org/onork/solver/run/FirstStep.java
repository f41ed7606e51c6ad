package org.onork.solver.run;

import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.Vectors;

/**
 * Guesses a first step from f and one more value of it. No constant here has the dimension of time
 * or of the state, so the guess scales with the problem.
 */
final class FirstStep<T extends Number, V> {
  /**
   * The trial step moves the state by this part of its size, and covers at most this of the way.
   */
  private static final double TRIAL = 0.01;

  /** Without a size to go by, the trial step is this part of the way. */
  private static final double BLIND_TRIAL = 1e-6;

  /** A state that f would build up in this part of the way is only rounding, and has no size. */
  private static final double NEGLIGIBLE = 1e-14;

  /** The guess is not trusted beyond this many trial steps. */
  private static final double MOST_TRIALS = 100;

  /** In a shorter step the rounding of the stages' times would show in the error. */
  private static final double LEAST_RESOLUTIONS = 1e5;

  private static final int HIGH_ORDER = 12;

  private final RunContext<T, V> run;
  private final V state;

  /** The size that stands in for an absolute tolerance, where none was stated. */
  private double scale;

  private FirstStep(RunContext<T, V> run, V state, double scale) {
    this.run = run;
    this.state = state;
    this.scale = scale;
  }

  /** The largest size that a component has had serves as the scale of all. */
  static <T extends Number, V> double guess(Position<T, V> position, double largest) {
    RunContext<T, V> run = position.run;
    V slope = position.stepper.slope();
    double reach = largest(slope, run) * run.clock().room();
    boolean sized = largest > NEGLIGIBLE * reach || !run.tolerances().followsScale();
    return new FirstStep<>(run, position.vector(), sized ? largest : TRIAL * reach)
        .guess(slope, sized, position.stepper.errorPower());
  }

  private double guess(V slope, boolean sized, int errorPower) {
    Vectors<T, V> vectors = run.vectors();
    Clock<T> clock = run.clock();
    double size = norm(state);
    double speed = norm(slope);
    double room = clock.room();
    double trial = sized && size > 1 && speed > 0 ? TRIAL * size / speed : 0;
    clock.plan(
        Math.max(
            Math.min(trial > 0 ? trial : BLIND_TRIAL * room, TRIAL * room),
            2 * clock.resolution()));
    trial = clock.size();
    V point = vectors.zeros();
    V change = vectors.zeros();
    boolean finite =
        run.system()
            .yieldsFinite(
                change,
                () -> {
                  vectors.addMultiple(state, clock.step(), slope, point);
                  run.system().evaluate(clock.nextTime(), point, change);
                  vectors.subtract(change, slope, change);
                });
    if (!finite) {
      return trial;
    }
    if (!sized) {
      scale = Math.max(scale, TRIAL * room * largest(change, run));
      speed = norm(slope);
    }
    // Both in tolerances: how far the trial step moves the state, and how far it bends the path.
    double move = speed * trial;
    double bend = norm(change) * trial;
    // From rest the path tells no amplitude. A high order would need many steps to grow from 1.
    double amplitude =
        Math.max(
            1,
            move > 0 || errorPower < HIGH_ORDER
                ? move / bend * move
                : Math.pow(10, Math.min(run.digits(), 280)));
    double ratio = Math.pow(amplitude, 0.5 - 1.0 / errorPower) / Math.sqrt(bend);
    return Math.max(
        trial * (ratio > 0 && ratio < MOST_TRIALS ? ratio : MOST_TRIALS),
        Math.min(LEAST_RESOLUTIONS * clock.resolution(), TRIAL * room));
  }

  private static <T extends Number, V> double largest(V vector, RunContext<T, V> run) {
    double largest = 0;
    for (int i = 0; i < run.tolerances().controlled; i++) {
      largest = Math.max(largest, Math.abs(run.vectors().approximate(vector, i)));
    }
    return largest;
  }

  /** In tolerances. A component at zero with no absolute tolerance gives no measure. */
  private double norm(V vector) {
    Vectors<T, V> vectors = run.vectors();
    Tolerances<T, V> tolerances = run.tolerances();
    double squares = 0;
    for (int i = 0; i < tolerances.controlled; i++) {
      double allowed =
          tolerances.followsScale()
              ? vectors.approximate(tolerances.relative, i)
                  * (scale + Math.abs(vectors.approximate(state, i)))
              : tolerances.allowed(state, i);
      double ratio = allowed > 1e-280 ? vectors.approximate(vector, i) / allowed : 0;
      squares += ratio * ratio;
    }
    return Math.sqrt(squares / tolerances.controlled);
  }
}
