package org.onork.study;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
 *
 * <pre>{@code
 * ParameterSweep.of(Solver.of(Methods.Auto))
 *     .run(rhos, rho -> lorenz.withConstant("rho", rho).problem(), result -> {
 *       result.solution().ifPresent(solution -> System.out.println(solution.last()));
 *       return true;
 *     });
 * }</pre>
 *
 * <p>In a long sweep, the members of one model run in SIMD lanes, each to the same bits as alone.
 */
public final class ParameterSweep {
  private static final int MOST_THREADS = 4096;

  /** The lanes run empty at the end of each batch, so a batch should fill them many times. */
  private static final int BATCH_IN_LANES = 4096;

  /** The results of one batch hold at most about this many numbers. */
  private static final long MOST_KEPT = 100_000;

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

  /** Returns a sweep with this solver, on as many threads as there are processors. */
  public static ParameterSweep of(Solver solver) {
    return new ParameterSweep(
        Objects.requireNonNull(solver, "solver"), Runtime.getRuntime().availableProcessors());
  }

  /** Returns this sweep on so many threads. With one, all runs on the caller's. */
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
    this.<C, Result<C>>map(cases, problems, result -> result, observer);
  }

  /**
   * Runs the sweep likewise, and reduces each result on the thread that has solved it.
   *
   * @param reduce turns a result into what the observer needs, such as a row of text. It is called
   *     from several threads at once
   * @throws CancellationException if the thread is interrupted
   */
  public <C, R> void map(
      Iterable<? extends C> cases,
      Function<? super C, ? extends InitialValueProblem<?, ?>> problems,
      Function<Result<C>, R> reduce,
      Observer<R> observer) {
    this.<C, R>inOrder(cases, batch -> together(batch, problems, reduce), observer);
  }

  private <C, R> InOrder.Batch<R> together(
      List<C> batch,
      Function<? super C, ? extends InitialValueProblem<?, ?>> problems,
      Function<Result<C>, R> reduce) {
    List<R> results = new ArrayList<>(Collections.nCopies(batch.size(), null));
    long[] mostKept = {1};
    List<InitialValueProblem<?, ?>> onDemand =
        new AbstractList<>() {
          @Override
          public InitialValueProblem<?, ?> get(int index) {
            return problems.apply(batch.get(index));
          }

          @Override
          public int size() {
            return batch.size();
          }
        };
    boolean lanes =
        solver.solveAll(
            onDemand,
            (solution, index) -> {
              mostKept[0] =
                  Math.max(
                      mostKept[0], (solution.states().size() + 1L) * solution.last().dimension());
              results.set(
                  index,
                  reduce.apply(
                      new Result<>(batch.get(index), Optional.of(solution), Optional.empty())));
            },
            (failure, index) ->
                results.set(
                    index,
                    reduce.apply(
                        new Result<>(batch.get(index), Optional.empty(), Optional.of(failure)))));
    return new InOrder.Batch<>(
        Thread.currentThread().isInterrupted() ? List.of() : results,
        lanes ? (int) Math.min(BATCH_IN_LANES, MOST_KEPT / mostKept[0]) : 0);
  }

  /**
   * Runs a sweep in which you solve each case yourself, as with {@link CorrectDigits}, and reduce
   * its result on the same thread. It uses no lanes. A case that fails is a result, and the others
   * go on.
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
    this.<C, R>inOrder(
        cases,
        batch ->
            new InOrder.Batch<>(
                batch.stream()
                    .takeWhile(given -> !Thread.currentThread().isInterrupted())
                    .map(given -> reduce.apply(attempt(given, solve)))
                    .toList(),
                0),
        observer);
  }

  private <C, R> void inOrder(
      Iterable<? extends C> cases, Function<List<C>, InOrder.Batch<R>> work, Observer<R> observer) {
    try {
      new InOrder<C, R>(
              cases.iterator(),
              threads,
              work,
              reduced -> !Thread.currentThread().isInterrupted() && observer.observe(reduced))
          .run();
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
