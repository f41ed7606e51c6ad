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
import org.onork.solver.event.Events;
import org.onork.solver.event.Switches;
import org.onork.solver.guard.Safeguards;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Clock;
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
  final RunContext<T, V> run;
  final Position<T, V> position;
  final Clock<T> clock;

  /**
   * Null unless typed equations are not plainly smooth. Fixed steps have it only for the jumps of
   * sensitivities.
   */
  final @Nullable Switches<T, V> switches;

  /** Null for a run that nobody watches, which then does nothing between its steps. */
  final @Nullable Observation<T, V> observation;

  final Safeguards guards;
  private double retake;

  /** What a loop does after a step that passed. */
  enum Next {
    GO_ON,

    /** The stepper has started afresh, so nothing that the loop has learnt still holds. */
    RESTART,

    /**
     * The step went too far past a switch, and must be tried again with the size {@link #retake}.
     */
    RETAKE,
    FINISH
  }

  private final Breakpoints<T> breakpoints;
  private final Heartbeat heartbeat;

  private Driver(
      Settings settings,
      Stepper.Factory kind,
      InitialValueProblem<T, V> problem,
      @Nullable Observer<Step> stepObserver,
      @Nullable Observer<State> stream) {
    SymbolicEquations symbolic = Description.of(problem).symbolic();
    InitialValueProblem<T, V> functions = symbolic == null ? problem : symbolic.directed(problem);
    Pieces<T, V> pieces =
        symbolic != null
                && (settings.isAdaptive()
                    || (symbolic.sensitivities() > 0 && symbolic.hasSwitches()))
            ? symbolic.pieces(functions).orElse(null)
            : null;
    breakpoints = new Breakpoints<>(problem);
    run =
        RunContext.of(
            settings,
            OdeSystem.of(
                problem, breakpoints.confine(pieces == null ? functions : pieces.functions())),
            pieces);
    heartbeat = new Heartbeat(settings.progress());
    clock = run.clock();
    position = new Position<>(run, kind.create(run));
    switches = pieces == null ? null : new Switches<>(pieces, position);
    guards = new Safeguards(position);
    boolean watched =
        stepObserver != null
            || stream != null
            || settings.output() != null
            || settings.dense()
            || !problem.events().isEmpty();
    observation = watched ? new Observation<>(position, stepObserver, stream) : null;
    Clock<T> times = clock;
    DropInEquations dropIn = run.system().description.dropIn();
    if (dropIn != null) {
      dropIn.follow(() -> times.time().doubleValue(), () -> times.step().doubleValue());
    }
  }

  public static Solution run(
      Settings settings,
      Stepper.Factory kind,
      InitialValueProblem<?, ?> problem,
      @Nullable Observer<Step> stepObserver,
      @Nullable Observer<State> stream) {
    Checks.fit(settings, problem);
    return new Driver<>(settings, kind, problem, stepObserver, stream).run();
  }

  private Solution run() {
    Loop loop = run.settings().isAdaptive() ? new AdaptiveLoop<>(this) : new FixedLoop<>(this);
    try {
      if ((observation == null || observation.begin()) && !isAtEnd()) {
        startAnew();
        while (loop.step()) {
          // Each call takes a step.
        }
        guards.finish();
      }
      Diagnosis.warnOfCoarseTime(run, position.steps());
      return solution(loop, observation == null ? Solution.Status.DONE : observation.status());
    } catch (Halt halt) {
      String place =
          " at " + run.system().timeName() + " = " + run.arithmetic().format(clock.time()) + ". ";
      Throwable cause =
          halt.reason == IntegrationException.Reason.NOT_FINITE ? run.system().undefined() : null;
      throw new IntegrationException(
          halt.reason,
          halt.what + place + Diagnosis.wrongDerivative(run) + halt.advice,
          solution(loop, Solution.Status.FAILED),
          cause);
    }
  }

  private boolean isAtEnd() {
    return !clock.isBefore(clock.time(), run.problem().end());
  }

  /** Starts from a state that does not continue a step: the first one, or one after a reset. */
  private void startAnew() {
    if (switches != null) {
      switches.enter();
    }
    restart();
    if (observation != null) {
      observation.events.start();
    }
  }

  /** Starts the stepper afresh where the run stands. */
  void restart() {
    T stop = breakpoints.enter(clock.time());
    clock.stopAt(observation == null ? stop : observation.events.nextStop(stop));
    if (switches != null) {
      switches.forget();
    }
    if (!position.start()) {
      throw Diagnosis.notFiniteAtStart(position);
    }
  }

  /**
   * Moves the stop to a discontinuity that a step of this size would pass, and returns the size to
   * take.
   */
  double lookAhead(double size) {
    return switches == null ? size : switches.lookAhead(size);
  }

  double retakeSize() {
    return retake;
  }

  /** Takes the attempt that has just passed, after so many rejections. */
  Next take(int rejections) {
    if (observation != null || (switches != null && switches.readState())) {
      return take(newStep(rejections));
    }
    position.countStep();
    position.accept();
    return clock.reachesStop() ? passStop() : Next.GO_ON;
  }

  /** Takes the planned step along the tangent. It must be too short for that to matter. */
  Next takeTangent(int rejections) {
    AcceptedStep<T, V> step = newStep(rejections);
    step.followTangent();
    return take(step);
  }

  private AcceptedStep<T, V> newStep(int rejections) {
    return new AcceptedStep<>(
        position, rejections, observation != null && observation.keepsSteps());
  }

  private Next take(AcceptedStep<T, V> step) {
    if (switches != null && !switches.scan(step)) {
      position.countRejection();
      return passStop();
    }
    retake = switches == null ? 0 : switches.retake(step);
    if (retake > 0) {
      position.countRejection();
      return Next.RETAKE;
    }
    position.countStep();
    Events.Verdict verdict = Events.Verdict.GO_ON;
    if (observation == null) {
      step.handOver();
    } else {
      verdict = observation.take(step);
    }
    if (verdict == Events.Verdict.GO_ON && switches != null && !isAtEnd() && switches.settle()) {
      switches.enter();
      restart();
      return Next.RESTART;
    }
    if (verdict == Events.Verdict.GO_ON) {
      return step.isCut() || clock.reachesStop() ? passStop() : Next.GO_ON;
    }
    if (verdict == Events.Verdict.STOP || isAtEnd()) {
      return Next.FINISH;
    }
    startAnew();
    return Next.RESTART;
  }

  /** Goes on from a stop or a cut, beyond which f is another function. */
  Next passStop() {
    if (isAtEnd()) {
      return Next.FINISH;
    }
    if (switches != null) {
      switches.cross();
    }
    restart();
    return Next.RESTART;
  }

  /** Called before each attempt, to hear an interrupt and to tell of progress. */
  void attend() {
    if (position.steps() >= heartbeat.due) {
      heartbeat.beat(position.steps(), clock);
    }

    if (Thread.currentThread().isInterrupted()) {
      throw Halt.interrupted();
    }
  }

  private Solution solution(Loop loop, Solution.Status status) {
    OdeSystem<T, V> system = run.system();
    system.shortNumbers().ifPresent(sentence -> run.warn(Warning.Kind.SHORT_NUMBER, sentence));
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
    Result.Kept kept = observation == null ? Result.Kept.NOTHING : observation.kept();
    return new Result(
        status,
        position.state(),
        statistics,
        run.warnings().all(),
        List.copyOf(run.stretches()),
        kept);
  }
}
