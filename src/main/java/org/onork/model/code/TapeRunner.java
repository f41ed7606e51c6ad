package org.onork.model.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Evaluation;
import org.onork.number.Arithmetic;

/** Evaluates a tape in one arithmetic. It keeps no state, so threads may share it. */
public final class TapeRunner<T extends Number> {
  final Tape tape;
  final List<Number> parameters;
  private final Arithmetic<T> a;
  private final T[] constants;
  final Branches<T> branches;

  public TapeRunner(Tape tape, Arithmetic<T> a, List<Number> parameters) {
    this(tape, a, parameters, Branches.none(a));
  }

  public TapeRunner(Tape tape, Arithmetic<T> a, List<Number> parameters, Branches<T> branches) {
    this.tape = tape;
    this.parameters = parameters;
    this.a = a;
    this.branches = branches;
    constants = tape.values.in(a, parameters, true);
  }

  /** Throws ArithmeticException if a result is not finite, in an arithmetic without NaN. */
  public void run(T time, T[] state, T[] direction, T[] results) {
    Evaluation<T> values = evaluate(time, state, direction);
    for (int i = 0; i < tape.outputs.length; i++) {
      T value = values.get(tape.outputs[i]);
      results[i] = value == null ? a.of(0) : value;
      if (value == null) {
        throw Objects.requireNonNullElseGet(
            values.takeFailure(),
            () -> new ArithmeticException("a constant in the derivative is undefined"));
      }
    }
  }

  /** Returns the outputs, with null for each that is not finite. */
  public List<@Nullable T> finiteOutputs(T time, T[] state, T[] direction) {
    Evaluation<T> values = evaluate(time, state, direction);
    List<@Nullable T> outputs = new ArrayList<>(tape.outputs.length);
    for (int output : tape.outputs) {
      T value = values.get(output);
      outputs.add(value != null && a.isFinite(value) ? value : null);
    }
    return outputs;
  }

  private Evaluation<T> evaluate(T time, T[] state, T[] direction) {
    Evaluation<T> values = new Evaluation<>(a, Arrays.copyOf(constants, tape.ops.length));
    for (int i = tape.constants; i < tape.ops.length; i++) {
      int first = tape.firsts[i];
      switch (tape.ops[i]) {
        case TIME -> values.set(i, time);
        case STATE -> values.set(i, state[first]);
        case DIRECTION -> values.set(i, direction[first]);
        case BRANCH -> values.set(i, branches.values[first]);
        default -> values.compute(i, tape.ops[i], first, tape.seconds[i]);
      }
    }
    return values;
  }
}
