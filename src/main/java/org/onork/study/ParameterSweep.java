package org.onork.study;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Observer;
import org.onork.ode.Solution;
import org.onork.solver.Solver;
import org.onork.support.BadInput;

/**
 * Solves one problem for each of many cases, on all cores. The results come in the order of the
 * cases, in constant memory, and do not depend on the number of threads. It is immutable.
 */
public final class ParameterSweep {
  private static final int MOST_THREADS = 4096;

  private final Solver solver;
  private final int threads;

  /**
   * How one case has ended.
   *
   * @param <C> the type of a case
   * @param given the case
   * @param solution empty if it has failed
   * @param failure an {@link IntegrationException}, or an {@link IllegalArgumentException} if the
   *     case gave no valid problem
   */
  public record Result<C>(
      C given, Optional<Solution> solution, Optional<RuntimeException> failure) {}

  private ParameterSweep(Solver solver, int threads) {
    this.solver = solver;
    this.threads = threads;
  }

  /** {@return a sweep with this solver, on as many threads as there are processors} */
  public static ParameterSweep of(Solver solver) {
    return new ParameterSweep(
        Objects.requireNonNull(solver, "solver"), Runtime.getRuntime().availableProcessors());
  }

  /** {@return this sweep on so many threads} With one, all runs on the caller's. */
  public ParameterSweep withThreads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new BadInput(
          "The number of threads must be from 1 to " + MOST_THREADS + ", not " + count + ".");
    }
    return new ParameterSweep(solver, count);
  }

  /**
   * Runs the sweep. A case that fails is a result, and the others go on.
   *
   * @param problems makes the problem of a case. It and the problems are called from several
   *     threads at once
   * @param observer gets the results on the caller's thread, and returns false to end the sweep
   * @throws CancellationException if the thread is interrupted
   */
  public <C> void run(
      Iterable<? extends C> cases,
      Function<? super C, ? extends InitialValueProblem<?, ?>> problems,
      Observer<Result<C>> observer) {
    this.<C, Result<C>>run(
        cases, (given, with) -> with.solve(problems.apply(given)), result -> result, observer);
  }

  /**
   * Runs a sweep in which you solve each case yourself, as with {@link CorrectDigits}, and reduce
   * its result on the same thread. A case that fails is a result, and the others go on.
   *
   * @param solve is given a case and this sweep's solver. It is called from several threads at once
   * @param reduce turns a result into what the observer needs, such as a row of text. It is called
   *     from several threads at once
   * @param observer gets the reduced results on the caller's thread, and returns false to end the
   *     sweep
   * @throws CancellationException if the thread is interrupted
   */
  public <C, R> void run(
      Iterable<? extends C> cases,
      BiFunction<? super C, Solver, ? extends Solution> solve,
      Function<Result<C>, R> reduce,
      Observer<R> observer) {
    try {
      InOrder.<C, R>map(
          cases.iterator(),
          threads,
          given -> reduce.apply(attempt(given, solve)),
          reduced -> !Thread.currentThread().isInterrupted() && observer.observe(reduced));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The sweep was interrupted.");
    }
  }

  private <C> Result<C> attempt(C given, BiFunction<? super C, Solver, ? extends Solution> solve) {
    try {
      return new Result<>(given, Optional.of(solve.apply(given, solver)), Optional.empty());
    } catch (IntegrationException | IllegalArgumentException e) {
      return new Result<>(given, Optional.empty(), Optional.of(e));
    }
  }
}
