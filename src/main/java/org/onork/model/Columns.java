package org.onork.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeRunner;
import org.onork.model.graph.Variations;
import org.onork.model.resolve.Resolver;
import org.onork.model.resolve.Scope;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.number.Arithmetic;
import org.onork.ode.State;
import org.onork.support.BadInput;
import org.onork.support.Memo;
import org.onork.support.Names;

/**
 * Named expressions of the time and the state of a {@link Model}, to be computed along a solution.
 * It is immutable.
 */
public final class Columns {
  private static final Pattern QUOTIENT = Pattern.compile("d(.+?)\\s*/\\s*d([^/]+)");

  private final List<String> names;
  private final Tape tape;
  private final List<Number> parameters;
  private final Memo<Arithmetic<?>, TapeRunner<?>> runners = new Memo<>(4);

  private Columns(Columns other, List<Number> parameters) {
    names = other.names;
    tape = other.tape;
    this.parameters = parameters;
  }

  Columns(String text, Declarations declarations, Amendments amendments) {
    parameters = List.of();
    Resolver resolver = amendments.resolver(declarations);
    List<Expression> expressions = declarations.expressions(text);
    List<String> found = new ArrayList<>();
    IntStream.Builder nodes = IntStream.builder();
    for (int k = 0; k < expressions.size(); k++) {
      Expression expression = expressions.get(k);
      String all = expression.start().text();
      int end =
          k + 1 < expressions.size()
              ? all.lastIndexOf(',', expressions.get(k + 1).start().offset())
              : all.length();
      String name = all.substring(expression.start().offset(), end).strip();
      Map<String, Integer> columns =
          sensitivity(name, declarations, amendments.variedNames(), resolver)
              .orElseGet(() -> columns(name, expression, resolver));
      found.addAll(columns.keySet());
      columns.values().forEach(nodes::add);
    }
    names = List.copyOf(found);
    tape = new Tape(resolver.graph, nodes.build().toArray());
  }

  private static Map<String, Integer> columns(
      String name, Expression expression, Resolver resolver) {
    Map<String, Integer> array = resolver.array(expression);
    return array.isEmpty() ? Map.of(name, resolver.node(expression, Scope.EMPTY)) : array;
  }

  /** Reads a name such as dC/dk or d(A/V)/dk, where k is one of those that vary. */
  private static Optional<Map<String, Integer>> sensitivity(
      String name, Declarations declarations, List<String> varied, Resolver resolver) {
    Matcher quotient = QUOTIENT.matcher(name);
    int by = quotient.matches() ? varied.indexOf(quotient.group(2).replaceAll("\\s", "")) : -1;
    if (by < 0) {
      return Optional.empty();
    }
    Expression above = declarations.expressions(quotient.group(1)).get(0);
    if (above.name().isEmpty() && !isOneBracket(quotient.group(1))) {
      throw new BadInput(
          "The sensitivity "
              + Names.quote(name)
              + " is ambiguous. Put an expression into brackets, as in d(A/V)/dk.");
    }
    Map<String, Integer> plain = columns(quotient.group(1), above, resolver);
    int[] nodes =
        new Variations(resolver.names().size(), varied.size())
            .of(resolver.graph, plain.values().stream().mapToInt(node -> node).toArray());
    Map<String, Integer> columns = new LinkedHashMap<>();
    plain
        .keySet()
        .forEach(
            each ->
                columns.put(
                    "d" + each + "/d" + varied.get(by), nodes[by * plain.size() + columns.size()]));
    return Optional.of(columns);
  }

  private static boolean isOneBracket(String text) {
    int depth = 0;
    for (int i = 0; i < text.length() - 1; i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0) {
        return false;
      }
    }
    return true;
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
