package org.onork.model.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.onork.model.code.Probe;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.number.Arithmetics;
import org.onork.solver.system.Sparsity;
import org.onork.solver.system.Vectors;
import org.onork.support.Interval;

/**
 * Tells the components that may die down and recover from those that only decay. The first kind
 * stay at zero once they are all zero, so nothing but their own small values feeds their growth.
 * And that growth depends on the time or on other components, so it may turn positive later.
 * Interval arithmetic decides both, for all times and all values of the other components.
 *
 * <p>A decay is also followed where something else magnifies it: a condition that it can decide, a
 * division by it, or a reset that multiplies it.
 */
public final class Recovery {
  /** A chain of decays is followed for this many links. What is left counts as recovering. */
  private static final int LONGEST_CHAIN = 32;

  /** A range that is narrower than this part of its size is one constant, up to rounding. */
  private static final double CONSTANT = 1e-9;

  /** A gain that grows by this factor on the way to zero is taken to have no bound. */
  private static final double UNBOUNDED = 1e10;

  private static final Interval ONE = new Interval(1, 1);

  private final VectorField field;
  private final List<Number> parameters;
  private final Probe<Double> slopes;
  private final Probe<Double> gains;
  private final Optional<Sparsity> pattern;
  private final double[] state;
  private final BitSet vanishing;

  private Recovery(
      VectorField field,
      Optional<Sparsity> pattern,
      List<Number> parameters,
      BitSet small,
      double[] state) {
    this.field = field;
    this.parameters = parameters;
    this.pattern = pattern;
    this.state = state;
    slopes = probe(field.equations);
    gains = probe(field.derivative(false));
    vanishing = (BitSet) small.clone();
  }

  /**
   * What the events of a run read.
   *
   * @param conditions nodes in the graph of the field
   * @param resets tapes of the values that they assign
   */
  public record Triggers(List<Integer> conditions, List<Tape> resets) {}

  public static BitSet of(
      VectorField field,
      Optional<Sparsity> pattern,
      List<Number> parameters,
      Triggers triggers,
      BitSet small,
      double[] state) {
    Recovery recovery = new Recovery(field, pattern, parameters, small, state);
    if (!recovery.dropSupplied() || recovery.vanishing.isEmpty()) {
      return new BitSet();
    }
    boolean magnified =
        recovery.reachesJump(triggers.conditions)
            || triggers.resets.stream().anyMatch(recovery::multiplies);
    return magnified && !recovery.arrives() ? recovery.vanishing : recovery.withoutDecays();
  }

  /**
   * Returns whether one of them reaches zero in a finite time, as under y′ = −√y. Its gain then
   * grows without bound on the way, and no relative tolerance can follow it.
   */
  private boolean arrives() {
    int[] rows = vanishing.stream().toArray();
    int[] slice = gains.slice(rows);
    IntFunction<Interval> present = i -> new Interval(state[i], state[i]);
    IntFunction<Interval> direction = i -> vanishing.get(i) ? ONE : Interval.ZERO;
    gains.bound(slice, Interval.ENTIRE, present, direction);
    double now = Arrays.stream(rows).mapToDouble(row -> gains.range(row).most()).max().orElse(0);
    gains.bound(
        slice,
        Interval.ENTIRE,
        i -> vanishing.get(i) ? valuesBesideZero(i) : present.apply(i),
        direction);
    return Arrays.stream(rows).anyMatch(row -> gains.range(row).most() > UNBOUNDED * now);
  }

  /** Returns whether their errors could decide a condition, or reach a pole, outside themselves. */
  private boolean reachesJump(List<Integer> conditions) {
    Graph graph = field.graph;
    IntStream others = IntStream.range(0, state.length).filter(i -> !vanishing.get(i));
    int[] roots =
        IntStream.concat(conditions.stream().mapToInt(n -> n), others.map(i -> field.slopes[i]))
            .toArray();
    BitSet reading = new BitSet();
    BitSet needed = graph.needed(roots);
    for (int node = needed.nextSetBit(0); node >= 0; node = needed.nextSetBit(node + 1)) {
      reading.set(
          node,
          graph.op(node).arity > 0
              ? reading.get(graph.first(node)) || reading.get(graph.second(node))
              : graph.op(node) == Op.STATE && vanishing.get(graph.first(node)));
    }
    // A unary operation has its operand in both places, and a division has its divisor second.
    int[] nodes =
        reading.stream()
            .filter(node -> graph.op(node).isStepwise() || hasPoleAtZero(graph.op(node)))
            .filter(node -> reading.get(graph.second(node)))
            .toArray();
    Probe<Double> probe =
        probe(
            new Tape(
                graph,
                Arrays.stream(nodes)
                    .map(node -> graph.op(node).isStepwise() ? node : graph.second(node))
                    .toArray()));
    double size = vanishing.stream().mapToDouble(i -> Math.abs(state[i])).max().orElse(0);
    IntFunction<Interval> box = i -> vanishing.get(i) ? new Interval(-size, size) : values(i);
    probe.bound(probe.slice(IntStream.range(0, nodes.length).toArray()), Interval.ENTIRE, box, box);
    return IntStream.range(0, nodes.length)
        .anyMatch(
            k ->
                graph.op(nodes[k]).isStepwise()
                    ? probe.range(k).width() >= 1
                    : probe.range(k).contains(0));
  }

  private static boolean hasPoleAtZero(Op op) {
    return op == Op.DIVIDE || op == Op.LOG;
  }

  /** Returns whether a reset assigns a value that vanishes together with them. */
  private boolean multiplies(Tape reset) {
    Probe<Double> probe = probe(reset);
    for (int output = 0; output < reset.size(); output++) {
      int[] slice = probe.slice(output);
      probe.bound(slice, Interval.ENTIRE, this::values, this::values);
      if (probe.leaves(slice, Op.STATE).anyMatch(vanishing::get)
          && probe.range(output).most() == 0) {
        return true;
      }
    }
    return false;
  }

  private Probe<Double> probe(Tape tape) {
    return new Probe<>(tape, Arithmetics.DOUBLE, parameters, new Double[0]);
  }

  private Interval values(int i) {
    return vanishing.get(i)
        ? Interval.ZERO
        : state[i] > 0
            ? new Interval(Double.MIN_NORMAL, Double.POSITIVE_INFINITY)
            : Interval.ENTIRE;
  }

  /** The gain of a root is undefined at zero, so gains are taken on the side where the state is. */
  private Interval valuesBesideZero(int i) {
    double tiny = Math.copySign(Vectors.TINY, state[i]);
    return vanishing.get(i) ? new Interval(tiny, tiny) : values(i);
  }

  /** Drops the components that something else supplies, and returns whether that has settled. */
  private boolean dropSupplied() {
    for (int link = 0; link < LONGEST_CHAIN; link++) {
      int[] rows = vanishing.stream().toArray();
      slopes.bound(slopes.slice(rows), Interval.ENTIRE, this::values, this::values);
      Arrays.stream(rows).filter(row -> slopes.range(row).most() > 0).forEach(vanishing::clear);
      if (vanishing.cardinality() == rows.length) {
        return true;
      }
    }
    return false;
  }

  private BitSet withoutDecays() {
    BitSet left = (BitSet) vanishing.clone();
    for (int link = 0; link < LONGEST_CHAIN; link++) {
      int[] rows = left.stream().toArray();
      gains.bound(
          gains.slice(rows),
          Interval.ENTIRE,
          this::valuesBesideZero,
          i -> left.get(i) ? ONE : Interval.ZERO);
      if (Arrays.stream(rows).allMatch(this::isConstant)) {
        return new BitSet();
      }
      int[] decaying =
          Arrays.stream(rows)
              .filter(
                  row ->
                      !readsAnother(row, left) && (gains.range(row).hi() <= 0 || isConstant(row)))
              .toArray();
      if (decaying.length == 0) {
        break;
      }
      Arrays.stream(decaying).forEach(left::clear);
    }
    return left;
  }

  private boolean isConstant(int row) {
    return gains.range(row).width() <= CONSTANT * (1 + gains.range(row).least());
  }

  private boolean readsAnother(int row, BitSet among) {
    return pattern
        .map(
            known ->
                Arrays.stream(known.reads[row])
                    .anyMatch(column -> column != row && among.get(column)))
        .orElse(true);
  }
}
