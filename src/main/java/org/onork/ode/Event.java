package org.onork.ode;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Something to do where a function g(t, y) changes sign or reaches zero. A zero at the start is no
 * event, and nor is the jump that a reset makes.
 *
 * <pre>{@code
 * Problem bouncing = falling.withEvent(
 *     Event.reset((t, y) -> y[0], Event.Direction.FALLING, (t, y) -> y[1] *= -0.5));
 * }</pre>
 *
 * @param <T> the type of a number
 * @param <V> the type of a vector
 */
public final class Event<T extends Number, V> {
  /** Which crossings count, as the run proceeds. */
  public enum Direction {
    /** Both kinds. */
    ANY,
    /** From negative to positive. */
    RISING,
    /** From positive to negative. */
    FALLING
  }

  private final BiFunction<T, V, T> function;
  private final Direction direction;
  private final boolean stops;
  private final @Nullable BiConsumer<T, V> reset;

  private Event(
      BiFunction<T, V, T> function,
      Direction direction,
      boolean stops,
      @Nullable BiConsumer<T, V> reset) {
    this.function = Objects.requireNonNull(function, "function");
    this.direction = Objects.requireNonNull(direction, "direction");
    this.stops = stops;
    this.reset = reset;
  }

  /** Returns an event that is recorded in the solution, and changes nothing. */
  public static <T extends Number, V> Event<T, V> record(
      BiFunction<T, V, T> g, Direction direction) {
    return new Event<>(g, direction, false, null);
  }

  /** Returns an event that is recorded, and ends the run. */
  public static <T extends Number, V> Event<T, V> stop(BiFunction<T, V, T> g, Direction direction) {
    return new Event<>(g, direction, true, null);
  }

  /** Returns an event that is recorded, after which {@code change} alters the state in place. */
  public static <T extends Number, V> Event<T, V> reset(
      BiFunction<T, V, T> g, Direction direction, BiConsumer<T, V> change) {
    return new Event<>(g, direction, false, Objects.requireNonNull(change, "change"));
  }

  /** Returns the function g. */
  public BiFunction<T, V, T> function() {
    return function;
  }

  /** Returns the crossings that count. */
  public Direction direction() {
    return direction;
  }

  /** Returns whether the event ends the run. */
  public boolean stops() {
    return stops;
  }

  /** Returns what alters the state, if this event is a reset. */
  public Optional<BiConsumer<T, V>> change() {
    return Optional.ofNullable(reset);
  }
}
