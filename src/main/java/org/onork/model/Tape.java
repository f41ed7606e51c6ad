package org.onork.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;

/**
 * The nodes that some outputs need, renumbered into a straight program: first the constants, which
 * are evaluated once, and then the rest. It is immutable.
 */
final class Tape {
  final Op[] ops;
  final int[] firsts;
  final int[] seconds;
  final int[] outputs;
  final int constants;

  private final Number[] literals;
  private final @Nullable Place[] places;

  Tape(Graph graph, int... nodes) {
    BitSet needed = new BitSet();
    Arrays.stream(nodes).forEach(needed::set);
    for (int node = needed.length() - 1; node >= 0; node = needed.previousSetBit(node - 1)) {
      if (graph.op(node).arity > 0) {
        needed.set(graph.first(node));
        needed.set(graph.second(node));
      }
    }
    constants = (int) needed.stream().filter(graph::isConstant).count();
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
        places[index] = graph.places.get(node);
      }
    }
    outputs = Arrays.stream(nodes).map(node -> renumbered[node]).toArray();
  }

  /** What interprets a tape in one arithmetic. It keeps no state, so threads may share it. */
  interface Runner<T> {
    void run(T time, T[] state, T[] direction, T[] results);
  }

  <T extends Number> Runner<T> runner(Arithmetic<T> a) {
    T[] known = constants(a);
    // Only differentiation makes a constant that may be undefined, such as log(−2) from (−2)^y.
    boolean undefined = !a.hasNaN() && Arrays.stream(known).anyMatch(Objects::isNull);
    return (time, state, direction, results) -> {
      if (undefined) {
        throw new ArithmeticException("a constant in the derivative is undefined");
      }
      T[] values = Arrays.copyOf(known, ops.length);
      for (int i = constants; i < ops.length; i++) {
        values[i] =
            switch (ops[i]) {
              case TIME -> time;
              case STATE -> state[firsts[i]];
              case DIRECTION -> direction[firsts[i]];
              default -> ops[i].apply(a, values[firsts[i]], values[seconds[i]]);
            };
      }
      for (int i = 0; i < outputs.length; i++) {
        results[i] = values[outputs[i]];
      }
    };
  }

  /** The outputs of a tape that has no inputs but the time. */
  <T extends Number> T[] valuesAt(Arithmetic<T> a, T time) {
    T[] results = a.zeros(outputs.length);
    runner(a).run(time, results, results, results);
    return results;
  }

  /** Evaluates the constants. One that the user wrote and that is not finite is a mistake. */
  <T extends Number> T[] constants(Arithmetic<T> a) {
    T[] values = Arrays.copyOf(a.zeros(0), constants);
    for (int i = 0; i < constants; i++) {
      Place place = places[i];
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
    if (values[firsts[index]] == null || values[seconds[index]] == null) {
      throw new ArithmeticException("undefined");
    }
    return ops[index].apply(a, values[firsts[index]], values[seconds[index]]);
  }
}
