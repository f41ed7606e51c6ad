package org.onork.model.code;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntFunction;
import org.onork.model.operation.Op;
import org.onork.support.code.Backend;
import org.onork.support.code.LaneBuilder;
import org.onork.support.code.LaneBuilder.Value;

/** Writes a tape in lanes. */
final class LaneWriter {
  private static final Set<Op> VECTORIZED =
      EnumSet.of(
          Op.NEGATE,
          Op.ADD,
          Op.SUBTRACT,
          Op.MULTIPLY,
          Op.DIVIDE,
          Op.SQRT,
          Op.ABS,
          Op.MIN,
          Op.MAX,
          Op.FLOOR);

  private LaneWriter() {}

  /** Returns the outputs of a tape without held branches. */
  static Value[] write(
      Tape tape,
      LaneBuilder lanes,
      IntFunction<Value> constants,
      Value time,
      Value[] state,
      Value[] direction) {
    int[] uses = new Statements(tape, Backend.Kind.DOUBLE).uses();
    Value[] values = new Value[tape.ops.length];
    for (int node = 0; node < values.length; node++) {
      Op op = tape.ops[node];
      int first = tape.firsts[node];
      if (node < tape.constants) {
        values[node] = constants.apply(node);
      } else if (op.arity == 0) {
        values[node] = op == Op.TIME ? time : op == Op.STATE ? state[first] : direction[first];
      } else {
        Value[] operands =
            op.arity == 1
                ? new Value[] {values[first]}
                : new Value[] {values[first], values[tape.seconds[node]]};
        values[node] =
            lanes.apply(
                backend -> Operations.write(backend, op, 0), VECTORIZED.contains(op), operands);
      }
      if (uses[node] > 1) {
        lanes.keep(values[node]);
      }
    }
    return Arrays.stream(tape.outputs)
        .mapToObj(output -> lanes.keep(values[output]))
        .toArray(Value[]::new);
  }
}
