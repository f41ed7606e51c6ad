package org.onork.study.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs the tasks of a study, side by side if that is safe, and tells how far it has got. */
public final class Work {
  private final DoubleConsumer progress;
  private final boolean parallel;
  private double done;

  public Work(DoubleConsumer progress, boolean parallel) {
    this.progress = progress;
    this.parallel = parallel;
  }

  /** The results by their items, in order. The tasks together are this share of the study. */
  public <A, R> Map<A, R> map(double share, List<A> items, Function<A, R> task) {
    List<R> results =
        (parallel ? items.parallelStream() : items.stream())
            .map(
                item -> {
                  R result = task.apply(item);
                  advance(share / items.size());
                  return result;
                })
            .toList();
    Map<A, R> byItem = new LinkedHashMap<>();
    IntStream.range(0, items.size()).forEach(i -> byItem.put(items.get(i), results.get(i)));
    return byItem;
  }

  public synchronized void advance(double share) {
    done = Math.min(1, done + share);
    progress.accept(done);
  }

  /** The result for an item that is known to have been run. */
  public static <A, R> R of(Map<A, R> results, A item) {
    return Objects.requireNonNull(results.get(item));
  }
}
