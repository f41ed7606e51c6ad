package org.onork.support;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An arithmetic that has a faster way to a sum of products than one operation after another. */
public interface Combiner<T> {
  /** Sets {@code result} to the sum of {@code weights[j] · vectors[j]}, plus any {@code base}. */
  void combine(T @Nullable [] base, T[] weights, List<T[]> vectors, T[] result);

  /** Whether {@link #combine} is to be used. */
  default boolean fuses() {
    return true;
  }
}
