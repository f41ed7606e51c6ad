package org.onork.model.code;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Graph;
import org.onork.model.syntax.Op;
import org.onork.model.syntax.Place;
import org.onork.number.Arithmetic;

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

  private final Number[] literals;
  private final @Nullable Place[] places;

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
    literals = new Number[constants];
    places = new Place[constants];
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
        literals[index] =
            ops[index] == Op.LITERAL ? graph.literals.get(graph.first(node)) : BigDecimal.ZERO;
        places[index] = certain.get(node) ? graph.place(node) : null;
      }
    }
    outputs = Arrays.stream(nodes).map(node -> renumbered[node]).toArray();
  }

  /** The outputs of a tape that has no inputs but the time. */
  public <T extends Number> T[] valuesAt(Arithmetic<T> a, T time) {
    T[] results = a.zeros(outputs.length);
    new TapeRunner<>(this, a).run(time, results, results, results);
    return results;
  }

  /** Which outputs are computed from one of these branches. */
  public BitSet outputsReading(BitSet branches) {
    BitSet reading = new BitSet();
    for (int i = constants; i < ops.length; i++) {
      reading.set(
          i,
          ops[i].arity == 0
              ? ops[i] == Op.BRANCH && branches.get(firsts[i])
              : reading.get(firsts[i]) || reading.get(seconds[i]));
    }
    BitSet found = new BitSet();
    IntStream.range(0, outputs.length).filter(k -> reading.get(outputs[k])).forEach(found::set);
    return found;
  }

  public boolean has(Predicate<Op> wanted) {
    for (Op op : ops) {
      if (wanted.test(op)) {
        return true;
      }
    }
    return false;
  }

  /** The components of the state that the tape reads. */
  public int[] components() {
    return IntStream.range(0, ops.length)
        .filter(i -> ops[i] == Op.STATE)
        .map(i -> firsts[i])
        .toArray();
  }

  /** Evaluates the constants. One that the user wrote and that is not finite is a mistake. */
  <T extends Number> T[] constants(Arithmetic<T> a) {
    return constants(a, true);
  }

  <T extends Number> T[] constants(Arithmetic<T> a, boolean checked) {
    T[] values = Arrays.copyOf(a.zeros(0), constants);
    for (int i = 0; i < constants; i++) {
      Place place = checked ? places[i] : null;
      try {
        values[i] = constant(a, i, values);
      } catch (ArithmeticException e) {
        if (place != null) {
          throw place.mistake(
              "This constant is not finite: "
                  + String.valueOf(e.getMessage())
                      .toLowerCase(Locale.ROOT)
                      .replace("biginteger ", "")
                  + ".");
        }
        continue;
      }
      if (place != null && !a.isFinite(values[i])) {
        throw place.mistake(
            "This constant is not finite in the precision "
                + a
                + ": it is undefined, or too large.");
      }
    }
    return values;
  }

  private <T extends Number> T constant(Arithmetic<T> a, int index, T[] values) {
    if (ops[index].arity == 0) {
      return ops[index] == Op.PI ? a.pi() : a.of(literals[index]);
    }
    if (ops[index].isGate()
        && values[firsts[index]] != null
        && a.signum(ops[index].apply(a, values[firsts[index]], a.of(1))) == 0) {
      return a.of(0);
    }
    if (values[firsts[index]] == null || values[seconds[index]] == null) {
      throw new ArithmeticException("undefined");
    }
    return ops[index].apply(a, values[firsts[index]], values[seconds[index]]);
  }
}
