package org.onork.model.code;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.number.Arithmetic;
import org.onork.support.Memo;
import org.onork.support.code.Backend;

/**
 * The nodes that some outputs need, renumbered into a straight program: first the constants, which
 * are evaluated once, and then the rest. It is immutable.
 */
public final class Tape {
  final Op[] ops;
  final int[] firsts;
  final int[] seconds;
  final int[] outputs;
  final int constants;

  final Constants values;
  private final Memo<Boolean, Program> programs = new Memo<>(2);
  private final Supplier<Long> cost = Memo.lazy(this::countCost);
  private final Supplier<Program> wideProgram =
      Memo.lazy(() -> TapeCompiler.compile(this, Backend.Kind.DOUBLE_DOUBLE, true));

  public Tape(Graph graph, int... nodes) {
    BitSet needed = graph.needed(nodes);
    int count = 0;
    boolean gated = false;
    for (int node = needed.nextSetBit(0); node >= 0; node = needed.nextSetBit(node + 1)) {
      count += graph.isConstant(node) ? 1 : 0;
      gated |= graph.op(node).isGate();
    }
    constants = count;
    // A constant in a branch that is never taken may well be undefined.
    BitSet certain = gated ? graph.alwaysNeeded(nodes) : needed;
    ops = new Op[needed.cardinality()];
    firsts = new int[ops.length];
    seconds = new int[ops.length];
    values = new Constants(this, constants);
    int[] renumbered = new int[needed.length()];
    int nextConstant = 0;
    int nextOther = constants;
    for (int node = needed.nextSetBit(0); node >= 0; node = needed.nextSetBit(node + 1)) {
      int index = graph.isConstant(node) ? nextConstant++ : nextOther++;
      renumbered[node] = index;
      ops[index] = graph.op(node);
      firsts[index] = ops[index].arity == 0 ? graph.first(node) : renumbered[graph.first(node)];
      seconds[index] = ops[index].arity == 0 ? 0 : renumbered[graph.second(node)];
      if (index < constants) {
        values.add(index, graph, node, certain.get(node) ? graph.place(node) : null);
      }
    }
    outputs = Arrays.stream(nodes).map(node -> renumbered[node]).toArray();
  }

  /**
   * The tape as bytecode on doubles, which is generated once. With a direction it serves as a
   * derivative, and without one as equations.
   */
  public Program compiled(boolean directional) {
    return programs.get(
        directional, key -> TapeCompiler.compile(this, Backend.Kind.DOUBLE, directional));
  }

  /** The tape as bytecode in double-double, which is generated once. */
  public Program compiledInDoubleDouble() {
    return wideProgram.get();
  }

  /** The outputs of a tape that has no inputs but the time. */
  public <T extends Number> T[] valuesAt(Arithmetic<T> a, List<Number> parameters, T time) {
    T[] results = a.zeros(outputs.length);
    new TapeRunner<>(this, a, parameters).run(time, results, results, results);
    return results;
  }

  /**
   * Returns the cost in arithmetic operations. A division or a root counts as four, and a function
   * as twenty.
   */
  public long cost() {
    return cost.get();
  }

  private long countCost() {
    return Arrays.stream(ops, constants, ops.length)
        .mapToLong(
            op ->
                op.arity == 0
                    ? 0
                    : op.isPolynomial()
                        ? 1
                        : op == Op.DIVIDE || op == Op.SQRT || op.isPiecewise() || op.isGate()
                            ? 4
                            : 20)
        .sum();
  }

  public int size() {
    return outputs.length;
  }

  public boolean has(Predicate<Op> wanted) {
    for (Op op : ops) {
      if (wanted.test(op)) {
        return true;
      }
    }
    return false;
  }
}
