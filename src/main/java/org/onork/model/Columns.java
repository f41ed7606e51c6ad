package org.onork.model;

import java.util.ArrayList;
import java.util.HashMap;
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
import org.onork.support.Texts;

/**
 * Named expressions of the time and the state of a {@link Model}, to be computed along a solution.
 * It is immutable.
 *
 * <p>A column may be given a name, and may use a value at the start, as in {@code drift = H -
 * H(0)}. Columns keep the constants and the initial values of the model that made them. After
 * {@link Model#withConstant}, ask the new model for its columns.
 */
public final class Columns {
  private static final Pattern QUOTIENT = Pattern.compile("d(.+?)\\s*/\\s*d([^/]+)");

  private static final Pattern GIVEN_NAME =
      Pattern.compile("\\s*+([\\p{L}_][\\p{L}\\p{N}_ ]*+)=(?!=)");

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
    StringBuilder unnamed = new StringBuilder(Texts.normalize(text));
    Map<Integer, String> given = takeNames(unnamed);
    List<Expression> expressions = declarations.expressions(unnamed.toString());
    if (expressions.stream().anyMatch(each -> usesValueAtATime(each, declarations))) {
      InitialValues.allowInExpressions(declarations, amendments, resolver);
    }
    List<String> found = new ArrayList<>();
    IntStream.Builder nodes = IntStream.builder();
    for (int k = 0; k < expressions.size(); k++) {
      Expression expression = expressions.get(k);
      String all = expression.start().text();
      int end =
          k + 1 < expressions.size()
              ? all.lastIndexOf(',', expressions.get(k + 1).start().offset())
              : all.length();
      String written = all.substring(expression.start().offset(), end).strip();
      Map<String, Integer> columns =
          sensitivity(written, declarations, amendments.variedNames(), resolver)
              .orElseGet(() -> columns(written, expression, resolver));
      String name = given.get(k);
      if (name != null && columns.size() > 1) {
        throw expression.start().mistake("A name is for one column, and not for a whole array.");
      }
      found.addAll(name == null ? columns.keySet() : List.of(name));
      columns.values().forEach(nodes::add);
    }
    names = List.copyOf(found);
    tape = new Tape(resolver.graph, nodes.build().toArray());
  }

  /**
   * Finds each name that is given as in {@code drift = H - H(0)}, by the place of its column. It is
   * overwritten with spaces, so that a message about the expression points to the right spot.
   */
  private static Map<Integer, String> takeNames(StringBuilder text) {
    Map<Integer, String> given = new HashMap<>();
    int column = 0;
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      if (i == 0 || (depth == 0 && text.charAt(i - 1) == ',')) {
        Matcher name = GIVEN_NAME.matcher(text).region(i, text.length());
        if (name.lookingAt()) {
          given.put(column, name.group(1).strip());
          text.replace(i, name.end(), " ".repeat(name.end() - i));
        }
        column++;
      }
      depth += "([".indexOf(text.charAt(i)) >= 0 ? 1 : ")]".indexOf(text.charAt(i)) >= 0 ? -1 : 0;
    }
    return given;
  }

  private static boolean usesValueAtATime(Expression expression, Declarations declarations) {
    List<Expression.Name> uses = new ArrayList<>();
    expression.forEachName((name, place) -> uses.add(name));
    return uses.stream().anyMatch(declarations::isValueAtATime);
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

  /** Returns the name of each column: its expression as it was written, or that of an element. */
  public List<String> names() {
    return names;
  }

  /** Returns the values at a state of the model, with null for each that is undefined there. */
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
