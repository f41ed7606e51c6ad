package org.onork.model.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onork.model.code.IntervalTape;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Tangents;
import org.onork.model.syntax.Op;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;
import org.onork.support.Interval;

/**
 * Bounds the step so that no smooth pulse in time can lie between its stages. A pulse needs a
 * function that turns a large change of its argument into a small range, such as exp, tanh or a
 * reciprocal. So the argument of such a function may change only by so much in a step, as interval
 * arithmetic tells.
 */
final class Pulses {
  /**
   * The argument of an exponential may change by this, plus a quarter of its distance from zero.
   */
  private static final double LARGEST_CHANGE = 3;

  /** Beyond this an exponential has left the range of a double. */
  private static final double SATURATED = 750;

  /** An arc tangent levels off much later. */
  private static final double LEVEL = 1e16;

  /** A divisor, or the argument of a root, may change by this factor in a step where it turns. */
  private static final double LARGEST_RATIO = 16;

  /** A higher power is an exponential in all but name. */
  private static final double LARGEST_MILD_POWER = 8;

  private enum Kind {
    EXPONENTIAL,
    ARC_TANGENT,
    ALGEBRAIC
  }

  private final List<Kind> kinds = new ArrayList<>();

  /** Gives the arguments, and then their derivatives. */
  private final Tape arguments;

  Pulses(Graph graph, int[] slopes) {
    List<Integer> arguments = new ArrayList<>();
    for (int node :
        graph.needed(slopes).stream().filter(each -> mayBeSteep(graph, each)).toArray()) {
      Op op = graph.op(node);
      int argument = graph.second(node);
      Kind kind =
          switch (op) {
            case EXP, EXPM1, SINH, COSH, TANH, ERF -> Kind.EXPONENTIAL;
            case ATAN, ASINH -> Kind.ARC_TANGENT;
            default -> Kind.ALGEBRAIC;
          };
      if (op == Op.POW) {
        Exact exponent = graph.exact(argument);
        boolean mild = exponent != null && Math.abs(exponent.doubleValue()) <= LARGEST_MILD_POWER;
        kind = mild ? Kind.ALGEBRAIC : Kind.EXPONENTIAL;
        argument =
            mild
                ? graph.first(node)
                : graph.apply(
                    Op.MULTIPLY,
                    argument,
                    graph.apply(Op.LOG, graph.apply(Op.ABS, graph.first(node))));
      }
      kinds.add(kind);
      arguments.add(argument);
    }
    int[] nodes = arguments.stream().mapToInt(node -> node).toArray();
    this.arguments =
        new Tape(
            graph,
            IntStream.concat(Arrays.stream(nodes), Arrays.stream(Tangents.of(graph, false, nodes)))
                .toArray());
  }

  static boolean mayBeSteep(Graph graph, int node) {
    int watched =
        switch (graph.op(node)) {
          case DIVIDE -> graph.second(node);
          case EXP, SINH, COSH, TANH, ATAN, POW, SQRT, CBRT, LOG, EXPM1, ERF, ASINH, LOG10, LOG2 ->
              node;
          default -> -1;
        };
    return watched >= 0 && graph.dependsOnTime(watched) && !graph.dependsOnState(watched);
  }

  boolean isEmpty() {
    return kinds.isEmpty();
  }

  IntervalTape with(List<Number> parameters) {
    return new IntervalTape(arguments, Arithmetics.DOUBLE, parameters);
  }

  /** Whether no pulse can hide between two times. The tape is one that {@link #with} has given. */
  boolean isMild(IntervalTape tape, double from, double to, double[] branches) {
    Interval[] none = {};
    Interval[] ranges = tape.run(Interval.around(from, to), none, none, branches);
    Interval[] middles = none;
    for (int k = 0; k < kinds.size(); k++) {
      Interval rate = ranges[kinds.size() + k];
      if (!isMild(kinds.get(k), ranges[k], rate)) {
        // The mean value theorem gives a second bound, which is the tighter one on short steps.
        middles =
            middles.length > 0
                ? middles
                : tape.run(Interval.around(from / 2 + to / 2), none, none, branches);
        Interval tighter =
            middles[k].add(rate.multiply(Interval.around((from - to) / 2, (to - from) / 2)));
        if (!isMild(kinds.get(k), ranges[k].meet(tighter), rate)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isMild(Kind kind, Interval range, Interval rate) {
    if (kind == Kind.ALGEBRAIC) {
      // A zero is a pole or the edge of the domain, and error control sees those from afar.
      Interval size = range.abs().within(1e-200, 1e200);
      return !rate.contains(0) || range.contains(0) || size.hi() <= LARGEST_RATIO * size.lo();
    }
    double bound = kind == Kind.EXPONENTIAL ? SATURATED : LEVEL;
    Interval active = range.within(-bound, bound);
    return active.width() <= LARGEST_CHANGE + active.least() / 4;
  }
}
