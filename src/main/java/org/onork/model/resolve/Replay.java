package org.onork.model.resolve;

import java.math.BigDecimal;
import java.util.function.ToLongFunction;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Place;
import org.onork.model.syntax.Recording;
import org.onork.model.syntax.Relation;
import org.onork.number.Exact;

/**
 * Turns the nodes of a recording from Java into nodes of the graph, each once and in their order.
 */
final class Replay {
  private final Recording recording;
  private final Values values;
  private final Conditions conditions;

  /** Gives the value of a named constant, which a setting may have changed. */
  private final ToLongFunction<String> constants;

  private final long[] results;
  private int done;

  Replay(
      Recording recording, Values values, Conditions conditions, ToLongFunction<String> constants) {
    this.recording = recording;
    this.values = values;
    this.conditions = conditions;
    this.constants = constants;
    results = new long[recording.size()];
  }

  long value(int node) {
    Graph graph = values.graph;
    while (done <= node) {
      int before = graph.size();
      results[done] = compute(done);
      Place place = recording.place(done);
      for (int made = before; place != null && made < graph.size(); made++) {
        if (graph.isConstant(made) || !graph.op(made).isPolynomial()) {
          graph.locate(made, place);
        }
      }
      done++;
    }
    return results[node];
  }

  private long compute(int node) {
    Object item = recording.item(node);
    long x = results[recording.operand(node, 0)];
    long y = results[recording.operand(node, 1)];
    if (item instanceof Op op) {
      return op.arity == 0
          ? Values.ofNode(values.graph.leaf(op, 0))
          : values.apply(op, x, op.arity == 1 ? x : y);
    }
    if (item instanceof Relation relation) {
      return conditions.compare(relation, x, y);
    }
    if (item instanceof Recording.Logic logic) {
      return logic(logic, x, y, results[recording.operand(node, 2)]);
    }
    if (item instanceof Recording.Component component) {
      return Values.ofNode(values.graph.leaf(Op.STATE, component.index()));
    }
    if (item instanceof Recording.Constant constant) {
      return constants.applyAsLong(constant.name());
    }
    return values.simplified(
        Values.ofNode(
            item instanceof Exact fraction
                ? values.graph.literal(fraction)
                : values.graph.literal((BigDecimal) item)));
  }

  private long logic(Recording.Logic logic, long x, long y, long z) {
    boolean decided = Values.isWhole(x);
    return switch (logic) {
      case NOT -> conditions.not(x);
      case AND -> decided ? (x == 0 ? 0 : y) : conditions.join(true, x, y);
      case IF -> decided ? (x == 0 ? z : y) : conditions.choose(x, y, z);
    };
  }
}
