package org.onork.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.model.operation.Term;
import org.onork.model.resolve.LookUp;
import org.onork.model.syntax.Place;
import org.onork.number.Arithmetics;
import org.onork.ode.Problem;
import org.onork.solver.system.RangeWatch;

/**
 * Notices when a model looks a value up outside its table. A look-up in a branch that is not taken
 * does not count.
 */
final class TableRanges {
  /** A run that ends on the last knot may pass it by rounding, or by the error in the state. */
  private static final BigDecimal SLACK = new BigDecimal("1e-8");

  /** For each call in the text, one of the look-ups that it stands for. */
  private final List<LookUp> calls;

  /**
   * Gives for each call a number that is positive while it is outside its table, and then the ends
   * of each table.
   */
  private final Tape tape;

  private TableRanges(Graph graph, Map<Place, List<LookUp>> byCall, int[] roots) {
    calls = byCall.values().stream().map(same -> same.get(0)).toList();
    tape =
        new Tape(
            graph,
            IntStream.concat(
                    byCall.values().stream().mapToInt(same -> outside(graph, same, roots)),
                    calls.stream().flatMapToInt(call -> IntStream.of(call.first(), call.last())))
                .toArray());
  }

  /** Returns the watch over those look-ups that the roots need, if there are any. */
  static Optional<TableRanges> of(Graph model, List<LookUp> lookUps, int[] roots) {
    if (lookUps.isEmpty()) {
      return Optional.empty();
    }
    BitSet needed = model.needed(roots);
    Map<Place, List<LookUp>> byCall =
        lookUps.stream()
            .filter(lookUp -> needed.get(lookUp.value()))
            .collect(Collectors.groupingBy(LookUp::place, LinkedHashMap::new, Collectors.toList()));
    return byCall.isEmpty()
        ? Optional.empty()
        : Optional.of(new TableRanges(model.copy(), byCall, roots));
  }

  /** Carries a flag from each look-up to the roots, through the same gates as its value. */
  private static int outside(Graph graph, List<LookUp> lookUps, int[] roots) {
    Term none = new Term(graph, Term.ZERO);
    Map<Integer, Term> flags = new HashMap<>();
    for (LookUp lookUp : lookUps) {
      Term x = new Term(graph, lookUp.argument());
      Term first = new Term(graph, lookUp.first());
      Term last = new Term(graph, lookUp.last());
      Term slack = last.minus(first).times(new Term(graph, graph.literal(SLACK)));
      flags.put(
          lookUp.value(),
          first
              .minus(x)
              .apply(Op.MAX, x.minus(last))
              .minus(slack)
              .apply(Op.IF_POSITIVE, new Term(graph, graph.literal(1))));
    }
    for (int node :
        graph.needed(roots).stream().filter(each -> graph.op(each).arity > 0).toArray()) {
      Term left = flags.getOrDefault(graph.first(node), none);
      Term right = flags.getOrDefault(graph.second(node), none);
      if (graph.op(node).isGate() && !right.isZero()) {
        right = new Term(graph, graph.first(node)).apply(graph.op(node), right);
      }
      if (!left.isZero() || !right.isZero()) {
        flags.merge(node, left.equals(right) ? left : left.plus(right), Term::plus);
      }
    }
    return Arrays.stream(roots)
        .mapToObj(root -> flags.getOrDefault(root, none))
        .distinct()
        .reduce(none, Term::plus)
        .materialize();
  }

  /** Returns the watch for one run. It warns once of each call. */
  RangeWatch watch(List<Number> parameters, String timeName) {
    Problem.Equations code = tape.compiled(false).with(parameters);
    double[] outputs = new double[tape.size()];
    BitSet warned = new BitSet();
    return (time, state, warnings) -> {
      code.evaluate(time, state, outputs);
      for (int k = warned.nextClearBit(0); k < calls.size(); k = warned.nextClearBit(k + 1)) {
        if (outputs[k] > 0) {
          warned.set(k);
          warnings.accept(
              String.format(
                  "By %s = %s, the argument of %s lies outside its table, which runs from %s to %s."
                      + " The value at the end of the table is used there.",
                  timeName,
                  Arithmetics.DOUBLE.format(time),
                  calls.get(k).place().call(),
                  Arithmetics.DOUBLE.format(outputs[calls.size() + 2 * k]),
                  Arithmetics.DOUBLE.format(outputs[calls.size() + 2 * k + 1])));
        }
      }
    };
  }
}
