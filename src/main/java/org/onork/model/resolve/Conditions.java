package org.onork.model.resolve;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Relation;

/**
 * Builds conditions as values that are 1 or 0, and NaN where what they compare is. Each comparison
 * goes through a sign, so the solver sees it as a switch.
 */
final class Conditions {
  /**
   * The margin of a comparison that changes only in jumps. It must not hide the margins beside it.
   */
  private static final BigDecimal FAR = BigDecimal.valueOf(1, -30);

  private sealed interface Form {}

  private record Comparison(Relation relation, int difference) implements Form {}

  private record Junction(boolean and, int left, int right) implements Form {}

  private record Denial(int denied) implements Form {}

  private final Values values;
  private final Graph graph;
  private final Map<Integer, Form> forms = new HashMap<>();

  Conditions(Values values) {
    this.values = values;
    graph = values.graph;
  }

  boolean isCondition(long value) {
    return Values.isWhole(value) ? value == 0 || value == 1 : forms.containsKey(values.node(value));
  }

  long compare(Relation relation, long x, long y) {
    OptionalInt decided = values.compare(x, y);
    if (decided.isPresent()) {
      return relation.holds(decided.getAsInt()) ? 1 : 0;
    }
    int difference = values.node(y == 0 ? x : values.apply(Op.SUBTRACT, x, y));
    int sign = graph.apply(Op.SIGN, difference);
    int one = graph.literal(1);
    // The relation holds either for just one sign, or for all but one.
    int side =
        relation.holds(1) == relation.holds(-1)
            ? 0
            : relation.holds(1) == relation.holds(0) ? -1 : 1;
    int there =
        side == 0
            ? graph.apply(Op.IF_ZERO, sign, one)
            : graph.apply(Op.IF_POSITIVE, side > 0 ? sign : graph.apply(Op.NEGATE, sign), one);
    return formed(
        graph.apply(
            Op.IF_DEFINED,
            relation.holds(side) ? there : graph.apply(Op.SUBTRACT, one, there),
            sign),
        new Comparison(relation, difference));
  }

  long not(long condition) {
    return Values.isWhole(condition)
        ? 1 - condition
        : formed(
            values.node(values.apply(Op.SUBTRACT, 1, condition)),
            new Denial(values.node(condition)));
  }

  /** The left one is not a constant. */
  long join(boolean and, long left, long right) {
    if (Values.isWhole(right)) {
      return (right == 1) == and ? left : right;
    }
    return formed(
        values.node(and ? choose(left, right, 0) : choose(left, 1, right)),
        new Junction(and, values.node(left), values.node(right)));
  }

  /** Nothing of the value that is not chosen gets through, not even a NaN. */
  long choose(long condition, long then, long otherwise) {
    long first = values.apply(Op.IF_POSITIVE, condition, then);
    long sum =
        otherwise == 0
            ? first
            : values.apply(Op.ADD, first, values.apply(Op.IF_ZERO, condition, otherwise));
    return values.apply(Op.IF_DEFINED, sum, condition);
  }

  private long formed(int node, Form form) {
    forms.put(node, form);
    return Values.ofNode(node);
  }

  /**
   * The difference that a condition sets equal to zero, if it is one such equation between moving
   * sides.
   */
  OptionalInt equation(long condition, IntPredicate moves) {
    return !Values.isWhole(condition)
            && forms.get(values.node(condition)) instanceof Comparison only
            && only.relation == Relation.EQUAL
            && moves.test(only.difference)
        ? OptionalInt.of(only.difference)
        : OptionalInt.empty();
  }

  /**
   * A function that is positive where the condition holds, for a search by its roots; empty if it
   * has an equation that holds for moments only.
   */
  OptionalInt margin(long condition, IntPredicate moves) {
    if (Values.isWhole(condition)) {
      return OptionalInt.of(graph.literal(2 * condition - 1));
    }
    int root = values.node(condition);
    Map<Integer, Integer> margins = new HashMap<>();
    BitSet parts = new BitSet();
    parts.set(root);
    for (int node = root; node >= 0; node = parts.previousSetBit(node - 1)) {
      if (forms.get(node) instanceof Junction junction) {
        parts.set(junction.left);
        parts.set(junction.right);
      } else if (forms.get(node) instanceof Denial denial) {
        parts.set(denial.denied);
      }
    }
    for (int node = parts.nextSetBit(0); node >= 0; node = parts.nextSetBit(node + 1)) {
      if (forms.get(node) instanceof Comparison each
          && moves.test(each.difference)
          && each.relation.holds(1) == each.relation.holds(-1)) {
        return OptionalInt.empty();
      }
      margins.put(node, margin(node, part -> Objects.requireNonNull(margins.get(part)), moves));
    }
    return OptionalInt.of(Objects.requireNonNull(margins.get(root)));
  }

  private int margin(int node, IntUnaryOperator margins, IntPredicate moves) {
    Form form = Objects.requireNonNull(forms.get(node));
    if (form instanceof Comparison comparison) {
      if (!moves.test(comparison.difference)) {
        return values.node(
            choose(
                Values.ofNode(node),
                Values.ofNode(graph.literal(FAR)),
                Values.ofNode(graph.literal(FAR.negate()))));
      }
      return comparison.relation.holds(1)
          ? comparison.difference
          : graph.apply(Op.NEGATE, comparison.difference);
    }
    if (!(form instanceof Junction junction)) {
      return graph.apply(Op.NEGATE, margins.applyAsInt(((Denial) form).denied));
    }
    int left = margins.applyAsInt(junction.left);
    int right = margins.applyAsInt(junction.right);
    int both = graph.apply(junction.and ? Op.MIN : Op.MAX, left, right);
    if (graph.needed(right).stream().noneMatch(part -> graph.op(part).isPartial())) {
      return both;
    }
    // The right side may be undefined where the left one settles the matter.
    int bounded =
        graph.apply(
            Op.MIN, graph.literal(FAR), graph.apply(Op.MAX, graph.literal(FAR.negate()), both));
    long settled = compare(junction.and ? Relation.LESS : Relation.GREATER, Values.ofNode(left), 0);
    return values.node(choose(settled, Values.ofNode(left), Values.ofNode(bounded)));
  }
}
