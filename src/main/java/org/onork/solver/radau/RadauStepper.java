package org.onork.solver.radau;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.solver.linear.Jacobian;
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

  /** The squared error that stands for an iteration that has failed. */
  private static final double UNSOLVED = 1e12;

  private static final double MOST_GROWTH = 6;

  /** A step aims at no slower contraction than this. */
  private static final double SLOWEST = 0.25;

  /** The updates of a factoring, for each equation, that take as long as an explicit step. */
  private static final double OPERATIONS = 30;

  /** A tolerance with fewer digits is tightened. */
  private static final double LOOSE = 4;

  /** From so many equations on, a factoring costs more than a few iterations. */
  private static final int LARGE = 20;

  private final Jacobian<T, V> jacobian;
  private final Stages<T, V> stages;
  private final NewtonMatrix matrix;
  private final NewtonIteration<T, V> newton;
  private final OrderChoice order;
  private final GrowingModes<T, V> modes;

  private final int dimension;

  private final V point;
  private final V slopeThere;

  private final double[] row = new double[OrderChoice.MOST];
  private Collocation method;

  /**
   * The method and the size of the last step, whose polynomial gives the first guess; null after a
   * start.
   */
  private @Nullable Collocation earlier;

  private double earlierSize;
  private double earlierError;
  private double lastError;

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
    modes = new GrowingModes<>(run, jacobian, matrix);

    method = Collocation.of(order.stages, a.decimalDigits());
    newton = new NewtonIteration<>(run, digits, method, stages, matrix, this::evaluate);
    point = vectors.zeros();
    slopeThere = vectors.zeros();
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
    stages.reserve(method.stages);
    newton.begin(method, state());
    if (modes.isDue() && !examineModes()) {
      obstacle = null;
      return UNSOLVED;
    }
    NewtonIteration.Result outcome = solveStages();
    if (outcome != NewtonIteration.Result.SOLVED && !adaptive) {
      // A fixed step cannot shrink, so it starts again from the state.
      forget();
      IntStream.range(0, method.stages).forEach(i -> stages.predict(i, row, 0));
      outcome = newton.insist(() -> renewJacobian(method.stages / 2));
    }
    obstacle = outcome.cause;
    if (outcome != NewtonIteration.Result.SOLVED) {
      rejected = true;
      jacobianIsDue = !jacobianIsSafe;
      return outcome == NewtonIteration.Result.NOT_FINITE || !adaptive ? Double.NaN : UNSOLVED;
    }
    if (!move(stages.values.get(method.stages - 1))) {
      return Double.NaN;
    }
    lastError = adaptive ? estimate() : 0;
    return lastError <= 1 && !arrive() ? Double.NaN : lastError * lastError;
  }

  /** Returns whether the planned step resolves all modes that grow. */
  private boolean examineModes() {
    if (!jacobianIsSafe && (dimension < LARGE || newton.contraction == 0 || jacobianIsDue)) {
      jacobianIsSafe = true;
      renewJacobian(-1);
    }
    if (matrix.prepare(method, clock.direction * clock.size())) {
      modes.examine(state(), slope(), method.stages);
    }
    return clock.size() <= 2 * modes.bound();
  }

  private NewtonIteration.Result solveStages() {
    Collocation before = earlier;
    for (int i = 0; i < method.stages; i++) {
      if (before != null) {
        before.extrapolate(1 + method.roughNodes[i] * clock.size() / earlierSize, row);
      }
      stages.predict(i, row, before == null ? 0 : before.stages);
    }
    if (jacobianIsDue) {
      // RADAU5 takes the Jacobian at the start. That in the middle suits all stages better, and
      // saves a fifth of the evaluations. It rests on a guess, so it is not used after a failure.
      jacobianIsSafe = before == null || rejected;
      renewJacobian(jacobianIsSafe ? -1 : method.stages / 2);
    }
    return newton.iterate(before == null || !adaptive);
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

  private double estimate() {
    double atStart = newton.errorFrom(method.stages, slope()) / AT_THE_START;
    if (atStart > 1) {
      return atStart;
    }
    stages.probe(method, state(), point);
    return evaluate(stages.probeTime(method), point, slopeThere)
        ? Math.max(atStart, newton.errorFrom(method.stages + 1, slopeThere) / IN_THE_MIDDLE)
        : Double.NaN;
  }

  @Override
  public double propose(double squaredError) {
    return Math.min(nextSize(squaredError), modes.bound());
  }

  private double nextSize(double squaredError) {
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
                Math.max(0.7, SLOWEST / newton.contraction)));
    order.passed(error, size);
    boolean keepsFactors =
        !wantsJacobian() && factor > 0.9 && factor < (dimension < LARGE ? 1.1 : 1.6);
    return keepsFactors ? size : size * factor;
  }

  private boolean wantsJacobian() {
    return newton.contraction > (dimension < LARGE ? 0.01 : 0.03);
  }

  @Override
  protected void keep() {
    stages.keep();
    modes.countStep();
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
    return matrix.shortage(order.stages);
  }

  /** What the Jacobian and its factors add to a step, in steps of an explicit formula. */
  public double costOfFactors() {

    return jacobian.evaluations() / 10.0 + matrix.plan().updates() / (OPERATIONS * dimension);
  }

  /** The rate of the fastest mode, from the latest Jacobian. */
  public double spectralRadius() {
    return jacobian.spectralRadius();
  }

  /**
   * Returns the factor by which a loose tolerance is tightened. With errors of several percent a
   * concentration can turn negative, and the solution then leaves for another branch. RADAU5 also
   * tightens tolerances above 1e-3.
   */
  public static double strictness(double digits) {
    return digits < LOOSE ? Math.pow(10, 0.75 * (LOOSE - digits)) : 1;
  }

  /**
   * The part of the solution's own time scale that a step covers, when so many digits are asked
   * for.
   */
  public static double reach(double digits) {
    return Math.min(1, 3 * Math.pow(10, -digits / (new OrderChoice(digits, 0, true).stages + 1)));
  }
}
