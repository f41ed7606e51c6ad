package org.onork.solver.run;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Progress;
import org.onork.solver.step.Clock;

/**
 * Tells a listener of a run's progress a few times a second, and reads the clock no more often than
 * that.
 */
final class Heartbeat {
  private static final long INTERVAL_NANOS = 100_000_000;

  /** The count of steps at which {@link #beat} is due. */
  long due;

  private final @Nullable Consumer<Progress> listener;
  private final long began;
  private long last;
  private long stride = 1;

  Heartbeat(@Nullable Consumer<Progress> listener) {
    this.listener = listener;
    due = listener == null ? Long.MAX_VALUE : 1;
    began = listener == null ? 0 : System.nanoTime();
    last = began;
  }

  void beat(long steps, Clock<?> clock) {
    long now = System.nanoTime();
    stride = now - last < INTERVAL_NANOS ? 2 * stride : Math.max(1, stride / 2);
    last = now;
    due = steps + stride;
    Objects.requireNonNull(listener)
        .accept(
            new Progress(1 - clock.remaining() / clock.span, steps, Duration.ofNanos(now - began)));
  }
}
