package org.onork.solver.radau;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.solver.step.AskedAccuracy;
import org.onork.solver.step.IncrementStepper;
import org.onork.solver.step.Interpolant;
import org.onork.solver.step.NewtonPolynomial;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.StepTraits;
import org.onork.solver.system.Vectors;
import org.onork.support.BadInput;

/**
 * Takes steps of Radau IIA. The estimate is that of the collocation polynomial, and not of the far
 * better value at its end, so rows and events meet the tolerance too. Hairer and Wanner take it
 * from the defect at the start. That is blind to how a stiff component is interpolated, so the
 * defect in the middle is taken as well.
 */
public final class RadauStepper<T extends Number, V> extends IncrementStepper<T, V> {
  /** The doubles of the linear algebra must span the state and its tolerance. */
  static final int MOST_DIGITS = 250;

  /**
   * The defect at the start overstates the error within the step, and no such error is handed on.
   */
  private static final double AT_THE_START = 12;

  private static final double IN_THE_MIDDLE = 2;

  /** The iteration ends when this part of the tolerance is left. */
  private static final double CONVERGED = 0.002;

  /** The squared error that stands for an iteration that has failed. */
  private static final double UNSOLVED = 1e12;

  private static final double MOST_GROWTH = 6;

  /** A step aims at no slower contraction than this. */
  private static final double SLOWEST = 0.25;

  /** From far off, Newton's method may only halve the distance in each iteration. */
  private static final int FULL_ITERATIONS = 60;

  private static final double NEAR = 1e-5;

  /** From so many equations on, a factoring costs more than a few iterations. */
  private static final int LARGE = 20;

  private final Jacobian<T, V> jacobian;
  private final Stages<T, V> stages;
  private final NewtonMatrix matrix;
  private final OrderChoice order;
  private final int dimension;
  private final int mostIterations;
  private final double converged;
  private final V point;
  private final V slopeThere;

  /** For each component, one over the error that it may have. */
  private final double[] weights;

  private double[][] defects = {};
  private double[] row = {};
  private Collocation method;

  /**
   * The method and the size of the last step, whose polynomial gives the first guess; null after a
   * start.
   */
  private @Nullable Collocation earlier;

  private double earlierSize;
  private double earlierError;
  private double lastError;
  private double contraction;
  private boolean jacobianIsDue = true;

  /** Whether the Jacobian is that at the start of the present step. */
  private boolean jacobianIsSafe;

  private boolean rejected;
  private @Nullable String obstacle;

  /** The order is held at the given one, unless that is 0. */
  public RadauStepper(RunContext<T, V> run, int heldOrder) {
    super(run);
    double digits = adaptive ? run.digits() : a.decimalDigits();
    if (digits > MOST_DIGITS) {
      throw new BadInput(
          "Radau reaches "
              + MOST_DIGITS
              + " digits at most. Loosen the tolerance, or use Taylor or Extrapolation.");
    }
    dimension = vectors.dimension();
    jacobian = new Jacobian<>(run);
    stages = Stages.of(run);
    matrix = new NewtonMatrix(jacobian, system);
    order = new OrderChoice(digits, heldOrder, adaptive);
    method = Collocation.of(order.stages, a.decimalDigits());
    mostIterations = adaptive ? 7 + (int) (digits / 2) : 50 + 4 * (int) digits;
    converged =
        adaptive
            ? Math.max(
                CONVERGED, 2 * Math.pow(10, digits - AskedAccuracy.digitsOf(a.unitRoundoff())))
            : 1;
    point = vectors.zeros();
    slopeThere = vectors.zeros();
    weights = new double[dimension];
  }

  @Override
  protected void forget() {
    earlier = null;
    earlierError = 0;
    jacobianIsDue = true;
    jacobianIsSafe = false;
    rejected = false;
  }

  @Override
  protected double tryStep() {
    method =
        method.stages == order.stages ? method : Collocation.of(order.stages, a.decimalDigits());
    stages.makeRoom(method.stages);
    if (defects.length < method.stages) {
      defects = new double[method.stages][dimension];
      row = new double[method.stages];
    }
    Outcome outcome = solveStages();
    if (outcome != Outcome.SOLVED && !adaptive) {
      outcome = insist();
    }
    obstacle = outcome.cause;
    if (outcome != Outcome.SOLVED) {
      rejected = true;
      jacobianIsDue = !jacobianIsSafe;
      return outcome == Outcome.NOT_FINITE || !adaptive ? Double.NaN : UNSOLVED;
    }
    if (!move(stages.values.get(method.stages - 1))) {
      return Double.NaN;
    }
    lastError = adaptive ? estimate() : 0;
    return lastError <= 1 && !arrive() ? Double.NaN : lastError * lastError;
  }

  private enum Outcome {
    SOLVED(null),
    NOT_FINITE(null),
    SINGULAR("The matrix of Newton's iteration is singular"),
    DIVERGED("Newton's iteration does not converge");

    private final @Nullable String cause;

    Outcome(@Nullable String cause) {
      this.cause = cause;
    }
  }

  private Outcome solveStages() {
    Collocation before = earlier;
    for (int i = 0; i < method.stages; i++) {
      if (before != null) {
        before.extrapolate(1 + method.roughNodes[i] * clock.size() / earlierSize, row);
      }
      stages.predict(i, row, before == null ? 0 : before.stages);
    }
    if (jacobianIsDue) {
      // The Jacobian in the middle suits all stages best, but it rests on a guess.
      jacobianIsSafe = before == null || rejected;
      renewJacobian(jacobianIsSafe ? -1 : method.stages / 2);
    }
    return iterate(before == null || !adaptive);
  }

  private void renewJacobian(int stage) {
    if (stage >= 0) {
      stages.addTo(state(), stage, point);
    }
    jacobian.evaluate(
        stage < 0 ? clock.time() : stages.time(method, stage), stage < 0 ? state() : point);
    jacobianIsDue = false;
    matrix.forget();
  }

  /**
   * A fixed step cannot shrink, so it starts again from the state, and renews the Jacobian in each
   * iteration until it is near.
   */
  private Outcome insist() {
    forget();
    IntStream.range(0, method.stages).forEach(i -> stages.predict(i, row, 0));
    for (int round = 0; round < FULL_ITERATIONS; round++) {
      renewJacobian(method.stages / 2);
      if (!matrix.prepare(method, clock.direction * clock.size())) {
        return Outcome.SINGULAR;
      }
      if (!findDefects()) {
        return round == 0 ? Outcome.NOT_FINITE : Outcome.DIVERGED;
      }
      matrix.solve(method, defects);
      double size = correct();
      if (!(size > NEAR / a.unitRoundoff().doubleValue())) {
        return Double.isNaN(size) ? Outcome.DIVERGED : iterate(true);
      }
    }
    return Outcome.DIVERGED;
  }

  /**
   * A patient iteration does not judge by its first steps, in which components may rise from zero
   * one after the other.
   */
  private Outcome iterate(boolean patient) {
    if (!matrix.prepare(method, clock.direction * clock.size())) {
      return Outcome.SINGULAR;
    }
    double before = 0;
    contraction = 0;
    for (int iteration = 1; iteration <= mostIterations; iteration++) {
      if (!findDefects()) {
        return Outcome.NOT_FINITE;
      }
      matrix.solve(method, defects);
      double size = correct();
      if (!Double.isFinite(size)) {
        return Outcome.DIVERGED;
      }
      double rate = iteration == 1 ? 0.5 : size / before;
      contraction = iteration == 1 ? 0 : iteration == 2 ? rate : Math.sqrt(contraction * rate);
      // Within the tolerance, corrections that no longer shrink are the rounding of f.
      if (rate < 1
          ? size * rate / (1 - rate) <= converged
          : size <= Math.max(converged, adaptive ? 1 : 1e3)) {
        return Outcome.SOLVED;
      }
      if (iteration > 1 && isHopeless(size, rate, iteration, patient)) {
        return Outcome.DIVERGED;
      }
      before = size;
    }
    return Outcome.DIVERGED;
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
      stages.addTo(state(), i, point);
      if (!evaluate(last ? clock.nextTime() : stages.time(method, i), point, slopeThere)) {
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
    for (int i = 0; i < method.stages; i++) {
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
    return Math.sqrt(squares / method.stages);
  }

  /** With fixed steps the iteration goes on down to the rounding. */
  private void weigh() {
    stages.addTo(state(), method.stages - 1, point);
    if (adaptive) {
      scale.set(state(), point);
    } else {
      scale.setToRounding(List.of(state(), point, stages.values.get(method.stages / 2)));
    }
    scale.reciprocals(stages.unit, weights);
  }

  private double estimate() {
    double atStart = errorFrom(method.stages, slope()) / AT_THE_START;
    if (atStart > 1) {
      return atStart;
    }
    stages.probe(method, state(), point);
    return evaluate(stages.probeTime(method), point, slopeThere)
        ? Math.max(atStart, errorFrom(method.stages + 1, slopeThere) / IN_THE_MIDDLE)
        : Double.NaN;
  }

  private double errorFrom(int weightsRow, V slope) {
    stages.defect(method, weightsRow, slope, defects[0]);
    matrix.filter(defects[0]);
    return Math.sqrt(run.tolerances().squaredNorm(defects[0], weights));
  }

  @Override
  public double propose(double squaredError) {
    double size = clock.size();
    if (obstacle != null) {
      order.failed();
      return size / 2;
    }
    double error = Math.max(Math.sqrt(squaredError), 1e-12);
    double factor = 0.85 * Math.pow(error, -1.0 / errorPower());
    if (error > 1) {
      rejected = true;
      return size * Math.max(earlier == null ? 0.02 : 0.2, factor);
    }
    if (earlierError > 0 && earlier == method) {
      // Gustafsson's rule sees a step that has to shrink coming.
      factor *=
          Math.min(1, size / earlierSize * Math.pow(earlierError / error, 1.0 / errorPower()));
    }
    factor =
        Math.max(
            0.2,
            Math.min(
                Math.min(factor, rejected ? 1 : MOST_GROWTH),
                Math.max(0.7, SLOWEST / contraction)));
    order.passed(error, size);
    boolean keepsFactors =
        !wantsJacobian() && factor > 0.9 && factor < (dimension < LARGE ? 1.1 : 1.6);
    return keepsFactors ? size : size * factor;
  }

  private boolean wantsJacobian() {
    return contraction > (dimension < LARGE ? 1e-3 : 0.03);
  }

  @Override
  protected void keep() {
    stages.keep();
    earlier = method;
    earlierSize = clock.size();
    earlierError = Math.max(lastError, 0.01);
    jacobianIsDue = wantsJacobian();
    jacobianIsSafe = false;
    rejected = false;
  }

  @Override
  public Interpolant<T, V> interpolant() {
    List<T> nodes =
        Stream.concat(Stream.of(BigDecimal.ZERO), Arrays.stream(method.nodes)).map(a::of).toList();
    List<V> values = new ArrayList<>(List.of(vectors.zeros()));
    stages.values.stream().limit(method.stages).map(vectors::copy).forEach(values::add);
    NewtonPolynomial.divideDifferences(vectors, nodes, values);
    values.set(0, vectors.copy(state()));
    return new NewtonPolynomial<>(vectors, clock.time(), clock.step(), nodes, values);
  }

  private int errorPower() {
    return method.stages + 1;
  }

  @Override
  public StepTraits traits() {
    return new StepTraits(errorPower(), 1, Double.POSITIVE_INFINITY, false, false);
  }

  @Override
  public Breakdown<V> breakdown() {
    // In a step near the smallest double the matrix overflows, but something else has made it so
    // short.
    return new Breakdown<>(
        super.breakdown().notFinite(), clock.size() > Vectors.TINY ? obstacle : null);
  }

  /** Why Radau cannot take this run, if that is known without evaluating anything. */
  public static Optional<String> hindrance(RunContext<?, ?> run) {
    return run.digits() > MOST_DIGITS
        ? Optional.of("Radau reaches " + MOST_DIGITS + " digits at most")
        : Jacobian.shortage(run);
  }

  /**
   * Why the factors do not fit into memory, if they do not. Only its values show whether a Jacobian
   * is sparse, so it may be evaluated at this state.
   */
  public Optional<String> shortageForFactors(V state) {
    if (jacobian.mayProveSparse()) {
      jacobian.evaluate(clock.time(), state);
    }
    return jacobian.shortageForFactors();
  }

  /** What the Jacobian and its factors add to a step, in steps of an explicit formula. */
  public double costOfFactors() {
    return jacobian.cost();
  }

  /** The rate of the fastest mode, from the latest Jacobian. */
  public double spectralRadius() {
    return jacobian.spectralRadius();
  }

  /**
   * The part of the solution's own time scale that a step covers, when so many digits are asked
   * for.
   */
  public static double reach(double digits) {
    return Math.min(1, 3 * Math.pow(10, -digits / (new OrderChoice(digits, 0, true).stages + 1)));
  }
}
