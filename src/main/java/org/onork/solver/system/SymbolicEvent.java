package org.onork.solver.system;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Event;

/** What the solver can learn of an event of a model, besides the values of its function. */
public interface SymbolicEvent<T extends Number> {
  /** When an event acts. */
  enum Trigger {
    /** At the times of its schedule. */
    AT,
    /** Where its condition turns true, except by a reset. */
    WHEN,
    /** Where its condition turns true for any reason. */
    WHENEVER,
    /** Where its expression reaches zero or changes its sign. */
    SIGN
  }

  @SuppressWarnings("unchecked") // The function and the symbolic event are one object.
  static <T extends Number> Optional<SymbolicEvent<T>> of(Event<T, ?> event) {
    return event.function() instanceof SymbolicEvent<?> symbolic
        ? Optional.of((SymbolicEvent<T>) symbolic)
        : Optional.empty();
  }

  String label();

  Trigger trigger();

  /** Returns whether its condition is undefined for some times or states. */
  boolean mayBeUndefined();

  /** Returns the times of its schedule within an interval, and reports those that will not act. */
  List<T> times(T start, T end, Consumer<String> warnings);

  /** Returns how much a parameter of the sensitivities delays this time of its schedule. */
  @Nullable T delay(T time, int parameter);

  /** Returns the derivative of the reset state with respect to time. */
  T[] drift(T time, T[] state);
}
