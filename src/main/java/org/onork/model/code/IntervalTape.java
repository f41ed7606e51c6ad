package org.onork.model.code;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.onork.model.syntax.Op;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.support.Interval;

/** Runs a tape on intervals, and so bounds its outputs over a box of inputs. */
public final class IntervalTape {
  private static final Interval ONE = new Interval(1, 1);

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

            case MULTIPLY ->
                first == second ? values[first].square() : values[first].multiply(values[second]);
            default ->
                op.arity == 1
                    ? unary(op, values[first])
                    : binary(op, values[first], values[second]);
          };
    }
    Interval[] outputs = new Interval[tape.outputs.length];
    Arrays.setAll(outputs, k -> values[tape.outputs[k]]);
    return outputs;
  }

  private static Interval unary(Op op, Interval x) {
    DoubleUnaryOperator function = value -> op.apply(Arithmetics.DOUBLE, value, value);
    return switch (op) {
      case NEGATE -> x.negate();
      case ABS -> x.abs();
      case SIN -> x.sin();
      case COS -> x.cos();
      case TAN -> x.tan();
      case COSH -> x.abs().monotone(function);
      case LOG1P -> x.within(-1, Double.POSITIVE_INFINITY).monotone(function);
      case SQRT, LOG, LOG10, LOG2 -> x.within(0, Double.POSITIVE_INFINITY).monotone(function);
      case ASIN, ACOS -> x.within(-1, 1).monotone(function);
      case SIGN, FLOOR, CBRT, EXP, ATAN, SINH, TANH, EXPM1, ASINH, ERF -> x.monotone(function);
      default -> throw new IllegalStateException(op.name());
    };
  }

  private static Interval binary(Op op, Interval x, Interval y) {
    return switch (op) {
      case ADD -> x.add(y);
      case SUBTRACT -> x.subtract(y);
      case DIVIDE -> x.divide(y);
      case HYPOT ->
          Interval.around(Math.hypot(x.least(), y.least()), Math.hypot(x.most(), y.most()));
      case POW -> x.pow(y);
      case ATAN2 -> x.atan2(y);

      case MIN -> new Interval(Math.min(x.lo(), y.lo()), Math.min(x.hi(), y.hi()));
      case MAX -> new Interval(Math.max(x.lo(), y.lo()), Math.max(x.hi(), y.hi()));
      case GUARD -> x.contains(0) && y.contains(0) ? x.hull(ONE) : x;
      case IF_DEFINED -> x;
      case IF_POSITIVE -> chosen(x.lo() > 0, x.hi() > 0, y);
      case IF_ZERO -> chosen(x.most() == 0, x.contains(0), y);
      default -> throw new IllegalStateException(op.name());
    };
  }

  private static Interval chosen(boolean always, boolean sometimes, Interval value) {
    if (always) {
      return value;
    }
    return sometimes ? value.hull(Interval.ZERO) : Interval.ZERO;
  }
}
