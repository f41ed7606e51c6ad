package org.onork.solver.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Observer;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Statistics;
import org.onork.ode.Step;
import org.onork.ode.Warning;
import org.onork.solver.guard.Safeguards;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Clock;
import org.onork.solver.step.OutputTimes;
import org.onork.solver.step.Position;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Settings;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.Breakpoints;
import org.onork.solver.system.Description;
import org.onork.solver.system.DropInEquations;
import org.onork.solver.system.Halt;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.SymbolicEquations;

/** One run, from the checks before it to its solution or its failure. */
public final class Driver<T extends Number, V> {
  public final RunContext<T, V> run;
  public final Position<T, V> position;
  final Clock<T> clock;

  /** Null for a smooth run that nobody watches, which then does nothing between its steps. */
  final @Nullable Observation<T, V> observation;

  final Safeguards guards;
  final Loop loop;
  private final Stops<T> stops;
  private double retake;

  /** Whether the state has jumped since the stepper last started, as it has at the very start. */
  private boolean jumped = true;

  private boolean begun;
  private boolean paused = true;
  private boolean finished;

  /** What a loop does after a step that passed. */
  enum Next {
    GO_ON,

    /** The stepper has started afresh, so nothing that the loop has learnt still holds. */
    RESTART,

    /**
     * The step went too far past a discontinuity, and must be tried again with the size {@link
     * #retake}.
     */
    RETAKE,

    /** The run has reached the caller's target, or its horizon. */
    PAUSE,
    FINISH;

    boolean goesOn() {
      return this != PAUSE && this != FINISH;
    }
  }

  private final Heartbeat heartbeat;

  @SuppressWarnings("NullAway") // The loop reads only what has been set before it.
  private Driver(
      Stepper.Factory kind,
      RunContext<T, V> run,
      Breakpoints<T> breakpoints,
      @Nullable Observer<Step> stepObserver,
      @Nullable Observer<State> stream) {
    this.run = run;
    stops = new Stops<>(run, breakpoints);
    Settings settings = run.settings();
    heartbeat = new Heartbeat(settings.progress());
    clock = run.clock();
    position = new Position<>(run, kind.create(run));

    guards = new Safeguards(position);
    boolean watched =
        run.pieces() != null
            || stepObserver != null
            || stream != null
            || settings.output() != null
            || settings.dense()
            || !run.problem().events().isEmpty();
    observation = watched ? new Observation<>(position, stepObserver, stream) : null;
    loop = settings.isAdaptive() ? new AdaptiveLoop<>(this) : new FixedLoop<>(this);
    DropInEquations dropIn = run.system().description.dropIn();
    if (dropIn != null) {
      dropIn.follow(new StepInProgress<>(position));
    }
  }

  public static Solution run(
      Settings settings,
      Stepper.Factory kind,
      InitialValueProblem<?, ?> problem,
      @Nullable Observer<Step> stepObserver,
      @Nullable Observer<State> stream) {
    if (stepObserver == null && stream == null) {
      Checks.ends(problem);
    }
    Driver<?, ?> driver = of(settings, kind, problem, stepObserver, stream);
    driver.advance(Long.MAX_VALUE);
    return driver.solution();
  }

  public static <T extends Number> Driver<T, ?> of(
      Settings settings,
      Stepper.Factory kind,
      InitialValueProblem<T, ?> problem,
      @Nullable Observer<Step> stepObserver,
      @Nullable Observer<State> stream) {
    Checks.fit(settings, problem);
    Description description = Description.of(problem);
    SymbolicEquations symbolic = description.symbolic();
    SymbolicEquations model = description.model();
    InitialValueProblem<T, ?> functions = symbolic == null ? problem : symbolic.directed(problem);
    Pieces<T> pieces =
        model == null
            ? null
            : model.pieces(functions, RunContext.holdsBranches(settings, description)).orElse(null);
    Breakpoints<T> breakpoints = new Breakpoints<>(problem);
    InitialValueProblem<T, ?> held = pieces == null ? functions : pieces.functions();
    OdeSystem<T, ?> system = OdeSystem.forRun(problem, breakpoints.confine(held));
    return new Driver<>(
        kind, RunContext.of(settings, system, pieces), breakpoints, stepObserver, stream);
  }

  /** Takes steps until the run ends, reaches its target, or has taken so many. */
  void advance(long most) {
    long first = position.steps();
    paused = true;
    while (position.steps() - first < most && plan()) {
      attempt();
    }
  }

  /**
   * Goes on until an attempt has been planned. Returns false if the run ends or reaches its target
   * first.
   */
  public boolean plan() {
    try {
      while (!paused || resume()) {
        if (loop.plan()) {
          return true;
        }
        paused = !loop.bypass();
      }
      return false;
    } catch (Halt halt) {
      throw failure(halt);
    }
  }

  /** Makes the planned attempt. */
  public void attempt() {
    try {
      paused = !loop.attempt();
    } catch (Halt halt) {
      throw failure(halt);
    }
  }

  /**
   * Takes an attempt that was made elsewhere and ends with these vectors, if it is a plain step:
   * one that passes, and on which no guard, output or stop would act. The stepper's vectors are
   * then out of date, and the caller must renew them before any call but this and {@link
   * #planPlainly}.
   */
  public boolean takePlainly(double[] nextState, double[] nextSlope) {
    return !clock.reachesStop()
        && position.steps() < heartbeat.due
        && !Thread.currentThread().isInterrupted()
        && (observation == null || observation.isQuiet())
        && loop.takePlainly(nextState, nextSlope);
  }

  /** Plans the attempt after a plain step. Returns false if that is a matter for {@link #plan}. */
  public boolean planPlainly() {
    try {
      return loop.plan();
    } catch (Halt halt) {
      // The failure needs the state, so it is left for plan() to meet again.
      return false;
    }
  }

  private IntegrationException failure(Halt halt) {
    finished = true;
    String place =
        " at " + run.system().timeName() + " = " + run.arithmetic().format(clock.time()) + ". ";
    Throwable cause =
        halt.reason == IntegrationException.Reason.NOT_FINITE ? run.system().undefined() : null;
    return new IntegrationException(
        halt.reason,
        halt.what + place + Diagnosis.wrongDerivative(run) + halt.advice,
        solution(Solution.Status.FAILED),
        cause);
  }

  /** Lets the events at the start act. */
  private void begin() {
    begun = true;
    if (observation != null) {
      observation.begin();
    }
    finished = hasEnded() || act();
  }

  /** Starts the stepper, at first and after each pause. Returns false if there is nowhere to go. */
  private boolean resume() {
    if (!begun) {
      begin();
    }
    if (finished || stops.isAtTarget()) {
      return false;
    }
    stops.moveOn(observation);
    if (!(jumped ? position.start() : position.resume())) {
      throw Diagnosis.notFiniteAtStart(position);
    }
    if (observation != null) {
      observation.events.restarted(jumped);
      if (!jumped) {
        observation.events.resumed();
      }
    }
    if (position.steps() > 0) {
      loop.resume(jumped);
    }
    jumped = false;
    paused = false;
    return true;
  }

  Stops<T> stops() {
    return stops;
  }

  boolean isFinished() {
    return finished;
  }

  /** Returns whether the run looks into each of its steps, or keeps them all. */
  public boolean needsEveryInterpolant() {
    return run.pieces() != null
        || !run.problem().events().isEmpty()
        || run.settings().dense()
        || run.settings().output() instanceof OutputTimes.Steps;
  }

  /** Replaces the state. The events then take it for a new start. */
  void replace(V state) {
    position.jump(clock.time(), state);
    jumped = true;
    if (observation != null && begun) {
      observation.events.startOver();
      observation.act();
    }
  }

  private boolean hasEnded() {
    return observation != null && observation.hasEnded();
  }

  /** Moves the stop to a discontinuity that a step of this size would pass. */
  void lookAhead(double size) {
    if (observation != null) {
      observation.events.lookAhead(size);
    }
  }

  double retakeSize() {
    return retake;
  }

  /** Takes the attempt that has just passed, after so many rejections. */
  Next take(int rejections) {
    if (observation != null) {
      return take(observation, new AcceptedStep<>(position, rejections, observation.keepsSteps()));
    }
    position.countStep();
    position.accept();
    return clock.reachesStop() ? passStop() : Next.GO_ON;
  }

  /** Takes the planned step along the tangent. It must be too short for that to matter. */
  Next takeTangent(int rejections) {
    AcceptedStep<T, V> step =
        new AcceptedStep<>(position, rejections, observation != null && observation.keepsSteps());
    step.followTangent();
    if (observation != null) {
      return take(observation, step);
    }
    position.countStep();
    step.handOver();
    return passStop();
  }

  private Next take(Observation<T, V> observers, AcceptedStep<T, V> step) {
    retake = observers.events.scanSurfaces(step);
    if (retake > 0 || !clock.isBefore(step.startTime, step.endTime())) {
      position.countRejection();
      return retake > 0 ? Next.RETAKE : passStop();
    }
    position.countStep();
    if (observers.take(step)) {
      return passStop();
    }
    finished = hasEnded();
    return finished ? Next.FINISH : Next.GO_ON;
  }

  /** Goes on from a stop or a cut, at which events may act and beyond which f may be another. */
  Next passStop() {
    finished = act();
    if (finished || stops.isAtPause()) {
      return finished ? Next.FINISH : Next.PAUSE;
    }
    stops.moveOn(observation);
    if (!position.start()) {
      throw Diagnosis.notFiniteAtStart(position);
    }
    if (observation != null) {
      observation.events.restarted(jumped);
    }
    jumped = false;
    return Next.RESTART;
  }

  /** Lets the events act that are due, and returns whether the run has ended. */
  private boolean act() {
    jumped |= observation != null && observation.act();
    return hasEnded() || stops.isAtEnd();
  }

  /** Called before each attempt, to hear an interrupt and to tell of progress. */
  void attend() {
    if (position.steps() >= heartbeat.due) {
      heartbeat.beat(position.steps(), clock);
    }

    Halt.ifInterrupted();
  }

  /** Returns the solution so far. One that has not ended counts as stopped. */
  public Solution solution() {
    if (position.steps() > 0) {
      guards.finish();
    }
    Diagnosis.warnOfCoarseTime(run, position.steps());
    return solution(
        !finished
            ? Solution.Status.STOPPED
            : observation == null ? Solution.Status.DONE : observation.status());
  }

  Solution solution(Solution.Status status) {
    OdeSystem<T, V> system = run.system();
    system.shortNumbers().ifPresent(sentence -> run.warn(Warning.Kind.SHORT_NUMBER, sentence));
    SymbolicEquations symbolic = system.description.symbolic();
    if (symbolic != null) {
      for (Warning warning : symbolic.warnings(run.arithmetic())) {
        run.warn(warning.kind(), warning.message());
      }
    }
    position.stepper.finish();
    loop.finish();
    Statistics statistics =
        new Result.Counts(
            position.steps(),
            position.rejected(),
            system.work.evaluations,
            system.work.derivatives,
            system.work.jacobians,
            system.work.factorings);
    Result.Kept kept =
        observation == null
            ? Result.Kept.NOTHING
            : finished ? observation.kept() : observation.kept().copy();
    return new Result(
        status,
        position.state(),
        statistics,
        run.warnings().all(),
        List.copyOf(run.stretches()),
        kept);
  }
}
