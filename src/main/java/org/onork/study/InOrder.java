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
 * Works through a sequence in batches on several threads, and hands on the results in order, in
 * bounded memory.
 */
final class InOrder<C, R> {
  /**
   * A batch grows until it takes about this long, which spreads the cost of passing it between
   * threads.
   */
  private static final long BATCH_NANOS = 4_000_000;

  private static final int LARGEST_BATCH = 512;
  private static final int BATCHES_FOR_A_THREAD = 4;

  /**
   * A batch that gains from its length may take a share of the time so far, within these bounds.
   * The threads then still end at about the same time.
   */
  private static final long LONG_BATCH_NANOS = 40_000_000;

  private static final long LONGEST_BATCH_NANOS = 2_000_000_000;
  private static final int GROWTH = 8;

  /**
   * The results of a batch.
   *
   * @param wanted the length up to which a longer batch would be faster for each item, or 0
   */
  record Batch<R>(List<R> results, int wanted) {}

  private record Timed<R>(Batch<R> batch, long nanos) {}

  private final Iterator<? extends C> items;
  private final int threads;
  private final Function<List<C>, Batch<R>> work;
  private final Predicate<R> sink;
  private final long began = System.nanoTime();
  private int size = 1;

  /** The sink runs on the caller's thread, and ends the work by returning false. */
  InOrder(
      Iterator<? extends C> items,
      int threads,
      Function<List<C>, Batch<R>> work,
      Predicate<R> sink) {
    this.items = items;
    this.threads = threads;
    this.work = work;
    this.sink = sink;
  }

  /** Does all the work. An exception from it arrives unchanged. */
  void run() throws InterruptedException {
    if (threads == 1) {
      for (boolean more = true; more && items.hasNext(); ) {
        more = deliver(timed(take()));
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
      Deque<Future<Timed<R>>> pending = new ArrayDeque<>();
      for (boolean more = true; more && (items.hasNext() || !pending.isEmpty()); ) {
        while (items.hasNext()
            && pending.size() < (size > LARGEST_BATCH ? 2 : BATCHES_FOR_A_THREAD) * threads) {
          List<C> batch = take();
          pending.add(pool.submit(() -> timed(batch)));
        }
        more = deliver(pending.remove().get());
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

  private List<C> take() {
    List<C> batch = new ArrayList<>();
    while (batch.size() < size && items.hasNext()) {
      batch.add(items.next());
    }
    return batch;
  }

  private Timed<R> timed(List<C> batch) {
    long start = System.nanoTime();
    return new Timed<>(work.apply(batch), System.nanoTime() - start);
  }

  /** Passes on the results, chooses the size of the next batch, and returns whether to go on. */
  private boolean deliver(Timed<R> done) {
    int count = done.batch.results.size();
    long nanos =
        done.batch.wanted == 0
            ? BATCH_NANOS
            : Math.min(
                Math.max((System.nanoTime() - began) / GROWTH, LONG_BATCH_NANOS),
                LONGEST_BATCH_NANOS);
    int most = done.batch.wanted > 0 ? done.batch.wanted : threads == 1 ? 1 : LARGEST_BATCH;
    size =
        (int)
            Math.max(1, Math.min(Math.min(GROWTH * count, most), nanos * count / (done.nanos + 1)));
    return done.batch.results.stream().allMatch(sink) && !Thread.currentThread().isInterrupted();
  }
}
