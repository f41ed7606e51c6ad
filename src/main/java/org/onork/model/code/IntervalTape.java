package org.onork.model.code;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.onork.model.operation.Op;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.support.Interval;

/** Runs a tape on intervals, and so bounds its outputs over a box of inputs. */
public final class IntervalTape {

  private final Tape tape;
  private final double[] constants;

  /** The nodes that depend on constants and held branches alone. They are points, not ranges. */
  private final BitSet fixed = new BitSet();

  /** The constants are computed in this arithmetic. */
  public <T extends Number> IntervalTape(Tape tape, Arithmetic<T> a, List<Number> parameters) {
    this.tape = tape;
    constants =
        Arrays.stream(tape.values.in(a, parameters, false))
            .mapToDouble(value -> value == null ? Double.NaN : value.doubleValue())
            .toArray();
    fixed.set(0, tape.constants);
    for (int i = tape.constants; i < tape.ops.length; i++) {
      fixed.set(
          i,
          tape.ops[i].arity == 0
              ? tape.ops[i] == Op.BRANCH
              : fixed.get(tape.firsts[i]) && fixed.get(tape.seconds[i]));
    }
  }

  public Interval[] run(Interval time, Interval[] state, Interval[] direction, double[] branches) {
    double[] points = Arrays.copyOf(constants, tape.ops.length);
    Interval[] values = new Interval[points.length];
    for (int i = 0; i < values.length; i++) {
      int first = tape.firsts[i];
      int second = tape.seconds[i];
      Op op = tape.ops[i];
      if (fixed.get(i)) {
        if (i >= tape.constants) {
          points[i] =
              op == Op.BRANCH
                  ? branches[first]
                  : op.apply(Arithmetics.DOUBLE, points[first], points[second]);
        }
        values[i] = Interval.around(points[i]);
        continue;
      }
      values[i] =
          switch (op) {
            case TIME -> time;
            case STATE -> state[first];
            case DIRECTION -> direction[first];

            default ->
                op == Op.MULTIPLY && first == second
                    ? values[first].square()
                    : op.range(values[first], values[second]);
          };
    }
    Interval[] outputs = new Interval[tape.outputs.length];
    Arrays.setAll(outputs, k -> values[tape.outputs[k]]);
    return outputs;
  }
}
