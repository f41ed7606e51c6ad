package org.onork.study;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Works through a sequence on several threads, and hands on the results in order, in bounded
 * memory.
 */
final class InOrder {
  /**
   * A batch grows until it takes about this long, which spreads the cost of passing it between
   * threads.
   */
  private static final long BATCH_NANOS = 4_000_000;

  private static final int LARGEST_BATCH = 512;
  private static final int BATCHES_FOR_A_THREAD = 4;

  private record Batch<R>(List<R> results, long nanos) {}

  private InOrder() {}

  /**
   * The sink runs on the caller's thread, and ends the work by returning false. An exception of the
   * work arrives unchanged.
   */
  static <C, R> void map(
      Iterator<? extends C> items, int threads, Function<C, R> work, Predicate<R> sink)
      throws InterruptedException {
    if (threads == 1) {
      for (boolean more = true; more && items.hasNext(); ) {
        more = sink.test(work.apply(items.next()));
      }
      return;
    }
    ExecutorService pool =
        Executors.newFixedThreadPool(
            threads,
            task -> {
              Thread thread = new Thread(task, "onork-sweep");
              thread.setDaemon(true);
              return thread;
            });
    try {
      Deque<Future<Batch<R>>> pending = new ArrayDeque<>();
      int size = 1;
      while (items.hasNext() || !pending.isEmpty()) {
        while (items.hasNext() && pending.size() < BATCHES_FOR_A_THREAD * threads) {
          List<C> batch = new ArrayList<>();
          while (batch.size() < size && items.hasNext()) {
            batch.add(items.next());
          }
          pending.add(pool.submit(() -> run(batch, work)));
        }
        Batch<R> done = pending.remove().get();
        if (!done.results.stream().allMatch(sink)) {
          return;
        }
        size =
            (int)
                Math.max(
                    1,
                    Math.min(
                        Math.min(2 * size, LARGEST_BATCH),
                        BATCH_NANOS * done.results.size() / (done.nanos + 1)));
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }

  private static <C, R> Batch<R> run(List<C> batch, Function<C, R> work) {
    long start = System.nanoTime();
    List<R> results =
        batch.stream()
            .takeWhile(item -> !Thread.currentThread().isInterrupted())
            .map(work)
            .toList();
    return new Batch<>(results, System.nanoTime() - start);
  }
}
