package org.onork.model.trace.standin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Streams as plain loops. One set of methods serves all kinds of stream, because the trace boxes
 * and unboxes as needed, and calls any function through the interfaces here. The receiver is the
 * first parameter.
 */
@SuppressWarnings("unused") // The methods are found by name.
final class Streams {
  interface Flow {
    void into(Sink sink);
  }

  interface Sink {
    void accept(Object item);
  }

  interface Mapper {
    Object apply(Object item);
  }

  interface Filter {
    boolean test(Object item);
  }

  interface Combiner {
    Object apply(Object left, Object right);
  }

  private Streams() {}

  static Flow range(int from, int to) {
    return sink -> {
      for (int i = from; i < to; i++) {
        sink.accept(i);
      }
    };
  }

  static Flow rangeClosed(int from, int last) {
    return range(from, last + 1);
  }

  static Flow of(Object source) {
    return source.getClass().isArray() ? stream(source) : sink -> sink.accept(source);
  }

  static Flow stream(Object source) {
    return source instanceof Iterable<?> items
        ? sink -> items.forEach(sink::accept)
        : stream(source, 0, java.lang.reflect.Array.getLength(source));
  }

  static Flow stream(Object array, int from, int to) {
    return map(range(from, to), index -> element(array, (Integer) index));
  }

  private static Object element(Object array, int index) {
    if (array instanceof double[] numbers) {
      return numbers[index];
    }
    return array instanceof int[] whole
        ? (Object) whole[index]
        : array instanceof long[] wide ? (Object) wide[index] : ((Object[]) array)[index];
  }

  static Flow boxed(Flow flow) {
    return flow;
  }

  static Flow parallel(Flow flow) {
    return flow;
  }

  static Flow asDoubleStream(Flow flow) {
    return map(flow, item -> ((Number) item).doubleValue());
  }

  static Flow map(Flow flow, Mapper mapper) {
    return sink -> flow.into(item -> sink.accept(mapper.apply(item)));
  }

  static Flow flatMap(Flow flow, Mapper mapper) {
    return sink -> flow.into(item -> ((Flow) mapper.apply(item)).into(sink));
  }

  static Flow filter(Flow flow, Filter filter) {
    return sink ->
        flow.into(
            item -> {
              if (filter.test(item)) {
                sink.accept(item);
              }
            });
  }

  static Flow skip(Flow flow, long count) {
    long[] seen = {0};
    return filter(flow, item -> seen[0]++ >= count);
  }

  static Flow limit(Flow flow, long count) {
    long[] seen = {0};
    return filter(flow, item -> seen[0]++ < count);
  }

  static void forEach(Flow flow, Sink sink) {
    flow.into(sink);
  }

  static void forEachOrdered(Flow flow, Sink sink) {
    flow.into(sink);
  }

  static Object reduce(Flow flow, Object identity, Combiner combiner) {
    Object[] result = {identity};
    flow.into(item -> result[0] = combiner.apply(result[0], item));
    return result[0];
  }

  static Optional<Object> reduce(Flow flow, Combiner combiner) {
    @Nullable Object[] result = {null};
    flow.into(item -> result[0] = result[0] == null ? item : combiner.apply(result[0], item));
    return Optional.ofNullable(result[0]);
  }

  static OptionalDouble reduceAsOptionalDouble(Flow flow, Combiner combiner) {
    Optional<Object> result = reduce(flow, combiner);
    return result.isPresent() ? OptionalDouble.of((Double) result.get()) : OptionalDouble.empty();
  }

  static OptionalDouble maxAsOptionalDouble(Flow flow) {
    return reduceAsOptionalDouble(flow, (x, y) -> Math.max((Double) x, (Double) y));
  }

  static OptionalDouble minAsOptionalDouble(Flow flow) {
    return reduceAsOptionalDouble(flow, (x, y) -> Math.min((Double) x, (Double) y));
  }

  static OptionalDouble average(Flow flow) {
    double[] sums = {0, 0};
    flow.into(
        item -> {
          sums[0] += ((Number) item).doubleValue();
          sums[1]++;
        });
    return sums[1] == 0 ? OptionalDouble.empty() : OptionalDouble.of(sums[0] / sums[1]);
  }

  static Object sumAsDouble(Flow flow) {
    return reduce(flow, 0.0, (x, y) -> (Double) x + (Double) y);
  }

  static Object sum(Flow flow) {
    return reduce(flow, 0L, (x, y) -> (Long) x + ((Number) y).longValue());
  }

  static Object count(Flow flow) {
    return sum(map(flow, item -> 1));
  }

  static Object anyMatch(Flow flow, Filter filter) {
    return reduce(flow, false, (found, item) -> (Boolean) found || filter.test(item));
  }

  static Object allMatch(Flow flow, Filter filter) {
    return reduce(flow, true, (holds, item) -> (Boolean) holds && filter.test(item));
  }

  static Object noneMatch(Flow flow, Filter filter) {
    return allMatch(flow, item -> !filter.test(item));
  }

  static List<Object> toList(Flow flow) {
    List<Object> items = new ArrayList<>();
    flow.into(items::add);
    return items;
  }

  static double[] toArrayAsDouble(Flow flow) {
    List<Object> items = toList(flow);
    double[] array = new double[items.size()];
    Arrays.setAll(array, i -> (Double) items.get(i));
    return array;
  }

  static int[] toArrayAsInt(Flow flow) {
    List<Object> items = toList(flow);
    int[] array = new int[items.size()];
    Arrays.setAll(array, i -> (Integer) items.get(i));
    return array;
  }

  static Object[] toArray(Flow flow, Mapper generator) {
    List<Object> items = toList(flow);
    return items.toArray((Object[]) generator.apply(items.size()));
  }
}
