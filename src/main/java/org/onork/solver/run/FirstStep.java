package org.onork.solver.run;

import static org.onork.solver.run.LoopTuning.BLIND_TRIAL;
import static org.onork.solver.run.LoopTuning.HIGH_ORDER;
import static org.onork.solver.run.LoopTuning.MOST_TRIALS;
import static org.onork.solver.run.LoopTuning.NEGLIGIBLE_STATE;
import static org.onork.solver.run.LoopTuning.SHORTEST_FIRST_STEP;
import static org.onork.solver.run.LoopTuning.SHORTEST_STEP;
import static org.onork.solver.run.LoopTuning.TRIAL;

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

  private final RunContext<T, V> run;
  private final V state;

  /** The size that stands in for an absolute tolerance, where none was stated. */
  private double scale;

  private FirstStep(RunContext<T, V> run, V state, double scale) {
    this.run = run;
    this.state = state;
    this.scale = scale;
  }

  /** The largest size that any component has had serves as the scale of all. */
  static <T extends Number, V> double guess(Position<T, V> position, double largest) {
    RunContext<T, V> run = position.run;
    V slope = position.stepper.slope();
    double reach = largest(slope, run) * run.clock().distanceToStop();
    boolean sized = largest > NEGLIGIBLE_STATE * reach || !run.tolerances().followsScale();
    return new FirstStep<>(run, position.vector(), sized ? largest : TRIAL * reach)
        .guess(slope, sized, position.stepper.traits().errorPower());
  }

  private double guess(V slope, boolean sized, int errorPower) {
    Vectors<T, V> vectors = run.vectors();
    Clock<T> clock = run.clock();
    double size = norm(state);
    double speed = norm(slope);
    double way = clock.distanceToStop();
    double trial = sized && size > 1 && speed > 0 ? TRIAL * size / speed : 0;
    clock.plan(
        Math.max(
            Math.min(trial > 0 ? trial : BLIND_TRIAL * way, TRIAL * way),
            SHORTEST_STEP * clock.resolution()));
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
      scale = Math.max(scale, TRIAL * way * largest(change, run));
      speed = norm(slope);
    }
    // Both in tolerances: how far the trial step moves the state, and how far it bends the path.
    double move = speed * trial;
    double bend = norm(change) * trial;
    // The amplitude of a wave is move²/bend. If f is zero at the start, it is unknown. A low order
    // then assumes one tolerance, and a high order the size that the tolerance was meant for.
    double amplitude =
        Math.max(
            1,
            move > 0 || errorPower < HIGH_ORDER
                ? move / bend * move
                : Math.pow(10, Math.min(run.digits(), 280)));
    double ratio = Math.pow(amplitude, 0.5 - 1.0 / errorPower) / Math.sqrt(bend);
    return Math.max(
        trial * (ratio > 0 && ratio < MOST_TRIALS ? ratio : MOST_TRIALS),
        Math.min(SHORTEST_FIRST_STEP * clock.resolution(), TRIAL * way));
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
    double[] weights = new double[tolerances.controlled];
    for (int i = 0; i < weights.length; i++) {
      double allowed =
          tolerances.followsScale()
              ? vectors.approximate(tolerances.relative, i)
                  * (scale + Math.abs(vectors.approximate(state, i)))
              : tolerances.allowed(state, i);
      weights[i] = allowed > 1e-280 ? 1 / allowed : 0;
    }
    return Math.sqrt(tolerances.squaredNorm(vectors.approximate(vector), weights));
  }
}
