package org.onork.model.code;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Evaluation;
import org.onork.model.operation.Op;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.support.Interval;

/**
 * Evaluates some outputs of a tape, at a point or over a box. The work is in proportion to the
 * operations that those outputs need, however long the tape is. One probe serves one thread.
 */
public final class Probe<T extends Number> {
  /** What stands for an infinite output. */
  private static final double HUGE = 0x1p1000;

  private final Tape tape;
  private final Arithmetic<T> a;
  private final T[] branches;
  private final Evaluation<T> values;
  private final Interval[] ranges;

  /** The nodes that depend on constants and held branches alone, and their values as doubles. */
  private final BitSet fixed = new BitSet();

  private final double[] points;

  /** The branches are read from this array at each evaluation. */
  public Probe(Tape tape, Arithmetic<T> a, List<Number> parameters, T[] branches) {
    this.tape = tape;
    this.a = a;
    this.branches = branches;
    values =
        new Evaluation<>(a, Arrays.copyOf(tape.values.in(a, parameters, false), tape.ops.length));
    ranges = new Interval[tape.ops.length];
    points = new double[ranges.length];
    for (int i = 0; i < ranges.length; i++) {
      if (i < tape.constants) {
        points[i] = values.inDouble(i);
        ranges[i] = Interval.around(points[i]);
      }
      fixed.set(
          i,
          i < tape.constants
              || (tape.ops[i].arity == 0
                  ? tape.ops[i] == Op.BRANCH
                  : fixed.get(tape.firsts[i]) && fixed.get(tape.seconds[i])));
    }
  }

  /** Returns the operations that these outputs need, in their order. */
  public int[] slice(int... outputs) {
    BitSet needed = new BitSet();
    for (int output : outputs) {
      needed.set(tape.outputs[output]);
    }
    for (int i = needed.length() - 1; i >= tape.constants; i = needed.previousSetBit(i - 1)) {
      if (tape.ops[i].arity > 0) {
        needed.set(tape.firsts[i]);
        needed.set(tape.seconds[i]);
      }
    }
    needed.clear(0, tape.constants);
    int[] slice = new int[needed.cardinality()];
    for (int k = 0, i = -1; k < slice.length; k++) {
      i = needed.nextSetBit(i + 1);
      slice[k] = i;
    }
    return slice;
  }

  /** Returns how many operations of a slice must have run before this output is known. */
  public int reach(int[] slice, int output) {
    int found = Arrays.binarySearch(slice, tape.outputs[output]);
    return found < 0 ? 0 : found + 1;
  }

  /** Returns the indices of the leaves of one kind that a slice reads. */
  public IntStream leaves(int[] slice, Op kind) {
    return Arrays.stream(slice).filter(i -> tape.ops[i] == kind).map(i -> tape.firsts[i]);
  }

  public void evaluate(int[] slice, T time, IntFunction<T> state, IntFunction<T> direction) {
    for (int i : slice) {
      int first = tape.firsts[i];
      switch (tape.ops[i]) {
        case TIME -> values.set(i, time);
        case STATE -> values.set(i, state.apply(first));
        case DIRECTION -> values.set(i, direction.apply(first));
        case BRANCH -> values.set(i, branches[first]);
        default -> values.compute(i, tape.ops[i], first, tape.seconds[i]);
      }
    }
  }

  /** Returns an output of the last evaluation: null for NaN, and a huge number for an infinity. */
  public @Nullable T value(int output) {
    T value = values.get(tape.outputs[output]);
    if (value != null && a.isFinite(value)) {
      return value;
    }
    double rough = values.inDouble(tape.outputs[output]);
    return Double.isNaN(rough) ? null : a.of(Math.copySign(HUGE, rough));
  }

  /** Bounds a slice over a box, by interval arithmetic in double. */
  public void bound(
      int[] slice, Interval time, IntFunction<Interval> state, IntFunction<Interval> direction) {
    for (int i : slice) {
      ranges[i] =
          switch (tape.ops[i]) {
            case TIME -> time;
            case STATE -> state.apply(tape.firsts[i]);
            case DIRECTION -> direction.apply(tape.firsts[i]);
            case BRANCH -> {
              points[i] = branches[tape.firsts[i]].doubleValue();
              yield new Interval(points[i], points[i]);
            }
            default -> bound(i, tape.ops[i], tape.firsts[i], tape.seconds[i]);
          };
    }
  }

  private Interval bound(int node, Op op, int x, int y) {
    if (fixed.get(node)) {
      points[node] = op.apply(Arithmetics.DOUBLE, points[x], points[y]);
    }
    if (op.isGate() && fixed.get(x)) {
      // Outward rounding would leave a held condition in doubt.
      return op.range(new Interval(points[x], points[x]), ranges[y]);
    }
    return op == Op.MULTIPLY && x == y ? ranges[x].square() : op.range(ranges[x], ranges[y]);
  }

  /** Returns an output's range over the last box. */
  public Interval range(int output) {
    return ranges[tape.outputs[output]];
  }
}
