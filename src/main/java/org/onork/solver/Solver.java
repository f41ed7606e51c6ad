package org.onork.solver;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Observer;
import org.onork.ode.Progress;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Step;
import org.onork.solver.auto.Kind;
import org.onork.solver.ensemble.Ensemble;
import org.onork.solver.run.Checks;
import org.onork.solver.run.Driver;
import org.onork.solver.run.Grid;
import org.onork.solver.run.SteppedRun;
import org.onork.solver.step.OutputTimes;
import org.onork.solver.step.Settings;
import org.onork.solver.step.Stepping;
import org.onork.solver.step.Tolerances;
import org.onork.support.BadInput;

/**
 * A method with its settings. It is immutable, so one solver can serve many problems, arithmetics
 * and threads; each {@code with} method returns a new one.
 *
 * <pre>{@code
 * Solver solver = Solver.of(Methods.Auto).withTolerance(1e-10);
 * double[] end = solver.solve(problem).finalState();
 * }</pre>
 *
 * <p>Numbers may be of any type, and are rounded once, by {@link Arithmetic#of}, to the arithmetic
 * of the problem. A setting out of range throws {@link IllegalArgumentException} at once. Of {@link
 * #withSteps}, {@link #withStepSize} and {@link #withTolerance(Number)}, the last one called holds.
 */
public final class Solver {
  private final Settings settings;

  private Solver(Settings settings) {
    this.settings = settings;
  }

  /** Returns a solver with adaptive steps, at a tolerance that suits the arithmetic. */
  public static Solver of(Method method) {
    return new Solver(
        Settings.of(Objects.requireNonNull(method, "method"), Kind.of(method).traits));
  }

  /** Returns this solver with this number of equal steps. */
  public Solver withSteps(long count) {
    if (count < 1 || count > Grid.MAX_STEPS) {
      throw new BadInput("The number of steps must be from 1 to 2^53, not " + count + ".");
    }
    return with(s -> s.stepping = new Stepping.Count(count));
  }

  /**
   * Returns this solver with fixed steps of this size; the last may be shorter. Its sign is
   * ignored, since the problem sets the direction.
   */
  public Solver withStepSize(Number size) {
    if (Checks.signum(size, "The step size") == 0) {
      throw new BadInput("The step size cannot be zero.");
    }
    return with(s -> s.stepping = new Stepping.Size(size));
  }

  /**
   * Returns this solver with adaptive steps, at this tolerance relative to the size of each
   * component. The accuracy then does not depend on the unit of the state.
   *
   * @throws IllegalArgumentException also if the method has no error estimate
   */
  public Solver withTolerance(Number tolerance) {
    Checks.positive(tolerance, "The tolerance");
    Checks.adaptive(settings.method());
    return with(s -> s.stepping = new Stepping.Adaptive(List.of(tolerance), List.of()));
  }

  /**
   * Returns this solver with adaptive steps, each with an estimated error below absolute + relative
   * · |y|. One of the two may be zero.
   */
  public Solver withTolerance(Number relative, Number absolute) {
    return withTolerance(List.of(relative), List.of(absolute));
  }

  /** Returns this solver with adaptive steps, and tolerances for each component. */
  public Solver withTolerance(double[] relative, double[] absolute) {
    return withTolerance(
        Arrays.stream(relative).boxed().toList(), Arrays.stream(absolute).boxed().toList());
  }

  /**
   * Returns this solver with adaptive steps, and tolerances for each component. A list of one
   * number holds for all components.
   */
  public Solver withTolerance(List<? extends Number> relative, List<? extends Number> absolute) {
    Checks.adaptive(settings.method());
    Stepping.Adaptive stepping =
        new Stepping.Adaptive(List.copyOf(relative), List.copyOf(absolute));
    Checks.tolerances(stepping.relative(), stepping.absolute());
    return with(s -> s.stepping = stepping);
  }

  /**
   * Returns this solver with this size for the first adaptive step. By default the solver estimates
   * it.
   */
  public Solver withFirstStep(Number size) {
    Checks.positive(size, "The first step");
    return with(s -> s.firstStep = size);
  }

  /**
   * Returns this solver with a size below which an adaptive step fails, unless it is the last. Zero
   * sets no bound.
   */
  public Solver withMinStep(Number size) {
    if (Checks.signum(size, "The smallest step") < 0) {
      throw new BadInput("The smallest step cannot be negative.");
    }
    return with(s -> s.minStep = size);
  }

  /** Returns this solver with an upper bound on the size of adaptive steps. */
  public Solver withMaxStep(Number size) {
    Checks.positive(size, "The largest step");
    return with(s -> s.maxStep = size);
  }

  /**
   * Returns this solver with a limit on the number of adaptive steps, and of events. The default is
   * a million.
   */
  public Solver withMaxSteps(long budget) {
    Checks.positive(budget, "The step budget");
    return with(s -> s.maxSteps = budget);
  }

  /**
   * Returns this solver with this rule for the next step. The default is {@link Controller#PI},
   * except that the limiting formulas of orders 8 and 10 have a predictive rule of their own.
   * Methods of variable order always keep theirs.
   */
  public Solver withController(Controller controller) {
    return with(s -> s.controller = Objects.requireNonNull(controller, "controller").factory);
  }

  /** Returns this solver with this norm for the error. The default is {@link ErrorNorm#RMS}. */
  public Solver withErrorNorm(ErrorNorm norm) {
    return with(s -> s.norm = Settings.Norm.valueOf(Objects.requireNonNull(norm, "norm").name()));
  }

  /**
   * Returns this solver with a rule for the offset in the differences of an RKN method. The default
   * is {@link Offset#SCALED}, but {@link Offset#PAPER} for RKN5 and RKN6 with fixed steps. RKN8 and
   * RKN10 are not from the paper, and always default to the second.
   */
  public Solver withOffset(Offset offset) {
    return with(s -> s.offset = Objects.requireNonNull(offset, "offset").choice);
  }

  /**
   * Returns this solver with its method of variable order held at one order. Extrapolation takes
   * the next even one. Fixed steps otherwise have the order that suits the default tolerance, and
   * for Adams 7.
   *
   * @throws IllegalArgumentException also if the method has a tableau, or is {@code Auto}
   */
  public Solver withOrder(int order) {
    Checks.order(settings, order);
    return with(s -> s.order = order);
  }

  /**
   * Returns this solver, telling a listener how far a run has got. It is called on the thread of
   * the run, between steps, a few times a second.
   */
  public Solver withProgress(Consumer<Progress> listener) {
    return with(s -> s.progress = Objects.requireNonNull(listener, "listener"));
  }

  /**
   * Returns this solver with compensated summation, which carries the rounding error of each update
   * of the state into the next step.
   */
  public Solver withCompensatedSummation() {
    return with(s -> s.compensated = true);
  }

  /** Returns this solver, keeping the start and every step in {@link Solution#states}. */
  public Solver withOutputAtSteps() {
    return with(s -> s.output = new OutputTimes.Steps());
  }

  /** Returns this solver, keeping the states at this spacing from the start, and the last one. */
  public Solver withOutputEvery(Number spacing) {
    Checks.positive(spacing, "The spacing of the output");
    return with(s -> s.output = new OutputTimes.Every(spacing));
  }

  /** Returns this solver, keeping the states at these times, and where an event stops the run. */
  public Solver withOutputAt(double... times) {
    return withOutputAt(Arrays.stream(times).boxed().toList());
  }

  /** Returns this solver, keeping the states at these times, and where an event stops the run. */
  public Solver withOutputAt(List<? extends Number> times) {
    times.forEach(time -> Checks.signum(time, "An output time"));
    return with(s -> s.output = new OutputTimes.At(List.copyOf(times)));
  }

  /** Returns this solver, keeping every step's interpolant for {@link Solution#at}. */
  public Solver withDenseOutput() {
    return with(s -> s.dense = true);
  }

  private Solver with(Consumer<Settings.Draft> change) {
    return new Solver(settings.with(change));
  }

  /** Returns the method. */
  public Method method() {
    return settings.method();
  }

  /** Returns whether the output is the start and every step, and not at times that were chosen. */
  public boolean outputsSteps() {
    return settings.output() instanceof OutputTimes.Steps;
  }

  /** Returns the budget of adaptive steps. */
  public long maxSteps() {
    return settings.maxSteps();
  }

  /** Returns the number of fixed steps, if they are set by their number. */
  public OptionalLong steps() {
    return settings.stepping() instanceof Stepping.Count count
        ? OptionalLong.of(count.steps())
        : OptionalLong.empty();
  }

  /**
   * Returns the tolerance that this solver takes unless it is given one. It is 1e-10 in double.
   * Wider arithmetics get what the method's order reaches in reasonable time, which for a variable
   * order is nearly all of their digits.
   */
  public BigDecimal defaultTolerance(Arithmetic<?> arithmetic) {
    return Tolerances.byDefault(settings, arithmetic);
  }

  /**
   * Solves a problem. An exception from a callback arrives unchanged, except that in an arithmetic
   * without NaN an {@link ArithmeticException} counts as NaN.
   *
   * @throws IllegalArgumentException before the first step, if the settings do not fit the problem
   * @throws IntegrationException if the run fails
   */
  public Solution solve(InitialValueProblem<?, ?> problem) {
    return Driver.run(settings, Kind.FACTORY, problem, null, null);
  }

  /**
   * Solves as {@link #stream(InitialValueProblem, Observer)} does, and shows each step to a second
   * observer.
   */
  public Solution stream(
      InitialValueProblem<?, ?> problem, Observer<State> output, Observer<Step> steps) {
    return Driver.run(
        settings,
        Kind.FACTORY,
        problem,
        Objects.requireNonNull(steps, "steps"),
        Objects.requireNonNull(output, "output"));
  }

  /** Solves as {@link #solve(InitialValueProblem)} does, and shows each step to an observer. */
  public Solution solve(InitialValueProblem<?, ?> problem, Observer<Step> observer) {
    return Driver.run(
        settings, Kind.FACTORY, problem, Objects.requireNonNull(observer, "observer"), null);
  }

  /**
   * Solves as {@link #solve(InitialValueProblem)} does, but hands the output to an observer and
   * keeps none of it. The output is the start and every step, unless other times were chosen.
   */
  public Solution stream(InitialValueProblem<?, ?> problem, Observer<State> observer) {
    return Driver.run(
        settings, Kind.FACTORY, problem, null, Objects.requireNonNull(observer, "observer"));
  }

  /**
   * Starts a run that the caller advances. Unlike with an observer, what f reads may change as the
   * run goes on. The problem's end may be infinite.
   *
   * @throws IllegalArgumentException if the settings do not fit the problem
   */
  public Integration start(InitialValueProblem<?, ?> problem) {
    return new Integration(SteppedRun.of(settings, Kind.FACTORY, problem));
  }

  /**
   * Solves many problems on this thread, each to the same bits as {@link
   * #solve(InitialValueProblem)} does. Where some hundreds are members of one {@code Model}, their
   * steps run side by side in SIMD lanes. {@code ParameterSweep} does this on all cores, and keeps
   * the results in order.
   *
   * <p>Each result is passed on with the index of its problem, as soon as it is known. After an
   * interrupt no further problem is started.
   *
   * @param problems each is taken from the list once, so the list may make it on demand
   * @param failed gets an {@link IntegrationException}, or an {@link IllegalArgumentException} for
   *     a problem that is not valid
   * @return whether some of the problems suit lanes, so that long lists of them pay
   */
  public boolean solveAll(
      List<? extends InitialValueProblem<?, ?>> problems,
      ObjIntConsumer<Solution> solved,
      ObjIntConsumer<RuntimeException> failed) {
    return new Ensemble(settings, Kind.FACTORY, problems, solved, failed).run();
  }
}
