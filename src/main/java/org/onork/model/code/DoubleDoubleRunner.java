package org.onork.model.code;

import java.util.function.Supplier;
import org.apache.commons.numbers.core.DD;
import org.onork.solver.system.DoubleDoubleVectors;
import org.onork.support.Memo;
import org.onork.support.dd.DoubleDouble;
import org.onork.support.dd.DoubleDoubleFunction;

/**
 * Evaluates a tape in double-double, by compiled code. That code turns an infinite value within an
 * expression into NaN. So where a result is not finite, the interpreter decides.
 */
public final class DoubleDoubleRunner implements DoubleDoubleFunction {

  /** A method that takes no derivative must not wait for its compilation. */
  private final Supplier<DoubleDoubleFunction> code;

  private final TapeRunner<DD> interpreter;

  /** Returns the compiled form of an interpreter that works in double-double. */
  @SuppressWarnings("unchecked") // The caller knows the arithmetic.
  public static DoubleDoubleFunction of(TapeRunner<?> interpreter) {
    return new DoubleDoubleRunner((TapeRunner<DD>) interpreter);
  }

  private DoubleDoubleRunner(TapeRunner<DD> interpreter) {
    this.interpreter = interpreter;
    code =
        Memo.lazy(
            () ->
                interpreter
                    .tape
                    .compiledInDoubleDouble()
                    .withParts(interpreter.parameters, interpreter.branches));
  }

  @Override
  public void evaluate(
      DoubleDouble time, double[][] state, double[][] direction, double[][] result) {
    double high = time.high;
    double low = time.low;
    code.get().evaluate(time, state, direction, result);
    if (!DoubleDoubleVectors.isFinite(result)) {
      DD[] values = new DD[result[0].length];
      interpreter.run(
          DoubleDouble.box(high, low),
          DoubleDoubleVectors.box(state),
          DoubleDoubleVectors.box(direction),
          values);
      DoubleDoubleVectors.unbox(values, result);
    }
  }
}
