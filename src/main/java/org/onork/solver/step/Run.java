package org.onork.solver.step;

import java.util.ArrayList;
import java.util.List;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Warning;
import org.onork.solver.callback.Callbacks;
import org.onork.solver.callback.Vectors;

/** What all parts of one run share. */
public record Run<T extends Number, V>(
    Settings settings,
    Callbacks<T, V> callbacks,
    Clock<T> clock,
    Tolerances<T, V> tolerances,
    List<Warning> warnings) {
  public static <T extends Number, V> Run<T, V> of(Settings settings, Callbacks<T, V> callbacks) {
    return new Run<>(
        settings,
        callbacks,
        Clock.of(callbacks.problem),
        new Tolerances<>(callbacks, settings),
        new ArrayList<>());
  }

  public InitialValueProblem<T, V> problem() {
    return callbacks.problem;
  }

  public Vectors<T, V> vectors() {
    return callbacks.vectors;
  }

  public Arithmetic<T> arithmetic() {
    return callbacks.problem.arithmetic();
  }

  /** Adds a warning, unless there is one of its kind already. */
  public void warn(Warning.Kind kind, String message) {
    if (warnings.stream().noneMatch(earlier -> earlier.kind() == kind)) {
      warnings.add(new Warning(kind, message));
    }
  }
}
