package org.onork.support;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A thread-safe cache that forgets everything when it is full, so that a sweep over ever new keys
 * cannot leak.
 */
public final class Memo<K, V> {
  private final Map<K, V> values = new ConcurrentHashMap<>();
  private final int capacity;

  public Memo(int capacity) {
    this.capacity = capacity;
  }

  /** A single value that is computed on first use. */
  public static <V> Supplier<V> lazy(Supplier<V> compute) {
    AtomicReference<V> known = new AtomicReference<>();
    return () -> {
      if (known.get() == null) {
        known.compareAndSet(null, compute.get());
      }
      return Objects.requireNonNull(known.get());
    };
  }

  /** Two threads may both compute a missing value; both then get the one that was stored first. */
  public V get(K key, Function<? super K, ? extends V> compute) {
    V known = values.get(key);
    if (known != null) {
      return known;
    }
    V computed = compute.apply(key);
    if (values.size() >= capacity) {
      values.clear();
    }
    V earlier = values.putIfAbsent(key, computed);
    return earlier == null ? computed : earlier;
  }
}
