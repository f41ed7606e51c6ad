package org.onork.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Observer;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Statistics;
import org.onork.ode.Step;

/** One run, from the checks before it to its solution or its failure. */
final class Driver<T extends Number, V> {
  final Settings settings;
  final InitialValueProblem<T, V> problem;
  final Stepper<T, V> stepper;
  final List<String> warnings = new ArrayList<>();
  long steps;
  long rejected;

  /** What a loop does after a step that passed. */
  enum Next {
    GO_ON,
    /** A reset has moved the stepper, so nothing that the loop has learnt still holds. */
    RESTART,
    FINISH
  }

  /** Null for a run that nobody watches, which then does nothing between its steps. */
  private final @Nullable Watchers<T, V> watchers;

  private Driver(
      Settings settings,
      Callbacks<T, V> callbacks,
      @Nullable Observer<Step> stepObserver,
      @Nullable Observer<State> stream) {
    this.settings = settings;
    problem = callbacks.problem;
    stepper = callbacks.newStepper(settings);
    boolean watched =
        stepObserver != null
            || stream != null
            || settings.sampling != null
            || settings.dense
            || !problem.events().isEmpty();
    watchers = watched ? new Watchers<>(stepper, settings, stepObserver, stream) : null;
  }

  static Solution run(
      Settings settings,
      InitialValueProblem<?, ?> problem,
      @Nullable Observer<Step> stepObserver,
      @Nullable Observer<State> stream) {
    Checks.fit(settings, problem);
    return new Driver<>(settings, Callbacks.of(problem), stepObserver, stream).run();
  }

  private Solution run() {
    Runnable loop = settings.isAdaptive() ? new AdaptiveLoop<>(this) : new FixedLoop<>(this);
    try {
      if ((watchers == null || watchers.begin()) && !isAtEnd()) {
        start();
        loop.run();
      }
      return solution(watchers == null ? Solution.Status.DONE : watchers.status());
    } catch (Halt halt) {
      Solution partial = solution(Solution.Status.FAILED);
      String time = stepper.arithmetic.format(partial.last().time(stepper.arithmetic));
      Throwable cause =
          halt.reason == IntegrationException.Reason.NOT_FINITE
              ? stepper.callbacks.undefined
              : null;
      throw new IntegrationException(
          halt.reason, halt.what + " at t = " + time + ". " + halt.advice, partial, cause);
    }
  }

  private boolean isAtEnd() {
    return stepper.arithmetic.compare(stepper.time(), problem.end()) == 0;
  }

  private void start() {
    if (!stepper.start()) {
      throw Diagnosis.notFiniteAtStart(stepper);
    }
    if (watchers != null) {
      watchers.start();
    }
  }

  /** Takes the step that has just passed, after so many rejections. */
  Next take(int rejections) {
    steps++;
    if (watchers != null) {
      Next next = watchers.take(rejections);
      if (next == Next.FINISH || isAtEnd()) {
        return Next.FINISH;
      }
      if (next == Next.RESTART) {
        start();
      }
      return next;
    }
    stepper.accept();
    return stepper.last ? Next.FINISH : Next.GO_ON;
  }

  static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw Halt.interrupted();
    }
  }

  private Solution solution(Solution.Status status) {
    if (status != Solution.Status.FAILED) {
      Diagnosis.coarseTime(stepper, steps).ifPresent(warnings::add);
    }
    stepper.callbacks.warning().ifPresent(warnings::add);
    stepper.offsets.warning().ifPresent(warnings::add);
    stepper.tolerances.warning(problem, stepper.vector(Slots.STATE)).ifPresent(warnings::add);
    Statistics statistics =
        new Result.Counts(
            steps, rejected, stepper.callbacks.evaluations, stepper.callbacks.derivatives);
    Result.Kept kept = watchers == null ? Result.Kept.NOTHING : watchers.kept();
    return new Result(status, stepper.state(), statistics, List.copyOf(warnings), kept);
  }
}
