package org.onork.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeRunner;
import org.onork.model.resolve.Resolver;
import org.onork.model.resolve.Scope;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Op;
import org.onork.number.Arithmetic;
import org.onork.ode.State;
import org.onork.support.Memo;

/**
 * Named expressions of the time and the state of a {@link Model}, to be computed along a solution.
 * It is immutable.
 */
public final class Columns {
  private final List<String> names;
  private final Tape tape;
  private final List<Number> parameters;
  private final Memo<Arithmetic<?>, TapeRunner<?>> runners = new Memo<>(4);

  private Columns(Columns other, List<Number> parameters) {
    names = other.names;
    tape = other.tape;
    this.parameters = parameters;
  }

  /** A sensitivity is named like a quotient, so the names of the components go first. */
  Columns(List<Expression> expressions, Resolver resolver, List<String> components) {
    parameters = List.of();
    List<String> found = new ArrayList<>();
    IntStream.Builder nodes = IntStream.builder();
    for (int k = 0; k < expressions.size(); k++) {
      Expression expression = expressions.get(k);
      Map<String, Integer> array = resolver.array(expression);
      if (array.isEmpty()) {
        String text = expression.start().text();
        int end =
            k + 1 < expressions.size()
                ? text.lastIndexOf(',', expressions.get(k + 1).start().offset())
                : text.length();
        String name = text.substring(expression.start().offset(), end).strip();
        int component = name.contains("/") ? components.indexOf(name.replaceAll("\\s", "")) : -1;
        array =
            Map.of(
                name,
                component >= 0
                    ? resolver.graph.leaf(Op.STATE, component)
                    : resolver.node(expression, Scope.EMPTY));
      }
      found.addAll(array.keySet());
      array.values().forEach(nodes::add);
    }
    names = List.copyOf(found);
    tape = new Tape(resolver.graph, nodes.build().toArray());
  }

  Columns with(List<Number> values) {
    return new Columns(this, values);
  }

  /** {@return the name of each column: its expression as it was written, or that of an element} */
  public List<String> names() {
    return names;
  }

  /** {@return the values at a state of the model, with null for each that is undefined there} */
  @SuppressWarnings("unchecked") // Each runner is kept under its own arithmetic.
  public <T extends Number> List<@Nullable T> at(State state, Arithmetic<T> arithmetic) {
    TapeRunner<T> runner =
        (TapeRunner<T>)
            runners.get(
                arithmetic,
                key -> Model.reporting(() -> new TapeRunner<>(tape, arithmetic, parameters)));
    T[] values = state.values(arithmetic);
    return runner.finiteOutputs(state.time(arithmetic), values, values);
  }
}
