package org.onork.solver.radau;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.step.AskedAccuracy;
import org.onork.solver.step.Clock;
import org.onork.solver.step.ErrorScale;
import org.onork.solver.step.RunContext;

/** Solves for the stages of one step of Radau IIA, by the simplified Newton iteration. */
final class NewtonIteration<T extends Number, V> {
  /** The iteration ends when this part of the tolerance is left. RADAU5 allows up to 0.03. */
  private static final double CONVERGED = 0.01;

  /**
   * The next correction is not expected to shrink by more than this factor. One iteration may gain
   * many digits where the error passes from a stiff component to another, and the next one none.
   */
  private static final double FASTEST = 1e-3;

  /** From far off, Newton's method may only halve the distance in each iteration. */
  private static final int FULL_ITERATIONS = 60;

  private static final double NEAR = 1e-5;

  /** Evaluates f, and returns whether it is finite. */
  interface Slopes<T, V> {
    boolean evaluate(T time, V point, V result);
  }

  /** The mean factor by which the corrections of the last iteration have shrunk. */
  double contraction;

  private final RunContext<T, V> run;
  private final Arithmetic<T> a;
  private final Clock<T> clock;
  private final boolean adaptive;
  private final Stages<T, V> stages;
  private final NewtonMatrix matrix;
  private final Slopes<T, V> f;
  private final ErrorScale<T, V> scale;
  private final int mostIterations;
  private final double converged;
  private final double strictness;
  private final V point;
  private final V slopeThere;

  /** For each component, one over the error that it may have. */
  private final double[] weights;

  private double[][] defects = {};
  private Collocation method;
  private V state;

  NewtonIteration(
      RunContext<T, V> run,
      double digits,
      Collocation first,
      Stages<T, V> stages,
      NewtonMatrix matrix,
      Slopes<T, V> f) {
    this.run = run;
    this.stages = stages;
    this.matrix = matrix;
    this.f = f;
    a = run.arithmetic();
    clock = run.clock();
    adaptive = run.settings().isAdaptive();
    scale = new ErrorScale<>(run);
    mostIterations = adaptive ? 7 + (int) (digits / 2) : 50 + 4 * (int) digits;
    converged =
        adaptive
            ? Math.max(
                CONVERGED, 2 * Math.pow(10, digits - AskedAccuracy.digitsOf(a.unitRoundoff())))
            : 1;
    strictness = RadauStepper.strictness(digits);
    point = run.vectors().zeros();
    slopeThere = run.vectors().zeros();
    weights = new double[run.vectors().dimension()];
    method = first;
    state = point;
  }

  /** Begins the planned step, from this state. */
  void begin(Collocation formula, V from) {
    method = formula;
    state = from;
    if (defects.length < method.stages) {
      defects = new double[method.stages][weights.length];
    }
  }

  /**
   * Renews the Jacobian in each iteration until the solution is near, for a step that cannot
   * shrink.
   */
  Result insist(Runnable renewJacobian) {
    for (int round = 0; round < FULL_ITERATIONS; round++) {
      renewJacobian.run();
      if (!matrix.prepare(method, clock.direction * clock.size())) {
        return Result.SINGULAR;
      }
      if (!findDefects()) {
        return round == 0 ? Result.NOT_FINITE : Result.DIVERGED;
      }
      matrix.solve(method, defects);
      double size = correct();
      if (!(size > NEAR / a.unitRoundoff().doubleValue())) {
        return Double.isNaN(size) ? Result.DIVERGED : iterate(true);
      }
    }
    return Result.DIVERGED;
  }

  enum Result {
    SOLVED(null),
    NOT_FINITE(null),
    SINGULAR("The matrix of Newton's iteration is singular"),
    DIVERGED("Newton's iteration does not converge");

    final @Nullable String cause;

    Result(@Nullable String cause) {
      this.cause = cause;
    }
  }

  /**
   * A patient iteration does not judge by its first steps, in which components may rise from zero
   * one after the other.
   */
  Result iterate(boolean patient) {
    if (!matrix.prepare(method, clock.direction * clock.size())) {
      return Result.SINGULAR;
    }
    double before = 0;
    contraction = 0;
    for (int iteration = 1; iteration <= mostIterations; iteration++) {
      if (!findDefects()) {
        return Result.NOT_FINITE;
      }
      matrix.solve(method, defects);
      double size = correct();
      if (!Double.isFinite(size)) {
        return Result.DIVERGED;
      }
      double rate = iteration == 1 ? 0.5 : size / before;
      contraction = iteration == 1 ? 0 : iteration == 2 ? rate : Math.sqrt(contraction * rate);
      // Within the tolerance, corrections that no longer shrink are the rounding of f.
      double expected =
          Math.min(Math.max(Math.max(rate, contraction), FASTEST), Math.max(rate, 0.5));
      if (rate < 1
          ? size * expected / (1 - expected) <= converged
          : size <= Math.max(converged, adaptive ? 1 : 1e3)) {
        return Result.SOLVED;
      }
      if (iteration > 1 && isHopeless(size, rate, iteration, patient)) {
        return Result.DIVERGED;
      }
      before = size;
    }
    return Result.DIVERGED;
  }

  private boolean isHopeless(double size, double rate, int iteration, boolean patient) {
    if (patient) {
      return rate > 1 && iteration > (adaptive ? 4 : 1);
    }
    return contraction >= 1
        || (iteration > 2 && size * Math.pow(contraction, mostIterations - iteration) > converged);
  }

  private boolean findDefects() {
    for (int i = method.stages - 1; i >= 0; i--) {
      boolean last = i + 1 == method.stages;
      stages.addTo(state, i, point);
      if (!f.evaluate(last ? clock.nextTime() : stages.time(method, i), point, slopeThere)) {
        return false;
      }
      if (last) {
        stages.chooseUnit(point, slopeThere);
      }
      stages.defect(method, i, slopeThere, defects[i]);
    }
    return true;
  }

  /** Adds the corrections, and returns their size in tolerances. */
  private double correct() {
    for (int i = 0; i < method.stages && !a.hasNaN(); i++) {
      for (double entry : defects[i]) {
        if (!Double.isFinite(entry)) {
          return Double.NaN;
        }
      }
    }

    for (int i = 0; i < method.stages; i++) {
      stages.correct(i, defects[i]);
    }
    weigh();
    double squares = 0;
    for (int i = 0; i < method.stages; i++) {
      squares += run.tolerances().squaredNorm(defects[i], weights);
    }
    return strictness * Math.sqrt(squares / method.stages);
  }

  /** With fixed steps the iteration goes on down to the rounding. */
  private void weigh() {
    stages.addTo(state, method.stages - 1, point);
    if (adaptive) {
      scale.set(state, point);
    } else {
      scale.setToRounding(List.of(state, point, stages.values.get(method.stages / 2)));
    }
    scale.reciprocals(stages.unit, weights);
  }

  /** Returns the error, in tolerances, that follows from the defect at one point of the step. */
  double errorFrom(int weightsRow, V slope) {
    stages.defect(method, weightsRow, slope, defects[0]);
    matrix.filter(defects[0]);
    return strictness * Math.sqrt(run.tolerances().squaredNorm(defects[0], weights));
  }
}
