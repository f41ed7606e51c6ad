package org.onork.model.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onork.model.code.IntervalTape;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Tangents;
import org.onork.model.operation.Op;
import org.onork.model.operation.Pulse;
import org.onork.number.Arithmetics;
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

  private final List<Pulse.Shape> kinds = new ArrayList<>();

  /** Gives the arguments, and then their derivatives. */
  private final Tape arguments;

  Pulses(Graph graph, int[] slopes) {
    List<Integer> arguments = new ArrayList<>();
    for (int node :
        graph.needed(slopes).stream().filter(each -> mayBeSteep(graph, each)).toArray()) {
      Pulse pulse = graph.op(node).pulse(graph.call(node)).orElseThrow();
      kinds.add(pulse.shape());
      arguments.add(pulse.argument());
    }
    int[] nodes = arguments.stream().mapToInt(node -> node).toArray();
    this.arguments =
        new Tape(
            graph,
            IntStream.concat(Arrays.stream(nodes), Arrays.stream(Tangents.of(graph, false, nodes)))
                .toArray());
  }

  static boolean mayBeSteep(Graph graph, int node) {
    int watched = graph.op(node) == Op.DIVIDE ? graph.second(node) : node;
    return graph.op(node).mayPulse()
        && graph.dependsOnTime(watched)
        && !graph.dependsOnState(watched);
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

  private static boolean isMild(Pulse.Shape kind, Interval range, Interval rate) {
    if (kind == Pulse.Shape.ALGEBRAIC) {
      // A zero is a pole or the edge of the domain, and error control sees those from afar.
      Interval size = range.abs().within(1e-200, 1e200);
      return !rate.contains(0) || range.contains(0) || size.hi() <= LARGEST_RATIO * size.lo();
    }
    double bound = kind == Pulse.Shape.EXPONENTIAL ? SATURATED : LEVEL;
    Interval active = range.within(-bound, bound);
    return active.width() <= LARGEST_CHANGE + active.least() / 4;
  }
}
