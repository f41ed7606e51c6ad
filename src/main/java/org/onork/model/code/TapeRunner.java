package org.onork.model.code;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Op;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;

/**
 * Interprets a tape in one arithmetic. It keeps no state, so threads may share it.
 *
 * <p>An arithmetic without NaN throws where double goes on with an infinity, which a later step may
 * take back, as in 1/(1 + 1/x) at 0. Such values are carried beside the others, so that an
 * expression is defined at the same points in every precision.
 */
public final class TapeRunner<T extends Number> {
  private final Tape tape;
  private final Arithmetic<T> a;
  private final T[] constants;
  private final T[] branches;

  public TapeRunner(Tape tape, Arithmetic<T> a, List<Number> parameters) {
    this(tape, a, parameters, a.zeros(0));
  }

  /** The branches are read from this array at each run. */
  public TapeRunner(Tape tape, Arithmetic<T> a, List<Number> parameters, T[] branches) {
    this.tape = tape;
    this.a = a;
    this.branches = branches;
    constants = tape.values.in(a, parameters, true);
  }

  /** Throws ArithmeticException if a result is not finite, in an arithmetic without NaN. */
  public void run(T time, T[] state, T[] direction, T[] results) {
    Pass pass = new Pass(time, state, direction);
    for (int i = 0; i < tape.outputs.length; i++) {
      results[i] = pass.values[tape.outputs[i]];
      if (results[i] == null) {
        results[i] = a.of(0);
        throw Objects.requireNonNullElseGet(
            pass.failure,
            () -> new ArithmeticException("a constant in the derivative is undefined"));
      }
    }
  }

  /** The outputs, with null for each that is not finite. */
  public List<@Nullable T> finiteOutputs(T time, T[] state, T[] direction) {
    return outputs(new Pass(time, state, direction), false);
  }

  /** The outputs, with null for NaN, and a huge number for an infinity. */
  public List<@Nullable T> definedOutputs(T time, T[] state, T[] direction) {
    return outputs(new Pass(time, state, direction), true);
  }

  private List<@Nullable T> outputs(Pass pass, boolean saturated) {
    List<@Nullable T> outputs = new ArrayList<>(tape.outputs.length);
    for (int output : tape.outputs) {
      T value = pass.values[output];
      if (value != null && a.isFinite(value)) {
        outputs.add(value);
      } else {
        outputs.add(
            saturated && Double.isInfinite(pass.rough(output))
                ? a.of(Math.copySign(0x1p1000, pass.rough(output)))
                : null);
      }
    }
    return outputs;
  }

  /** One run through the tape. A value that the arithmetic cannot hold is null. */
  private final class Pass {
    final T[] values = Arrays.copyOf(constants, tape.ops.length);
    @Nullable ArithmeticException failure;

    /** The infinities among those values. The rest of them are NaN. */
    private @Nullable Map<Integer, Double> infinities;

    Pass(T time, T[] state, T[] direction) {
      for (int i = tape.constants; i < values.length; i++) {
        switch (tape.ops[i]) {
          case TIME -> values[i] = time;
          case STATE -> values[i] = state[tape.firsts[i]];
          case DIRECTION -> values[i] = direction[tape.firsts[i]];
          case BRANCH -> values[i] = branches[tape.firsts[i]];
          default -> compute(i, tape.firsts[i], tape.seconds[i]);
        }
      }
    }

    private void compute(int index, int first, int second) {
      Op op = tape.ops[index];
      try {
        if (values[first] != null && values[second] != null) {
          values[index] = op.apply(a, values[first], values[second]);
          return;
        }
        double rough = op.apply(Arithmetics.DOUBLE, rough(first), rough(second));
        if (Double.isFinite(rough)) {
          values[index] = rough == 0 ? a.of(0) : op.apply(a, standIn(first), standIn(second));
          return;
        }
      } catch (ArithmeticException e) {
        failure = failure == null ? e : failure;
      }
      double rough = op.apply(Arithmetics.DOUBLE, rough(first), rough(second));
      if (Double.isInfinite(rough)) {
        infinities = infinities == null ? new HashMap<>() : infinities;
        infinities.put(index, rough);
      }
    }

    private double rough(int index) {
      if (values[index] != null) {
        return values[index].doubleValue();
      }
      return infinities == null ? Double.NaN : infinities.getOrDefault(index, Double.NaN);
    }

    /** For an infinity, a number so large that a finite result cannot tell the two apart. */
    private T standIn(int index) {
      return values[index] != null
          ? values[index]
          : a.of(
              BigDecimal.valueOf((long) Math.signum(rough(index)), -400 - 2 * a.decimalDigits()));
    }
  }
}
