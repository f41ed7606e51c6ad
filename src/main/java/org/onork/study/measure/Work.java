package org.onork.study.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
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
    return mapGradually(share, items, (item, progressOfItem) -> task.apply(item));
  }

  /** The same for long tasks, each of which may tell the fraction of it that is done. */
  public <A, R> Map<A, R> mapGradually(
      double share, List<A> items, BiFunction<A, DoubleConsumer, R> task) {
    List<R> results =
        (parallel ? items.parallelStream() : items.stream())
            .map(
                item -> {
                  double[] told = {0};
                  DoubleConsumer own =
                      fraction -> {
                        if (fraction > told[0] && told[0] < 1) {
                          advance((Math.min(fraction, 1) - told[0]) * share / items.size());
                          told[0] = fraction;
                        }
                      };
                  R result = task.apply(item, own);
                  own.accept(1);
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
